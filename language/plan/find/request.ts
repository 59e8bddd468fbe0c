/** What `find` is asked for, and what that means for a route. */
import { msdOver } from '../../model/adjacencies.js';
import { maxOf, minOf } from '../../model/collections.js';
import { Refusal } from '../../model/limits.js';
import {
  adjacencyElement,
  type Element,
  type PrefixSegment,
  type Segment,
} from '../../model/path.js';
import { peeringNode, peersOf } from '../../model/peerings.js';
import { ownersOf } from '../../model/prefixes.js';
import type { Node, Peer } from '../../model/topology.js';
import type { Engine } from '../../routing/engine.js';
import { RouteConstraint, touches, type Crossing } from '../../routing/route-constraint.js';
import type { Walk } from '../../routing/walk/walk.js';

export interface ListRequest {
  readonly ingress: Node;
  readonly target: Segment;
  readonly through: readonly Element[];
  readonly avoid: readonly Element[];
  /** By default the ingress's, or its link's. */
  readonly msd?: number | undefined;
  /** A further bound on the hops. */
  readonly allows?: ((crossing: Crossing) => boolean) | undefined;
}

export interface Goal {
  /** Where the packet may end. */
  readonly places: readonly (Node | Peer)[];
  /** The last nodes within the domain. */
  readonly ends: readonly Node[];
  /** The target itself, if it can end a list. */
  readonly finals: readonly Segment[];
  /** A target that is an adjacency is also the last thing to cross. */
  readonly lastWaypoints: readonly Element[];
}

/** Throws a `Refusal` if the target leads nowhere. */
export function goalOf({ sids }: Engine, request: ListRequest): Goal {
  const target = sids.resolve(request.target, request.ingress);
  if (target.kind === 'peering' && target.peering) {
    const ends = [peeringNode(target.peering)];
    return { places: peersOf(target.peering), ends, finals: [target], lastWaypoints: [] };
  }
  if (target.kind === 'adjacency' && target.candidates.length > 0) {
    const ends = [target.to];
    return { places: ends, ends, finals: [], lastWaypoints: [adjacencyElement(target)] };
  }
  if (target.kind === 'prefix') {
    const ends = endsOf(target);
    const finals = sids.usable(target.sid) ? [target] : [];
    if (ends.length > 0) return { places: ends, ends, finals, lastWaypoints: [] };
  }
  throw new Refusal(`${target.text} leads nowhere: there is no such SID, link or peering`);
}

/** A node with no SID can still be reached, by an adjacency. */
function endsOf({ prefix, named }: PrefixSegment): Node[] {
  if (prefix) return ownersOf(prefix);
  return named?.kind === 'node' ? [named] : [];
}

export function constraintOf({ through, avoid, allows }: ListRequest, goal: Goal): RouteConstraint {
  return new RouteConstraint([...through, ...goal.lastWaypoints], crossing => {
    if (avoid.some(element => touches(element, crossing))) return false;
    return allows?.(crossing) ?? true;
  });
}

export function avoidsItsIngress({ avoid, ingress }: ListRequest): boolean {
  return avoid.some(element => element.nodes.includes(ingress));
}

/** The highest MSD by which the ingress can send. */
export function mostLabelsOf({ ingress, msd }: ListRequest): number {
  if (msd !== undefined) return msd;
  const overLinks = maxOf(ingress.ports, port => msdOver(port.link, ingress)?.value ?? Infinity);
  return Math.max(overLinks, ingress.msd?.value ?? Infinity);
}

/** The MSD for a list that starts like this one: the lowest of the links that it leaves by. */
export function mostLabelsAfter(request: ListRequest, { start }: Walk): number {
  if (request.msd !== undefined) return request.msd;
  const overLinks = minOf(start.hops, hop => msdOver(hop.wire, request.ingress)?.value ?? Infinity);
  return Math.min(overLinks, mostLabelsOf(request));
}
