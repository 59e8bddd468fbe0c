/** A TI-LFA repair: the fewest labels that hold a packet on its post-convergence shortest paths. */
import { getOrAdd, minOf } from '../../model/collections.js';
import { prefixSegment } from '../../model/path.js';
import { sidName } from '../../model/prefixes.js';
import { isSr, type Adjacency, type Node, type PrefixSid } from '../../model/topology.js';
import { choiceOf, noOuts, type Choice, type Out, type OutOrFault } from '../data-plane.js';
import { labelsFor, type Forwarding } from '../forwarding.js';
import type { Detour, Route } from '../igp/routing.js';
import { asRepair, srgbLabel, type Label } from '../label.js';
import { RouteConstraint } from '../route-constraint.js';
import { searchLists } from '../search/search.js';
import type { StackPlan } from '../stack/plan.js';
import type { State } from '../walk/walk.js';

/**
 * The repair by each post-convergence next hop that needs no more labels than any other. `target`
 * is a SID, or for an adjacency label the neighbour.
 */
export function tiLfa(
  intact: Forwarding,
  node: Node,
  target: Target,
  detours: readonly Detour[],
): Choice {
  const ways = shortestWays(node, detours);
  if (ways.length === 0) return noOuts({ kind: 'cut-off', target });

  const tried: OutOrFault[] = [];
  let fewestLabels = Infinity;
  for (const { hop, detour } of ways) {
    const result = repairBy(hop, { intact, target, detour }, fewestLabels);
    tried.push(result);
    if ('labels' in result) fewestLabels = Math.min(fewestLabels, result.labels.length);
  }

  const choice = choiceOf(tried);
  if (choice.outs.length === 0) return choice;
  const shortest = choice.outs.filter(out => out.labels.length === fewestLabels);
  // A link that is in two areas may be on the way in both.
  const isFirstOverItsLink = (out: Out): boolean =>
    shortest.find(({ wire, to }) => wire === out.wire && to === out.to) === out;
  return choiceOf(shortest.filter(isFirstOverItsLink));
}

type Target = PrefixSid | Node;

interface Repair {
  readonly intact: Forwarding;
  readonly target: Target;
  readonly detour: Detour;
}

function shortestWays(
  node: Node,
  detours: readonly Detour[],
): { hop: Adjacency; detour: Detour }[] {
  const routes = detours.map(detour => ({ detour, ...detour.route(node) }));
  const lowest = minOf(routes, ({ cost }) => cost);
  return routes
    .filter(({ cost }) => cost === lowest)
    .flatMap(({ detour, nextHops }) => nextHops.map(hop => ({ hop, detour })));
}

function postConvergencePaths(detour: Detour): RouteConstraint {
  const routes = new Map<Node, Route>();
  return new RouteConstraint([], ({ from, wire, to }) => {
    if (from.kind !== 'node') return false;
    const { nextHops } = getOrAdd(routes, from, () => detour.route(from));
    return nextHops.some(hop => hop.port.link === wire && hop.to === to);
  });
}

function repairBy({ port, to }: Adjacency, repair: Repair, mostLabels: number): OutOrFault {
  if (!port.link.mpls || !isSr(to)) return { fault: { kind: 'repair-needs-tunnel', nextHop: to } };
  const plan = shortestList(to, repair, mostLabels);
  const labels = plan && finishedLabels(plan, repair.target);
  if (!labels) return { fault: { kind: 'no-repair', nextHop: to } };
  const steering = plan.path.segments.filter((_segment, i) => labels[i]?.repair);
  return { wire: port.link, to, labels, standIn: { kind: 'ti-lfa', nextHop: to, steering } };
}

/** The list is walked from the next hop, as if that were its ingress. */
function shortestList(nextHop: Node, repair: Repair, mostLabels: number): StackPlan | undefined {
  const { intact, target, detour } = repair;
  const steps = searchLists({
    intact,
    ingress: nextHop,
    constraint: postConvergencePaths(detour),
    algorithm: target.kind === 'sid' ? target.algorithm : undefined,
    isGoal: place => place.kind === 'node' && detour.endsAt(place),
    handsOver: state => isBackOnRoute(state, repair),
    finals: target.kind === 'sid' ? [prefixSegment(sidName(target), target)] : [],
    labelsSoFar: ({ plan }) => segmentLabels(plan)?.length,
    labelsWhenFinished: ({ plan }) => finishedLabels(plan, target)?.length,
    mostLabels,
    usesAnycast: false,
    prefersStatedLabels: false,
  });
  for (const found of steps) {
    if (found) return found.walk.plan;
  }
  return undefined;
}

/** The packet has reached a border that leaked the SID, and has no other label left to be read. */
function isBackOnRoute({ node, lookups, stack }: State, { target, detour }: Repair): boolean {
  const entry = lookups.at(-1)?.entry;
  const readsTarget = entry?.kind === 'prefix' && entry.sid === target;
  return (
    readsTarget && lookups.length >= stack.length && node.kind === 'node' && detour.endsAt(node)
  );
}

/** A label for each segment. The next hop has to read the first, so that is one of its own. */
function segmentLabels({ ingress, placements }: StackPlan): Label[] | undefined {
  const labels = placements.map(({ sid, use, label }) =>
    sid && use === 'first' ? srgbLabel(ingress, sid) : label,
  );
  return labels.every(label => label !== undefined) ? labels : undefined;
}

/** The labels that replace the top one. Those that only steer are marked as the repair's. */
function finishedLabels(plan: StackPlan, target: Target): Label[] | undefined {
  const labels = segmentLabels(plan);
  if (!labels) return undefined;
  if (plan.placements.at(-1)?.sid === target) {
    return [...labels.slice(0, -1).map(asRepair), ...labels.slice(-1)];
  }
  const steering = labels.map(asRepair);
  const owner = plan.end?.nodes[0];
  if (target.kind === 'node' || !owner) return steering;
  // A list that arrives by other means still owes the SID's label, or what the flag asks for.
  const owed = labelsFor(owner, target);
  return 'fault' in owed ? undefined : [...steering, ...owed.labels];
}
