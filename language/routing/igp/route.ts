/** The words in which the IGP is asked, and answers. */
import type { Adjacency, Link, Node, PrefixSid } from '../../model/topology.js';
import type { RouteConstraint } from '../route-constraint.js';

/** A SID is routed to the nearest owners of its prefix, and a tunnel or a repair to one node. */
export type Destination = PrefixSid | Node;

export interface Route {
  /** `Infinity` if there is no route. */
  readonly cost: number;
  /** Every equal-cost one, in the order declared. An owner keeps the packet, and has none. */
  readonly nextHops: readonly Adjacency[];
}

/** A node that a route gets to, the stage that it is at there, and what it has cost. */
export interface Reach {
  readonly node: Node;
  readonly stage: number;
  readonly cost: number;
}

/** At most the cost from a node, at a stage, to the end; `Infinity` if there is no way. */
export type CostToFinish = (node: Node, stage: number) => number;

/** Bounds that steer a search. They may flatter a segment list, so only its walk is believed. */
export interface Distances {
  /** What it costs a node to send over one of its links. */
  costOf(node: Node, link: Link): number;
  /** At most the cost of a route from one node to another. */
  leastCost(from: Node, to: Node): number;
  /** Each node to which some route keeps to the constraint, at the highest stage that one has. */
  reachable(from: Reach, constraint: RouteConstraint): Reach[];
  /** The least that it can cost to get to one of `ends` at the last stage, by any segments. */
  costToFinish(ends: readonly Node[], constraint: RouteConstraint): CostToFinish;
}

/** The nodes whose route to a SID may differ from that of their twins to its old version. */
export type RouteChanges = (oldSid: PrefixSid, sid: PrefixSid) => Iterable<Node>;
