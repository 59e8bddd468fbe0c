/** One view of a network: intact, or converged without what has failed. */
import { getOrAdd } from '../../model/collections.js';
import type { Area } from '../../model/topology.js';
import type { Failure } from '../failure.js';
import type { Graph } from './graph.js';
import type { Graphs } from './graphs.js';
import type { Calculation } from './topology.js';
import { Trees } from './trees.js';

export class View {
  private readonly trees = new Map<Graph, Trees>();

  constructor(
    readonly graphs: Graphs,
    readonly failure: Failure,
  ) {}

  treesIn(area: Area | undefined, calculation: Calculation): Trees {
    return this.treesOf(this.graphs.of(area, calculation));
  }

  treesOf(graph: Graph): Trees {
    return getOrAdd(this.trees, graph, () => new Trees(this.graphs, graph, this.failure));
  }
}
