/** What a route must keep to: which hops it may make, and what it must cross in order. */
import { adjacenciesOn } from '../model/adjacencies.js';
import type { Element } from '../model/path.js';
import type { Adjacency, Node, Peer, Wire } from '../model/topology.js';
import type { Hop, State, Walk } from './walk.js';

export interface Crossing {
  readonly from: Node | Peer;
  readonly wire: Wire;
  readonly to: Node | Peer;
}

export interface Course {
  allows(crossing: Crossing): boolean;
  readonly through: readonly Element[];
}

export const crossingOf = ({ from, wire, to }: Hop): Crossing => ({
  from: from.node,
  wire,
  to: to.node,
});

export const crossingBy = ({ port, to }: Adjacency): Crossing => ({
  from: port.node,
  wire: port.link,
  to,
});

export const adjacenciesOf = (node: Node): Adjacency[] => node.ports.flatMap(adjacenciesOn);

function crossesWire({ wires, ends }: Element, { from, wire, to }: Crossing): boolean {
  return wires.includes(wire) && (!ends || (ends.includes(from) && ends.includes(to)));
}

/** Whether the hop crosses one of the element's links, or arrives at one of its nodes. */
export const touches = (element: Element, crossing: Crossing): boolean =>
  element.nodes.includes(crossing.to) || crossesWire(element, crossing);

/** A stage is how many of `through` have been crossed. This is the stage once the packet is at `node`. */
export function stageAt(through: readonly Element[], stage: number, node: Node | Peer): number {
  let next = stage;
  while (through[next]?.nodes.includes(node)) next++;
  return next;
}

export function stageAfter(through: readonly Element[], stage: number, crossing: Crossing): number {
  const element = through[stage];
  return element
    ? stageAt(through, stage + Number(crossesWire(element, crossing)), crossing.to)
    : stage;
}

/** A peering link costs nothing: it is outside the IGP. */
function metricOf({ from, wire }: Crossing): number {
  return wire.kind === 'peer-link'
    ? 0
    : ((wire.kind === 'link' ? wire.ports : (from as Node).ports).find(
        port => port.node === from && port.link === wire,
      )?.metric ?? 0);
}

/** Where routes end, with the cost of the dearest and the stage of the one that has crossed least. */
export interface Arrival {
  readonly node: Node | Peer;
  readonly cost: number;
  readonly stage: number;
}

/** Undefined if a branch is lost or leaves the course. */
export function arrivalsOf({ start, states }: Walk, course: Course): Arrival[] | undefined {
  const { through } = course;
  const worst = (a: Arrival | undefined, b: Arrival): Arrival =>
    a ? { node: b.node, cost: Math.max(a.cost, b.cost), stage: Math.min(a.stage, b.stage) } : b;
  const reached = new Map<State, Arrival>([
    [start, { node: start.node, cost: 0, stage: stageAt(through, 0, start.node) }],
  ]);
  const ends = new Map<Node | Peer, Arrival>();
  for (const state of states) {
    const here = reached.get(state);
    if (!here || (state.outcome && state.outcome.result !== 'delivered')) return undefined;
    if (state.outcome) ends.set(state.node, worst(ends.get(state.node), here));
    for (const hop of state.hops) {
      const crossing = crossingOf(hop);
      if (!course.allows(crossing)) return undefined;
      reached.set(
        hop.to,
        worst(reached.get(hop.to), {
          node: crossing.to,
          cost: here.cost + metricOf(crossing),
          stage: stageAfter(through, here.stage, crossing),
        }),
      );
    }
  }
  return [...ends.values()];
}
