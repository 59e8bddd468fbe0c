/** What a route must keep to: which hops it may make, and what it must cross in order. */
import type { Element } from '../model/path.js';
import type { Adjacency, Node, Peer, Wire } from '../model/topology.js';

/** One hop over one link. */
export interface Crossing {
  readonly from: Node | Peer;
  readonly wire: Wire;
  readonly to: Node | Peer;
}

export function crossingBy({ port, to }: Adjacency): Crossing {
  return { from: port.node, wire: port.link, to };
}

/** Whether the hop crosses one of the element's links, or arrives at one of its nodes. */
export function touches(element: Element, crossing: Crossing): boolean {
  return element.nodes.includes(crossing.to) || crossesWire(element, crossing);
}

function crossesWire({ wires, ends }: Element, { from, wire, to }: Crossing): boolean {
  if (!wires.includes(wire)) return false;
  return !ends || (ends.includes(from) && ends.includes(to));
}

/** A route's *stage* is how many of the waypoints it has crossed. */
export class RouteConstraint {
  constructor(
    private readonly waypoints: readonly Element[],
    readonly allows: (crossing: Crossing) => boolean,
  ) {}

  /** The stage of a route that has crossed them all. */
  get lastStage(): number {
    return this.waypoints.length;
  }

  /** The stage once the packet is at `node`, which may stand for several waypoints in a row. */
  stageAt(node: Node | Peer, stageBefore: number): number {
    let stage = stageBefore;
    while (this.waypoints[stage]?.nodes.includes(node)) stage++;
    return stage;
  }

  stageAfter(crossing: Crossing, stageBefore: number): number {
    const waypoint = this.waypoints[stageBefore];
    if (!waypoint) return stageBefore;
    const stageOnWire = crossesWire(waypoint, crossing) ? stageBefore + 1 : stageBefore;
    return this.stageAt(crossing.to, stageOnWire);
  }
}
