/** The shortest-path trees of one graph, in all its views, under one budget. */
import type { Costs } from './dijkstra.js';

/** The name of the view in which nothing has failed. */
export const INTACT = '';

/** Room for 1,500 trees of 10,000 nodes. */
const BUDGET_BYTES = 120_000_000;
/** What a tree counts as at the least, so that a small graph cannot hold millions. */
const LEAST_TREE_BYTES = 6_000;
/**
 * A check tries thousands of failures, and seldom the same one twice. Their trees get this much of
 * the budget, so that they do not push out the intact trees from which they are made.
 */
const FAILURES_SHARE = 1 / 8;

export class TreeCache {
  private readonly intact = new Shelf();
  private readonly underFailure = new Shelf();
  /** A walk asks for one tree at node after node. */
  private latest: { view: string; tree: string; costs: Costs } | undefined;

  constructor(private readonly budgetBytes = BUDGET_BYTES) {}

  get(view: string, tree: string, compute: () => Costs): Costs {
    if (this.latest?.tree === tree && this.latest.view === view) return this.latest.costs;
    const costs =
      view === INTACT
        ? this.intact.get(tree, compute)
        : this.underFailure.get(`${view} ${tree}`, compute);
    this.keepToBudget(costs.byteLength);
    this.latest = { view, tree, costs };
    return costs;
  }

  /** All trees of a graph have the same size. */
  private keepToBudget(treeBytes: number): void {
    const room = this.budgetBytes / Math.max(treeBytes, LEAST_TREE_BYTES);
    this.underFailure.trimTo(room * FAILURES_SHARE);
    this.intact.trimTo(room - this.underFailure.size);
  }
}

/** Trees in the order of their last use. */
class Shelf {
  private readonly trees = new Map<string, Costs>();

  get size(): number {
    return this.trees.size;
  }

  get(key: string, compute: () => Costs): Costs {
    const costs = this.trees.get(key) ?? compute();
    this.trees.delete(key);
    this.trees.set(key, costs);
    return costs;
  }

  /** Those that went unused for longest go. */
  trimTo(size: number): void {
    if (this.trees.size <= size) return;
    for (const key of this.trees.keys()) {
      this.trees.delete(key);
      if (this.trees.size <= size) return;
    }
  }
}
