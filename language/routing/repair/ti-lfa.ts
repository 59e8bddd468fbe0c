/** A TI-LFA repair: the fewest labels that hold a packet on its post-convergence shortest paths. */
import { getOrAdd } from '../../model/collections.js';
import { prefixSegment } from '../../model/path.js';
import { isSr, type Adjacency, type Node } from '../../model/topology.js';
import { choiceOf, noOuts, type Choice, type OutOrFault } from '../data-plane.js';
import { labelsFor, type Forwarding } from '../forwarding.js';
import type { Destination, Route, Routing } from '../igp/routing.js';
import { asRepair, srgbLabel, type Label } from '../label.js';
import { RouteConstraint } from '../route-constraint.js';
import { searchLists } from '../search/search.js';
import type { StackPlan } from '../stack/plan.js';

/**
 * The repair by each post-convergence next hop that needs no more labels than any other. `target`
 * is a SID, or for an adjacency label the neighbour.
 */
export function tiLfa(
  intact: Forwarding,
  converged: Routing,
  node: Node,
  target: Destination,
): Choice {
  const { nextHops } = converged.route(node, target);
  if (nextHops.length === 0) return noOuts({ kind: 'cut-off', target });

  const repair: Repair = { intact, target, constraint: postConvergencePaths(converged, target) };
  const tried: OutOrFault[] = [];
  let fewestLabels = Infinity;
  for (const hop of nextHops) {
    const result = repairBy(hop, repair, fewestLabels);
    tried.push(result);
    if ('labels' in result) fewestLabels = Math.min(fewestLabels, result.labels.length);
  }

  const choice = choiceOf(tried);
  if (choice.outs.length === 0) return choice;
  return choiceOf(choice.outs.filter(out => out.labels.length === fewestLabels));
}

interface Repair {
  readonly intact: Forwarding;
  readonly target: Destination;
  readonly constraint: RouteConstraint;
}

function postConvergencePaths(converged: Routing, target: Destination): RouteConstraint {
  const routes = new Map<Node, Route>();
  return new RouteConstraint([], ({ from, wire, to }) => {
    if (from.kind !== 'node') return false;
    const { nextHops } = getOrAdd(routes, from, () => converged.route(from, target));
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
  const { intact, target, constraint } = repair;
  const steps = searchLists({
    intact,
    ingress: nextHop,
    constraint,
    isGoal: place => place.kind === 'node' && keepsPacket(place, target),
    finals: target.kind === 'sid' ? [prefixSegment(target.prefix.name, target)] : [],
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

function keepsPacket(node: Node, target: Destination): boolean {
  return target.kind === 'sid' ? target.prefix.owners.has(node) : node === target;
}

/** A label for each segment. The next hop has to read the first, so that is one of its own. */
function segmentLabels({ ingress, placements }: StackPlan): Label[] | undefined {
  const labels = placements.map(({ sid, use, label }) =>
    sid && use === 'first' ? srgbLabel(ingress, sid) : label,
  );
  return labels.every(label => label !== undefined) ? labels : undefined;
}

/** The labels that replace the top one. Those that only steer are marked as the repair's. */
function finishedLabels(plan: StackPlan, target: Destination): Label[] | undefined {
  const labels = segmentLabels(plan);
  if (!labels) return undefined;
  if (plan.placements.at(-1)?.sid === target) {
    return [...labels.slice(0, -1).map(asRepair), ...labels.slice(-1)];
  }
  const steering = labels.map(asRepair);
  const owner = plan.end?.nodes[0];
  if (target.kind === 'node' || !owner) return steering;
  // A list that arrives by other means still owes the owner what its flag asks for.
  const owed = labelsFor(owner, target);
  return 'fault' in owed ? undefined : [...steering, ...owed.labels];
}
