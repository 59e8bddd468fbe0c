/** Which single failures can change a walk. The others need not be tried. */
import { getOrAdd } from '../../model/collections.js';
import type { Node, Peer, PrefixSid, Wire } from '../../model/topology.js';
import type { Routing } from '../igp/routing.js';
import type { Walk } from './walk.js';

/**
 * What the walk crosses, and what the routes behind its lookups depend on. That is more than it
 * crosses: a next hop that was left out as unusable still keeps dearer ones out of the route.
 */
export function walkDependencies(routing: Routing, walk: Walk): Set<Node | Peer | Wire> {
  const parts = partsCrossed(walk);
  const routersBySid = new Map<PrefixSid, Node[]>();
  for (const { node, lookups } of walk.states) {
    const entry = lookups.at(-1)?.entry;
    if (entry?.kind === 'prefix' && node.kind === 'node') {
      getOrAdd(routersBySid, entry.sid, () => []).push(node);
    }
  }
  for (const [sid, routers] of routersBySid) {
    for (const part of routing.dependsOn(routers, sid)) parts.add(part);
  }
  return parts;
}

export function partsCrossed({ states }: Walk): Set<Node | Peer | Wire> {
  const parts = new Set<Node | Peer | Wire>();
  for (const { node, hops } of states) {
    parts.add(node);
    for (const hop of hops) parts.add(hop.wire);
  }
  return parts;
}
