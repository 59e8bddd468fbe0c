/**
 * All that the rest of the engine may know of the IGP. Graphs, trees and costs stay in this folder:
 * whoever needs more than next hops asks a question that does not depend on there being one graph.
 */
import type { Network } from '../../model/network.js';
import type { Link, Node } from '../../model/topology.js';
import type { Failure } from '../failure.js';
import { TreeDistances } from './distances.js';
import { ownRoute, partsOnShortestPaths, routeByNeighbours, routeByTree } from './next-hops.js';
import { routeChanges } from './route-changes.js';
import type { Destination, Distances, Route, RouteChanges } from './route.js';
import { Trees } from './trees.js';

export type { CostToFinish, Destination, Distances, Reach, Route, RouteChanges } from './route.js';

/** Routing in one view of a network: intact, or converged without what has failed. */
export class Routing {
  private constructor(private readonly trees: Trees) {}

  /** `previous` is the routing before an edit. Its work is kept if the edit moved no route. */
  static of(network: Network, previous?: Routing): Routing {
    return new Routing(Trees.of(network, previous?.trees));
  }

  /** The view of the same network in which this has failed, and nothing else. */
  without(failure: Failure): Routing {
    return new Routing(this.trees.without(failure));
  }

  get failure(): Failure {
    return this.trees.failure;
  }

  get distances(): Distances {
    return new TreeDistances(this.trees);
  }

  route(node: Node, to: Destination): Route {
    return ownRoute(node, to) ?? routeByTree(this.trees, node, to);
  }

  /** What `route` gives, but far cheaper for one node and many destinations. */
  routeInTable(node: Node, to: Destination): Route {
    return ownRoute(node, to) ?? routeByNeighbours(this.trees, node, to);
  }

  /** Losing anything else leaves the routes of these nodes, and of all on their way, alone. */
  dependsOn(nodes: Iterable<Node>, to: Destination): Iterable<Node | Link> {
    return partsOnShortestPaths(this.trees, nodes, to);
  }

  /** `twins` gives the old self of each node that both versions of the network have. */
  changesSince(old: Routing, twins: ReadonlyMap<Node, Node>): RouteChanges {
    return routeChanges(old.trees, this.trees, twins);
  }
}
