/** Which nodes' routes an edit may have moved. */
import { nodeAndNeighbours } from '../../model/adjacencies.js';
import type { Network } from '../../model/network.js';
import type { Link, Node } from '../../model/topology.js';
import { wireKey } from '../../model/wire-key.js';
import type { RouteChanges } from './route.js';
import type { Trees } from './trees.js';

/**
 * A node's next hops follow from its own links and from what its neighbours offer. So they can move
 * only if one of those has changed.
 */
export function routeChanges(
  old: Trees,
  current: Trees,
  twins: ReadonlyMap<Node, Node>,
): RouteChanges {
  const oldLinks = linkDescriptions(old.network);
  const links = linkDescriptions(current.network);
  const isChanged = (link: Link): boolean => {
    const key = wireKey(link);
    return oldLinks.get(key) !== links.get(key);
  };
  const rewired: Node[] = [];
  for (const [node, twin] of twins) {
    if ([...node.ports, ...twin.ports].some(port => isChanged(port.link))) rewired.push(node);
  }

  return (oldSid, sid) => {
    const oldCosts = old.towards(oldSid);
    const costs = current.towards(sid);
    const changed = new Set(rewired);
    for (const [node, twin] of twins) {
      if (oldCosts[twin.id] === costs[node.id]) continue;
      for (const near of nodeAndNeighbours(node)) changed.add(near);
    }
    // A node that starts or stops keeping the packet may offer the same cost as before.
    for (const { name } of [...oldSid.prefix.owners.keys(), ...sid.prefix.owners.keys()]) {
      const owner = current.network.names.get(name);
      if (owner?.kind === 'node') changed.add(owner);
    }
    return [...changed].filter(node => twins.has(node));
  };
}

/** For each link, by its key: who is on it, and at what cost. */
function linkDescriptions({ links }: Network): Map<string, string> {
  const describe = ({ ports }: Link): string =>
    JSON.stringify(ports.map(({ node, metric }) => [node.name, metric]));
  return new Map(links.map(link => [wireKey(link), describe(link)]));
}
