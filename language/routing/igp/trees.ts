/** The shortest-path trees of one view of a network. Each is built when it is first asked for. */
import { getOrAdd } from '../../model/collections.js';
import type { Network } from '../../model/network.js';
import { NO_FAILURE, type Failure } from '../failure.js';
import type { Costs } from './dijkstra.js';
import { buildGraph, sameGraph, type Graph } from './graph.js';
import { outageOf, type Outage } from './outage.js';
import type { Destination } from './route.js';
import { costsAwayFrom, costsTowards, mendedCosts, type Seed } from './shortest-paths.js';
import { INTACT, TreeCache } from './tree-cache.js';

/** Where a destination's tree starts. */
interface Roots {
  readonly seeds: readonly Seed[];
  /** Equal for destinations that have the same tree. */
  readonly key: string;
}

const knownRoots = new WeakMap<Destination, Roots>();

export function rootsOf(destination: Destination): Roots {
  return getOrAdd(knownRoots, destination, () => {
    const seeds = seedsOf(destination);
    const key = seeds.map(({ vertex, cost }) => `${vertex}+${cost}`).join();
    return { seeds, key };
  });
}

function seedsOf(destination: Destination): Seed[] {
  if (destination.kind === 'node') return [{ vertex: destination.id, cost: 0 }];
  const { owners } = destination.prefix;
  return Array.from(owners, ([node, { metric }]) => ({ vertex: node.id, cost: metric }));
}

export class Trees {
  private readonly outage: Outage | undefined;

  private constructor(
    readonly network: Network,
    readonly graph: Graph,
    private readonly cache: TreeCache,
    readonly failure: Failure,
  ) {
    this.outage = failure.isEmpty ? undefined : outageOf(network, graph, failure);
  }

  /** `previous` holds the trees before an edit, which are kept if the edit left the graph alone. */
  static of(network: Network, previous?: Trees): Trees {
    const graph = buildGraph(network);
    const cache = previous && sameGraph(previous.graph, graph) ? previous.cache : new TreeCache();
    return new Trees(network, graph, cache, NO_FAILURE);
  }

  without(failure: Failure): Trees {
    return new Trees(this.network, this.graph, this.cache, failure);
  }

  /** What each vertex offers its neighbours as the cost to `destination`. */
  towards(destination: Destination): Costs {
    const { graph, cache, outage } = this;
    const { key, seeds } = rootsOf(destination);
    const intact = (): Costs => cache.get(INTACT, key, () => costsTowards(graph, seeds));
    if (!outage) return intact();
    return cache.get(outage.key, key, () => mendedCosts(graph, seeds, intact(), outage));
  }

  /** The cost from `source` to each vertex. */
  awayFrom(source: number): Costs {
    const { graph, cache, outage } = this;
    const view = outage?.key ?? INTACT;
    return cache.get(view, `from ${source}`, () => costsAwayFrom(graph, source, outage));
  }
}
