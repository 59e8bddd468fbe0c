/** From the costs that a node's neighbours offer to its next hops. */
import { farEnd } from '../../model/adjacencies.js';
import type { Adjacency, Link, Node } from '../../model/topology.js';
import { carriesRoutes } from './graph.js';
import type { Destination, Route } from './route.js';
import { rootsOf, type Trees } from './trees.js';

/** The cost from a vertex to the destination, as it tells its neighbours. */
type Offers = (vertex: number) => number;

/** An owner keeps any packet that reaches it, even if another owner is cheaper. */
export function ownRoute(node: Node, to: Destination): Route | undefined {
  const cost = ownCost(node, to);
  return cost === undefined ? undefined : { cost, nextHops: [] };
}

/** Uses the destination's tree, which then serves every other node. */
export function routeByTree(trees: Trees, node: Node, to: Destination): Route {
  const costs = trees.towards(to);
  return cheapestHops(trees, node, vertex => costs[vertex] as number);
}

/** Uses the trees that start at the node's neighbours, which then serve every other destination. */
export function routeByNeighbours(trees: Trees, node: Node, to: Destination): Route {
  const { seeds } = rootsOf(to);
  return cheapestHops(trees, node, vertex => {
    if (!trees.graph.transit[vertex]) {
      return seeds.find(seed => seed.vertex === vertex)?.cost ?? Infinity;
    }
    const costs = trees.awayFrom(vertex);
    let least = Infinity;
    for (const seed of seeds) least = Math.min(least, seed.cost + (costs[seed.vertex] as number));
    return least;
  });
}

/** The links and nodes on every shortest path from `starts`. */
export function partsOnShortestPaths(
  trees: Trees,
  starts: Iterable<Node>,
  to: Destination,
): Set<Node | Link> {
  const costs = trees.towards(to);
  const parts = new Set<Node | Link>();
  const reached = new Set(starts);
  for (const node of reached) {
    // An owner that has a cheaper way to another offers that cost, so that way counts too.
    if (ownCost(node, to) === costs[node.id]) continue;
    for (const hop of routeByTree(trees, node, to).nextHops) {
      parts.add(hop.port.link);
      parts.add(hop.to);
      reached.add(hop.to);
    }
  }
  return parts;
}

function ownCost(node: Node, to: Destination): number | undefined {
  if (to.kind === 'sid') return to.prefix.owners.get(node)?.metric;
  return to === node ? 0 : undefined;
}

function cheapestHops({ graph, failure }: Trees, node: Node, offers: Offers): Route {
  const offerOf = (far: Node): number => (failure.nodes.has(far) ? Infinity : offers(far.id));
  let cost = Infinity;
  let nextHops: Adjacency[] = [];
  for (const port of node.ports) {
    const { link } = port;
    if (!carriesRoutes(port) || failure.wires.has(link)) continue;
    const lan = graph.lanVertex.get(link);
    const onward = lan === undefined ? offerOf(farEnd(port)) : offers(lan);
    const total = port.metric + onward;
    if (total === Infinity || total > cost) continue;
    if (total < cost) {
      cost = total;
      nextHops = [];
    }
    for (const { node: to } of link.ports) {
      const isOnTheWay = to !== node && (lan === undefined || offerOf(to) === onward);
      if (isOnTheWay) nextHops.push({ kind: 'adjacency', port, to });
    }
  }
  return { cost, nextHops };
}
