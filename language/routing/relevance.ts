/** Which single failures can change a walk. The others need not be tried. */
import { getOrAdd } from '../model/collections.js';
import type { Node, Peer, Prefix, Wire } from '../model/topology.js';
import type { Walk } from './walk.js';

/**
 * What the walk crosses, and every shortest path behind each of its lookups: a next hop that was left out as
 * unusable, or the way on from an owner that keeps the packet, still decides the costs.
 */
export function dependencies({ states, plane: { view } }: Walk): Set<Node | Peer | Wire> {
  const parts = new Set<Node | Peer | Wire>();
  const lookups = new Map<Prefix, Set<Node>>();
  for (const { node, hops, lookups: own } of states) {
    parts.add(node);
    for (const hop of hops) parts.add(hop.wire);
    const entry = own.at(-1)?.entry;
    if (entry?.kind === 'prefix' && node.kind === 'node')
      getOrAdd(lookups, entry.prefix, () => new Set()).add(node);
  }
  for (const [prefix, nodes] of lookups) {
    for (const node of nodes) {
      if (prefix.owners.get(node)?.metric === view.costsTo(prefix)[node.id]) continue;
      for (const { port, to } of view.nextHops(node, prefix)) {
        parts.add(port.link).add(to);
        nodes.add(to);
      }
    }
  }
  return parts;
}
