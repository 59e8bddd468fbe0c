/** What a node does to a packet, in a few words: "pop 1100, swap 2030 to 3030". */
import { unique } from '../model/collections.js';
import type { Out } from '../routing/data-plane.js';
import { isOnward } from '../routing/tables.js';
import { passingTunnel, type Hop, type State } from '../routing/walk/walk.js';
import { labelsText, labelText } from './labels.js';

/** The tables that a node uses, in order. A tunnel is only routed, by IP. */
export function tablesUsed(state: State): string {
  if (passingTunnel(state)) return 'IP';
  return unique(state.lookups.map(lookup => lookup.table)).join(', ');
}

/** What the node does whether or not the packet goes on. */
export const finalOperation = (state: State): string => ownOperations(state).join(', ');

/** All that the node does to the packet that leaves by this hop. */
export function operation(hop: Hop): string {
  if (!hop.out) return 'route';
  const steps = [...ownOperations(hop.from), labelOperation(hop, hop.out)];
  if (hop.out.tunnel) steps.push('encapsulate');
  return steps.join(', ');
}

function ownOperations({ lookups, tunnel, node }: State): string[] {
  const steps = tunnel?.to === node ? ['decapsulate'] : [];
  for (const { entry, label } of lookups) {
    if (entry && label && !isOnward(entry)) steps.push(`pop ${labelText(label)}`);
  }
  return steps;
}

function labelOperation({ from, to, filler }: Hop, out: Out): string {
  const top = from.lookups.at(-1)?.label;
  if (!top) return to.stack.length > 0 ? `push ${labelsText(to.stack)}` : 'send';
  if (out.labels.length > 0) return `swap ${labelText(top)} to ${labelsText(out.labels)}`;
  const pop = `pop ${labelText(top)}`;
  return filler ? `${pop}, push ${filler.value}` : pop;
}
