/** The bounds that steer a search. */
import { adjacenciesOf, portOn } from '../../model/adjacencies.js';
import { metricOf } from '../../model/algorithms.js';
import { getOrAdd, maxOf } from '../../model/collections.js';
import type { Family } from '../../model/ip.js';
import type { Network } from '../../model/network.js';
import type { Adjacency, Link, MetricType, Node, Port } from '../../model/topology.js';
import { crossingBy, RouteConstraint } from '../route-constraint.js';
import { Dijkstra, NO_VERTEX, unreached, type Costs } from './dijkstra.js';
import { Frontier } from './frontier.js';
import type { CostToFinish, Distances, Reach } from './route.js';
import type { Trees } from './trees.js';

const ANY_ROUTE = new RouteConstraint([], () => true);

/** They hold whatever routing does, as they let a packet take any link in any direction. */
export class FreeDistances implements Distances {
  private readonly fromNodes = new Map<Node, Costs>();

  constructor(
    private readonly network: Network,
    private readonly metricType: MetricType,
    private readonly family: Family,
  ) {}

  costOf(node: Node, link: Link): number {
    const port = portOn(link, node);
    return port ? this.costOver(port) : Infinity;
  }

  leastCost(from: Node, to: Node): number {
    const costs = getOrAdd(this.fromNodes, from, () =>
      this.costsFrom({ node: from, stage: 0, cost: 0 }, ANY_ROUTE),
    );
    return costs[to.id] as number;
  }

  reachable(from: Reach, constraint: RouteConstraint): Reach[] {
    const costs = this.costsFrom(from, constraint);
    const stageCount = constraint.lastStage + 1;
    return this.network.nodes.flatMap(node => {
      const byStage = costs.subarray(node.id * stageCount, (node.id + 1) * stageCount);
      const stage = byStage.findLastIndex(cost => cost < Infinity);
      return stage < 0 ? [] : [{ node, stage, cost: Math.min(...byStage) }];
    });
  }

  /**
   * The vertices here are pairs of a node and a stage. Neither overload nor the highest metric is a
   * bar, as a segment can pass them.
   */
  costToFinish(ends: readonly Node[], constraint: RouteConstraint): CostToFinish {
    const { nodes } = this.network;
    const stageCount = constraint.lastStage + 1;
    const vertexOf = (node: Node, stage: number): number => node.id * stageCount + stage;
    const search = new Dijkstra(unreached(nodes.length * stageCount), new Frontier());

    const offerSenders = (to: Node, stage: number, cost: number): void => {
      for (const port of to.ports.flatMap(({ link }) => link.ports)) {
        const crossing = { from: port.node, wire: port.link, to };
        if (port.node === to || !constraint.allows(crossing)) continue;
        for (let before = 0; before <= stage; before++) {
          if (constraint.stageAfter(crossing, before) !== stage) continue;
          search.offer(vertexOf(port.node, before), cost + this.costOver(port));
        }
      }
    };

    for (const end of ends) search.offer(vertexOf(end, constraint.lastStage), 0);
    for (let vertex = search.settleNext(); vertex !== NO_VERTEX; vertex = search.settleNext()) {
      const node = nodes[Math.floor(vertex / stageCount)] as Node;
      const cost = search.costs[vertex] as number;
      const isHostOnTheWay = node.role === 'host' && cost > 0;
      if (!isHostOnTheWay) offerSenders(node, vertex % stageCount, cost);
    }
    return (node, stage) => search.costs[vertexOf(node, stage)] as number;
  }

  /** A link with no TE metric costs its metric, and one with no delay is left out. */
  private costOver(port: Port): number {
    const stated = metricOf(port, this.metricType, this.family);
    return stated ?? (this.metricType === 'te' ? port.metric : Infinity);
  }

  /** For each node and stage. */
  private costsFrom(from: Reach, constraint: RouteConstraint): Costs {
    const { nodes } = this.network;
    const stageCount = constraint.lastStage + 1;
    const search = new Dijkstra(unreached(nodes.length * stageCount), new Frontier());
    search.offer(from.node.id * stageCount + constraint.stageAt(from.node, from.stage), from.cost);
    for (let vertex = search.settleNext(); vertex !== NO_VERTEX; vertex = search.settleNext()) {
      const cost = search.costs[vertex] as number;
      for (const hop of adjacenciesOf(nodes[Math.floor(vertex / stageCount)] as Node)) {
        const crossing = crossingBy(hop);
        if (!constraint.allows(crossing)) continue;
        const stage = constraint.stageAfter(crossing, vertex % stageCount);
        search.offer(hop.to.id * stageCount + stage, cost + this.costOver(hop.port));
      }
    }
    return search.costs;
  }
}

/** For a network of one area and one metric, where each route is a shortest path. */
export class TreeDistances extends FreeDistances {
  constructor(
    network: Network,
    private readonly trees: Trees,
  ) {
    super(network, 'igp', 'ipv4');
  }

  override leastCost(from: Node, to: Node): number {
    return this.trees.awayFrom(from.id)[to.id] as number;
  }

  override reachable(from: Reach, constraint: RouteConstraint): Reach[] {
    const { graph } = this.trees;
    const costs = this.trees.awayFrom(from.node.id);
    const onShortestPaths = shortestPathHops(costs);
    const stages = new Map([[from.node, constraint.stageAt(from.node, from.stage)]]);
    const pending = [from.node];
    for (const node of pending) {
      if (node !== from.node && !graph.transit[node.id]) continue;
      for (const hop of onShortestPaths(node)) {
        const crossing = crossingBy(hop);
        const stage = constraint.stageAfter(crossing, stages.get(node) ?? 0);
        const isFurtherOn = stage > (stages.get(hop.to) ?? -1);
        if (!isFurtherOn || !constraint.allows(crossing)) continue;
        stages.set(hop.to, stage);
        pending.push(hop.to);
      }
    }
    return Array.from(stages, ([node, stage]) => {
      return { node, stage, cost: from.cost + (costs[node.id] as number) };
    });
  }
}

/** The hops out of a node that lie on a shortest path from where `costs` are counted. */
function shortestPathHops(costs: Costs): (node: Node) => Adjacency[] {
  const costOf = (node: Node): number => costs[node.id] as number;
  const farthest = new Map<Link, number>();
  const farthestOn = (lan: Link): number =>
    getOrAdd(farthest, lan, () => maxOf(lan.ports, port => costOf(port.node)));

  return node => {
    const hops: Adjacency[] = [];
    for (const port of node.ports) {
      const { link } = port;
      const costBeyond = costOf(node) + port.metric;
      // Most members of a LAN lead on to no other, and need not look at each to learn that.
      if (link.kind === 'lan' && costBeyond > farthestOn(link)) continue;
      for (const { node: to } of link.ports) {
        if (to !== node && costOf(to) === costBeyond) hops.push({ kind: 'adjacency', port, to });
      }
    }
    return hops;
  };
}
