import type { Costs } from './shortest-paths.js';

/** Room for 1,500 trees of 10,000 nodes. */
const MOST_BYTES = 120_000_000;
const MOST_TREES = 20_000;

/** Shortest-path trees of one graph. When it is full, the one that went unused for longest goes. */
export class TreeCache {
  private readonly trees = new Map<string, Costs>();
  private latest: { key: string; costs: Costs } | undefined;

  get(key: string, compute: () => Costs): Costs {
    if (this.latest?.key === key) return this.latest.costs;
    const costs = this.trees.get(key) ?? compute();
    this.trees.delete(key);
    this.trees.set(key, costs);
    if (this.trees.size > Math.min(MOST_TREES, MOST_BYTES / costs.byteLength))
      this.trees.delete(this.trees.keys().next().value ?? key);
    this.latest = { key, costs };
    return costs;
  }
}
