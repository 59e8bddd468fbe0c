/** Dijkstra's algorithm. The caller knows the arcs, and offers the costs that they give. */
import type { Frontier } from './frontier.js';

/** A cost for each vertex; `Infinity` where there is no path. */
export type Costs = Float64Array;

export const NO_VERTEX = -1;

export function unreached(vertexCount: number): Costs {
  return new Float64Array(vertexCount).fill(Infinity);
}

export class Dijkstra {
  /** `frontier` is empty, and is again once every vertex is settled. */
  constructor(
    readonly costs: Costs,
    private readonly frontier: Frontier,
  ) {}

  offer(vertex: number, cost: number): void {
    if (cost >= (this.costs[vertex] as number)) return;
    this.costs[vertex] = cost;
    this.frontier.push(cost, vertex);
  }

  /** The cheapest vertex that is not yet settled, whose cost is now final; else `NO_VERTEX`. */
  settleNext(): number {
    const { costs, frontier } = this;
    while (!frontier.isEmpty) {
      const cost = frontier.lowestCost;
      const vertex = frontier.pop();
      // Otherwise it has had a better offer since it was queued.
      if (cost === costs[vertex]) return vertex;
    }
    return NO_VERTEX;
  }
}
