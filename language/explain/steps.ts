/** A walk's states in words: which table, which operation, and why. */
import type { Phase } from '../model/path.js';
import type { Node, Prefix } from '../model/topology.js';
import { counted, listed, names, sentence } from '../model/words.js';
import { readerOf, type Out } from '../routing/forwarding.js';
import { stackText } from '../routing/label.js';
import { entryTarget } from '../routing/outcome.js';
import {
  endings,
  leavingStacks,
  type Hop,
  type Lookup,
  type State,
  type Walk,
} from '../routing/walk.js';
import { derivation, entryMeaning } from './labels.js';

/** The tables that a node uses, in order. A tunnel is only routed, by IP. */
export function tablesUsed({ lookups, tunnel, node }: State): string {
  return tunnel && tunnel.to !== node
    ? 'IP'
    : [...new Set(lookups.map(lookup => lookup.table))].join(', ');
}

/** What the node does before it chooses a next hop. */
function ownOperations({ lookups, tunnel, node }: State): string[] {
  return [
    ...(tunnel?.to === node ? ['decapsulate'] : []),
    ...lookups.flatMap(({ entry, label }) =>
      entry?.kind === 'local' || entry?.kind === 'service' ? [`pop ${String(label?.value)}`] : [],
    ),
  ];
}

export const finalOperation = (state: State): string => ownOperations(state).join(', ');

export function operation({ from, to, out }: Hop): string {
  if (!out) return 'route';
  const top = from.lookups.at(-1)?.label;
  const pushed = out.labels.map(label => label.value).join(', ');
  const own = !top
    ? to.stack.length > 0
      ? `push ${to.stack.map(label => label.value).join(', ')}`
      : 'send'
    : out.labels.length > 0
      ? `swap ${top.value} to ${pushed}`
      : `pop ${top.value}`;
  const addsNull = top && out.tunnel && out.labels.length === 0 && from.stack.at(-1) === top;
  return [
    ...ownOperations(from),
    own,
    ...(addsNull ? [`push ${String(to.stack[0]?.value)}`] : []),
    ...(out.tunnel ? ['encapsulate'] : []),
  ].join(', ');
}

function lookupReason({ table, label, entry }: Lookup, hasMore: boolean): string | undefined {
  if (!entry) return undefined;
  if (!label)
    return entry.kind === 'local' || entry.kind === 'service'
      ? undefined
      : `The first segment is ${entryTarget(entry)}.`;
  const opens =
    entry.kind === 'local' && entry.next === 'V-LFIB' && hasMore
      ? ', so the next label is read in the V-LFIB'
      : '';
  return `In the ${table}, ${label.value} is ${entryMeaning(entry)}${opens}.`;
}

/** What the node makes of the packet, whichever way it then goes. */
export function stateReasons(state: State): string[] {
  const { tunnel, node, lookups, refusals, hops } = state;
  if (tunnel && tunnel.to !== node)
    return [
      `The packet is in a tunnel to ${tunnel.to.name}, so ${node.name} routes it by IP and leaves the labels alone.`,
    ];
  return [
    ...lookups.flatMap((lookup, i) => lookupReason(lookup, i < lookups.length - 1) ?? []),
    ...(hops.length > 0
      ? refusals.slice(0, 3).map(refusal => `A next hop is left out: ${refusal}.`)
      : []),
  ];
}

function labelReason(out: Out, prefix: Prefix): string {
  const reader = readerOf(out) as Node;
  const [label] = out.labels;
  const flag = prefix.owners.get(reader)?.flag;
  if (!label) return `${reader.name} owns the prefix and asks for PHP.`;
  if (label.role === 'null') return `${reader.name} owns the prefix and asks for an explicit null.`;
  return `${derivation(label)}${flag ? `, kept as ${reader.name} advertises no-php` : ''}.`;
}

/** Why this hop carries these labels. */
export function hopReasons({ from, to, out }: Hop): string[] {
  if (!out) return [];
  const { entry, label } = from.lookups.at(-1) ?? {};
  const { tunnel, standIn } = out;
  const below = label
    ? []
    : to.stack.slice(out.labels.length).filter(pushed => pushed.role !== 'null');
  const obstacle =
    out.wire.kind !== 'peer-link' && out.wire.mpls
      ? `${out.to.name} is IP-only`
      : 'The link carries no MPLS';
  return [
    ...(standIn
      ? [sentence(standIn), ...out.labels.map(pushed => `${derivation(pushed)}.`)]
      : entry?.kind === 'prefix'
        ? [labelReason(out, entry.prefix)]
        : []),
    ...below.slice(0, 8).map(pushed => `${derivation(pushed)}.`),
    ...(tunnel
      ? [
          `${obstacle}, so the packet goes in a tunnel from ${tunnel.source} to ${tunnel.destination} (${tunnel.to.name}), UDP port ${tunnel.port}.`,
        ]
      : []),
    ...(tunnel && out.labels.length === 0 && to.stack[0]?.role === 'null'
      ? ['A tunnel needs a label, so an explicit null goes in.']
      : []),
  ];
}

export type Role =
  'ingress' | 'legacy transit' | 'pass-through' | 'SR transit' | 'penultimate' | 'egress' | 'peer';

/** The kinds of node in the SR over IP draft, section 5. */
export function roleOf(walk: Walk, state: State): Role {
  const { node, tunnel } = state;
  if (state === walk.start) return 'ingress';
  if (node.kind === 'peer') return 'peer';
  if (tunnel && tunnel.to !== node)
    return node.role === 'router' ? 'pass-through' : 'legacy transit';
  const leaves = (at: State): boolean =>
    at.outcome?.result === 'delivered' || at.hops.some(hop => hop.wire.kind === 'peer-link');
  if (leaves(state)) return 'egress';
  return state.hops.length > 0 && state.hops.every(hop => leaves(nextReader(hop.to)))
    ? 'penultimate'
    : 'SR transit';
}

function nextReader(arrival: State): State {
  let state = arrival;
  for (
    const seen = new Set([state]);
    state.tunnel && state.tunnel.to !== state.node && state.hops[0] && !seen.has(state.hops[0].to);
    seen.add(state)
  )
    state = state.hops[0].to;
  return state;
}

/** "delivered at PE3", or "dropped at A1; delivered at PE3". */
export function outcomeSummary(walk: Walk): string {
  const all = endings(walk);
  const results = [...new Set(all.map(({ outcome }) => outcome.result))].sort(
    (a, b) => Number(a === 'delivered') - Number(b === 'delivered'),
  );
  return results
    .map(
      result =>
        `${result} at ${names(new Set(all.filter(({ outcome }) => outcome.result === result).map(({ node }) => node)), 4)}`,
    )
    .join('; ');
}

/** The distinct stacks that leave the ingress. */
export function stackSummary(walk: Walk): string {
  const stacks = [...new Set(leavingStacks(walk).map(state => stackText(state.stack)))];
  return stacks.length > 3
    ? `${stacks.slice(0, 2).join(' or ')} or ${counted(stacks.length - 2, 'other stack')}`
    : stacks.join(' or ');
}

/** "[7100, 2030] · 4 routes · delivered at PE3". */
export function walkSummary(walk: Walk): string {
  const stacks = walk.plan.path.kind === 'path' ? stackSummary(walk) : '';
  return [
    stacks,
    walk.start.hops.length > 0 ? counted(walk.routes, 'route') : '',
    outcomeSummary(walk),
  ]
    .filter(part => part !== '')
    .join(' · ');
}

/** What follows a walk's title to say what has failed. */
export function scenarioText(failed: readonly string[], phase: Phase): string {
  return failed.length === 0
    ? ''
    : `, ${phase === 'repair' ? 'during repair of' : 'converged without'} ${listed(failed)}`;
}
