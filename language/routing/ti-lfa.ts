/** A TI-LFA repair: the fewest labels that hold a packet on its post-convergence shortest paths. */
import { getOrAdd } from '../model/collections.js';
import { prefixSegment } from '../model/path.js';
import type { LabelledPrefix } from '../model/prefixes.js';
import { isSr, type Adjacency, type Node } from '../model/topology.js';
import { listed } from '../model/words.js';
import { choiceOf, outgoingLabels, type Choice, type Forwarding, type Out } from './forwarding.js';
import { srgbLabel, type Label } from './label.js';
import { searchLists } from './search.js';
import type { View } from './view.js';
import type { Walk } from './walk.js';

/** A prefix, or for an adjacency label the neighbour. */
export type RepairTarget = LabelledPrefix | Node;

const isPrefix = (target: RepairTarget): target is LabelledPrefix => 'owners' in target;

/** The repair by each post-convergence next hop that needs no more labels than any other. */
export function tiLfa(
  intact: Forwarding,
  converged: View,
  node: Node,
  target: RepairTarget,
): Choice {
  const isGoal = (place: unknown): boolean =>
    isPrefix(target) ? target.owners.has(place as Node) : place === target;
  const onward = new Map<Node, Adjacency[]>();
  const hopsFrom = (from: Node): Adjacency[] =>
    getOrAdd(onward, from, () => (isGoal(from) ? [] : converged.nextHops(from, target)));
  const outs: (Out | string)[] = [];
  let fewest = Infinity;
  for (const { port, to } of hopsFrom(node)) {
    if (!port.link.mpls || !isSr(to)) {
      outs.push(`a repair by ${to.name} would need a tunnel`);
      continue;
    }
    const lists = searchLists({
      intact,
      ingress: to,
      isGoal,
      through: [],
      forPeople: false,
      mostLabels: fewest,
      finals: isPrefix(target) ? [prefixSegment(target.name, target)] : [],
      allows: ({ from, wire, to: far }) =>
        hopsFrom(from as Node).some(hop => hop.port.link === wire && hop.to === far),
      countLabels: (walked, finished) =>
        repairLabels(walked, finished ? target : undefined)?.length,
    });
    let found: Walk | undefined;
    for (const list of lists) if ((found = list?.walk)) break;
    const labels = found && repairLabels(found, target);
    if (found && labels)
      outs.push({
        wire: port.link,
        to,
        labels,
        tunnel: undefined,
        standIn: explanation(found, labels),
      });
    else outs.push(`no repair by ${to.name} keeps to the post-convergence paths`);
    fewest = Math.min(fewest, labels?.length ?? Infinity);
  }
  const { outs: usable, refusals } = choiceOf(outs);
  return usable.length > 0
    ? { outs: usable.filter(out => out.labels.length === fewest), refusals: [] }
    : {
        outs: [],
        refusals: refusals.length > 0 ? refusals : [`what failed leaves no way to ${target.name}`],
      };
}

/** The labels to send to the next hop, where the walk starts. With `target`, the list is finished. */
function repairLabels(
  { plan: { ingress, placements, end } }: Walk,
  target: RepairTarget | undefined,
): Label[] | undefined {
  const labels = placements.map(({ segment, use, label }) =>
    use === 'first' && segment.kind === 'prefix'
      ? srgbLabel(ingress, segment.prefix as LabelledPrefix)
      : label,
  );
  const last = placements.at(-1)?.segment;
  const endsWithTarget = last?.kind === 'prefix' && last.prefix === target;
  const owner = end?.nodes[0];
  // A list that arrives by other means still owes the owner what its flag asks for.
  const owed =
    target && isPrefix(target) && !endsWithTarget && owner ? outgoingLabels(target, owner) : [];
  if (typeof owed === 'string' || labels.includes(undefined)) return undefined;
  return [
    ...(labels as Label[]).map((label, i) =>
      endsWithTarget && i === labels.length - 1 ? label : { ...label, repair: true },
    ),
    ...owed,
  ];
}

function explanation({ plan: { ingress, path } }: Walk, labels: readonly Label[]): string {
  const steering = path.segments.filter((_, i) => labels[i]?.repair).map(segment => segment.text);
  return steering.length === 0
    ? `the next hop has failed, and ${ingress.name} is a loop-free alternate on the post-convergence path`
    : `the next hop has failed, so a TI-LFA repair holds the packet on its post-convergence path, by ${listed(steering)}`;
}
