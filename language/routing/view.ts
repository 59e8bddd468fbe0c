/** Routing in one view of the network: intact, or without what has failed. Nothing above this file reads the graph. */
import { getOrAdd } from '../model/collections.js';
import type { Network } from '../model/network.js';
import type { Element } from '../model/path.js';
import {
  isLink,
  MAX_METRIC,
  type Adjacency,
  type Node,
  type Peer,
  type Prefix,
  type Wire,
} from '../model/topology.js';
import { buildGraph, sameGraph, type Graph } from './graph.js';
import {
  costsAfter,
  costsFrom,
  costsTo,
  type Costs,
  type Outage,
  type Seed,
} from './shortest-paths.js';
import { TreeCache } from './tree-cache.js';

export type Destination = Prefix | Node;

export interface Failure {
  readonly nodes: ReadonlySet<Node | Peer>;
  readonly wires: ReadonlySet<Wire>;
}

export function failureOf(elements: readonly Element[]): Failure {
  return {
    nodes: new Set(elements.flatMap(element => element.nodes)),
    wires: new Set(elements.flatMap(element => element.wires)),
  };
}

const NO_FAILURE = failureOf([]);
const ownerLists = new WeakMap<Destination, { key: string; seeds: Seed[] }>();

function ownerList(destination: Destination): { key: string; seeds: Seed[] } {
  return getOrAdd(ownerLists, destination, () => {
    const seeds: Seed[] =
      'owners' in destination
        ? Array.from(destination.owners, ([node, { metric }]) => [node.id, metric])
        : [[destination.id, 0]];
    return { key: seeds.join(' '), seeds };
  });
}

export class View {
  private readonly outage: (Outage & { near: number[] }) | undefined;

  private constructor(
    readonly network: Network,
    private readonly graph: Graph,
    private readonly trees: TreeCache,
    readonly failure: Failure,
    private readonly intact?: View,
  ) {
    this.outage = intact && outageOf(network, graph, failure);
  }

  /** `previous` is the view before an edit. Its trees are kept if the edit left the graph alone. */
  static of(network: Network, previous?: View): View {
    const graph = buildGraph(network);
    return new View(
      network,
      graph,
      previous && sameGraph(previous.graph, graph) ? previous.trees : new TreeCache(),
      NO_FAILURE,
    );
  }

  without(failure: Failure): View {
    return new View(this.network, this.graph, new TreeCache(), failure, this.intact ?? this);
  }

  /** Whether a packet can cross `wire` and find `to` alive. */
  canCross(wire: Wire, to: Node | Peer): boolean {
    return !this.failure.wires.has(wire) && !this.failure.nodes.has(to);
  }

  /** Every equal-cost next hop, in the order declared. */
  nextHops(node: Node, destination: Destination): Adjacency[] {
    const costs = this.costsTo(destination);
    return this.best(node, vertex => costs[vertex] as number);
  }

  /** The same answer from trees that start at the node's neighbours: far cheaper for one node and many destinations. */
  nextHopsFromHere(node: Node, destination: Destination): Adjacency[] {
    const { seeds } = ownerList(destination);
    return this.best(node, vertex => {
      const costs = this.graph.transit[vertex] ? this.treeFrom(vertex) : undefined;
      return seeds.reduce(
        (least, [owner, metric]) =>
          Math.min(least, metric + (costs?.[owner] ?? (owner === vertex ? 0 : Infinity))),
        Infinity,
      );
    });
  }

  /** What each node, by its id, offers its neighbours as the cost to `destination`. */
  costsTo(destination: Destination): Costs {
    const { graph, intact, outage } = this;
    const { key, seeds } = ownerList(destination);
    return this.trees.get(key, () =>
      intact && outage
        ? costsAfter(graph, seeds, intact.costsTo(destination), outage)
        : costsTo(graph, seeds),
    );
  }

  /** The cost from `source` to each node, by its id. */
  costsFrom(source: Node): Costs {
    return this.treeFrom(source.id);
  }

  private treeFrom(vertex: number): Costs {
    return this.trees.get(`from ${vertex}`, () => costsFrom(this.graph, vertex, this.outage));
  }

  private best(node: Node, offered: (vertex: number) => number): Adjacency[] {
    const hops: Adjacency[] = [];
    let cost = Infinity;
    for (const port of node.ports) {
      const { link, metric } = port;
      if (metric >= MAX_METRIC || this.failure.wires.has(link)) continue;
      const beyond =
        link.kind === 'lan'
          ? this.graph.lanVertex.get(link)
          : link.ports[link.ports[0] === port ? 1 : 0]?.node.id;
      const onward =
        beyond === undefined || this.outage?.vertices[beyond] ? Infinity : offered(beyond);
      if (onward === Infinity || metric + onward > cost) continue;
      if (metric + onward < cost) [cost, hops.length] = [metric + onward, 0];
      for (const { node: to } of link.ports) {
        if (
          to !== node &&
          (link.kind === 'link' || (!this.failure.nodes.has(to) && offered(to.id) === onward))
        )
          hops.push({ kind: 'adjacency', port, to });
      }
    }
    return hops;
  }
}

function outageOf(network: Network, graph: Graph, failure: Failure): Outage & { near: number[] } {
  const outage = {
    vertices: new Uint8Array(graph.size),
    links: new Uint8Array(network.links.length),
    near: [] as number[],
  };
  const fail = (vertex: number): void => {
    outage.vertices[vertex] = 1;
    outage.near.push(vertex);
  };
  for (const node of failure.nodes) if (node.kind === 'node') fail(node.id);
  for (const link of [...failure.wires].filter(isLink)) {
    const lan = graph.lanVertex.get(link);
    outage.links[link.id] = 1;
    if (lan === undefined) outage.near.push(...link.ports.map(port => port.node.id));
    else fail(lan);
  }
  return outage;
}
