/** Dijkstra's algorithm, towards a destination or away from a source. */
import { Frontier } from './frontier.js';
import type { Arcs, Graph } from './graph.js';

/** A cost for each vertex; `Infinity` where there is no path. */
export type Costs = Float64Array;

export type Seed = readonly [vertex: number, cost: number];

/** What has failed: 1 for each such vertex and link. */
export interface Outage {
  readonly vertices: Uint8Array;
  readonly links: Uint8Array;
}

const frontier = new Frontier();

/** Settles whatever is on the frontier. A vertex is reached only if `enter` allows it, and passed only if `leave` does. */
function settle(
  costs: Costs,
  { first, far, metric, link }: Arcs,
  gates: { enter?: Uint8Array; leave?: Uint8Array },
  outage: Outage | undefined,
): Costs {
  const { enter, leave } = gates;
  while (!frontier.isEmpty) {
    const cost = frontier.lowestCost;
    const vertex = frontier.pop();
    if (cost > (costs[vertex] as number)) continue;
    for (let arc = first[vertex] as number, end = first[vertex + 1] as number; arc < end; arc++) {
      const other = far[arc] as number;
      const through = cost + (metric[arc] as number);
      if (through >= (costs[other] as number) || enter?.[other] === 0) continue;
      if (outage && (outage.vertices[other] || outage.links[link[arc] as number])) continue;
      costs[other] = through;
      if (leave?.[other] !== 0) frontier.push(through, other);
    }
  }
  return costs;
}

function offer(costs: Costs, vertex: number, cost: number): void {
  if (cost >= (costs[vertex] as number)) return;
  costs[vertex] = cost;
  frontier.push(cost, vertex);
}

function seeded(graph: Graph, seeds: readonly Seed[], outage: Outage | undefined): Costs {
  const costs = new Float64Array(graph.size).fill(Infinity);
  for (const [vertex, cost] of seeds) if (!outage?.vertices[vertex]) offer(costs, vertex, cost);
  return costs;
}

/** What each vertex offers its neighbours as the cost to the nearest owner. One that is no transit offers only what it owns. */
export function costsTo(graph: Graph, owners: readonly Seed[], outage?: Outage): Costs {
  return settle(seeded(graph, owners, outage), graph.incoming, { enter: graph.transit }, outage);
}

export function costsFrom(graph: Graph, source: number, outage?: Outage): Costs {
  return settle(
    seeded(graph, [[source, 0]], outage),
    graph.outgoing,
    { leave: graph.transit },
    outage,
  );
}

/** `costsTo` under an outage, from the intact result: only what lay upstream of the outage, at `near`, is worked out again. */
export function costsAfter(
  graph: Graph,
  owners: readonly Seed[],
  intact: Costs,
  outage: Outage & { near: readonly number[] },
): Costs {
  const { incoming, outgoing } = graph;
  const upstream = new Set<number>();
  for (const vertex of outage.near) {
    if (outage.vertices[vertex]) upstream.add(vertex);
    for (
      let arc = outgoing.first[vertex] as number;
      arc < (outgoing.first[vertex + 1] as number);
      arc++
    ) {
      const used =
        intact[vertex] ===
        (outgoing.metric[arc] as number) + (intact[outgoing.far[arc] as number] as number);
      if (used && outage.links[outgoing.link[arc] as number]) upstream.add(vertex);
    }
  }
  if (upstream.size === 0) return intact;
  const costs = intact.slice();
  for (const vertex of upstream) {
    costs[vertex] = Infinity;
    if (intact[vertex] === Infinity) continue;
    for (
      let arc = incoming.first[vertex] as number;
      arc < (incoming.first[vertex + 1] as number);
      arc++
    ) {
      const tail = incoming.far[arc] as number;
      if (intact[tail] === (incoming.metric[arc] as number) + (intact[vertex] as number))
        upstream.add(tail);
    }
  }
  for (const [vertex, cost] of owners) if (!outage.vertices[vertex]) offer(costs, vertex, cost);
  for (const vertex of upstream) {
    if (outage.vertices[vertex] || !graph.transit[vertex]) continue;
    for (
      let arc = outgoing.first[vertex] as number;
      arc < (outgoing.first[vertex + 1] as number);
      arc++
    ) {
      if (!outage.links[outgoing.link[arc] as number])
        offer(
          costs,
          vertex,
          (outgoing.metric[arc] as number) + (costs[outgoing.far[arc] as number] as number),
        );
    }
  }
  return settle(costs, incoming, { enter: graph.transit }, outage);
}
