/** Which single failures can change a walk. The others need not be tried. */
import { defined, getOrAdd } from '../../model/collections.js';
import type { Node, Peer, Wire } from '../../model/topology.js';
import { tunnelEnd, type Destination, type Routing } from '../igp/routing.js';
import type { State, Walk } from './walk.js';

/**
 * What the walk crosses, and what the routes behind its lookups depend on. That is more than it
 * crosses: a next hop that was left out as unusable still keeps dearer ones out of the route.
 */
export function walkDependencies(routing: Routing, walk: Walk): Set<Node | Peer | Wire> {
  const parts = partsCrossed(walk);
  const routers = new Map<Destination, Node[]>();
  for (const state of walk.states) {
    const { node } = state;
    if (node.kind !== 'node') continue;
    for (const destination of destinationsOf(state)) {
      getOrAdd(routers, destination, () => []).push(node);
    }
  }
  for (const [destination, nodes] of routers) {
    for (const part of routing.dependsOn(nodes, destination)) parts.add(part);
  }
  return parts;
}

/** The SID that the node looks up, and the ends of the tunnels that it sends into or cannot. */
function destinationsOf({ lookups, hops, leftOut }: State): Destination[] {
  const entry = lookups.at(-1)?.entry;
  const unrouted = leftOut.filter(fault => fault.kind === 'no-route-to-tunnel-end');
  const tunnels = defined([
    ...hops.map(hop => hop.to.tunnel),
    ...unrouted.map(({ tunnel }) => tunnel),
  ]);
  // An adjacency's tunnel crosses its one link, whatever the routes.
  const ends =
    entry?.kind === 'adjacency' ? [] : tunnels.map(({ to, family }) => tunnelEnd(to, family));
  return entry?.kind === 'prefix' ? [entry.sid, ...ends] : ends;
}

export function partsCrossed({ states }: Walk): Set<Node | Peer | Wire> {
  const parts = new Set<Node | Peer | Wire>();
  for (const { node, hops } of states) {
    parts.add(node);
    for (const hop of hops) parts.add(hop.wire);
  }
  return parts;
}
