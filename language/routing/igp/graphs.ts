/** A network's graphs, each built when it is first asked for, and the cache of their trees. */
import { getOrAdd } from '../../model/collections.js';
import type { Family } from '../../model/ip.js';
import type { Network } from '../../model/network.js';
import type { Area, FlexAlgo, Link } from '../../model/topology.js';
import { buildGraph, sameGraph, type Graph } from './graph.js';
import { Topology, type Calculation } from './topology.js';
import { TreeCache } from './tree-cache.js';

export class Graphs {
  readonly cache: TreeCache;
  /** Unless some link tells them apart, IPv6 routes as IPv4 does and shares its trees. */
  readonly familiesDiffer: boolean;
  private readonly calculations = new Map<FlexAlgo | undefined, Record<Family, Calculation>>();
  private readonly graphs = new Map<Calculation, Map<Area | undefined, Graph>>();

  /** `previous` are those before an edit. Their trees are kept if the edit left them alone. */
  constructor(
    readonly network: Network,
    previous?: Graphs,
  ) {
    this.familiesDiffer = network.links.some(tellsFamiliesApart);
    this.cache = previous && this.areLike(previous) ? previous.cache : new TreeCache();
  }

  /** The same object for all that route alike. */
  calculationFor(algorithm: FlexAlgo | undefined, family: Family): Calculation {
    const byFamily = getOrAdd(this.calculations, algorithm, () => ({
      ipv4: { algorithm, family: 'ipv4' as const },
      ipv6: { algorithm, family: 'ipv6' as const },
    }));
    return this.familiesDiffer ? byFamily[family] : byFamily.ipv4;
  }

  of(area: Area | undefined, calculation: Calculation): Graph {
    const byArea = getOrAdd(this.graphs, calculation, () => new Map<Area | undefined, Graph>());
    return getOrAdd(byArea, area, () => buildGraph(this.network, new Topology(area, calculation)));
  }

  /** Every graph counts, built or not: either version may go on to add trees to the cache. */
  private areLike(previous: Graphs): boolean {
    const own = this.all();
    const others = previous.all();
    const isLike = (graph: Graph, other: Graph | undefined): boolean =>
      other?.topology.name === graph.topology.name && sameGraph(graph, other);
    return own.length === others.length && own.every((graph, i) => isLike(graph, others[i]));
  }

  private all(): Graph[] {
    const { areas, algorithms } = this.network;
    const families: Family[] = this.familiesDiffer ? ['ipv4', 'ipv6'] : ['ipv4'];
    const calculations = [undefined, ...algorithms.values()].flatMap(algorithm =>
      families.map(family => this.calculationFor(algorithm, family)),
    );
    const parts = areas.size > 0 ? [...areas.values()] : [undefined];
    return calculations.flatMap(calculation => parts.map(area => this.of(area, calculation)));
  }
}

function tellsFamiliesApart({ family, ports }: Link): boolean {
  return family !== undefined || ports.some(port => port.ipv6Metric !== undefined);
}
