/**
 * The slow twin of the IGP: routes worked out on the model itself, by trying every hop again until
 * nothing improves. It has no graph, no pseudonode, no cache and no mending.
 */
import { adjacenciesOf } from '../../../language/model/adjacencies.js';
import type { Network } from '../../../language/model/network.js';
import { MAX_METRIC, type Adjacency, type Node } from '../../../language/model/topology.js';
import { NO_FAILURE, type Failure } from '../../../language/routing/failure.js';
import type { Destination, Route } from '../../../language/routing/igp/routing.js';

function liveHops(node: Node, failure: Failure) {
  const usable = adjacenciesOf(node).filter(({ port }) => port.metric < MAX_METRIC);
  return usable.filter(({ port, to }) => failure.canCross(port.link, to));
}

const isTransit = (node: Node) => !node.overload && node.role !== 'host';

/** The route of each node that has not failed. */
export function slowRoutes(network: Network, to: Destination, failure = NO_FAILURE) {
  const nodes = network.nodes.filter(node => !failure.nodes.has(node));
  const owners = to.kind === 'sid' ? to.prefix.owners : new Map([[to, { metric: 0 }]]);
  const offers = new Map(nodes.map(node => [node, owners.get(node)?.metric ?? Infinity]));
  const costBy = (hop: Adjacency) => hop.port.metric + offers.get(hop.to)!;
  const cheapest = (node: Node) => Math.min(...liveHops(node, failure).map(costBy));

  for (let round = 0; round < nodes.length; round++) {
    for (const node of nodes.filter(isTransit)) {
      offers.set(node, Math.min(offers.get(node)!, cheapest(node)));
    }
  }

  function routeOf(node: Node): Route {
    const owned = owners.get(node);
    if (owned) return { cost: owned.metric, nextHops: [] };
    const cost = cheapest(node);
    const hops = cost === Infinity ? [] : liveHops(node, failure);
    return { cost, nextHops: hops.filter(hop => costBy(hop) === cost) };
  }
  return new Map(nodes.map(node => [node, routeOf(node)]));
}

/** The next hops by name, so that they can be compared between two analyses. */
export function hopsText({ nextHops }: Route) {
  return nextHops.map(({ port, to }) => `${to.name} on ${port.link.name}`).join(', ');
}
