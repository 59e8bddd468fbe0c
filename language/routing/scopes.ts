/** Where a prefix is known: the areas that advertise it, and those that leaks let it reach. */
import {
  bordersOf,
  igpOf,
  isTransit,
  passes,
  type Borders,
  type Crossover,
} from '../model/areas.js';
import { getOrAdd } from '../model/collections.js';
import type { Network } from '../model/network.js';
import type { Area, Leak, Node, Prefix } from '../model/topology.js';

export type Scope = ReadonlySet<Area>;

/** A scope follows from the declarations alone, as if every area were whole. */
export class Scopes {
  private readonly borders: Borders;
  private readonly filters: readonly Leak[];
  private readonly byPrefix = new Map<Prefix, Scope>();
  /** Most prefixes of an area spread alike. */
  private readonly byLikeness = new Map<string, Scope>();

  constructor(private readonly network: Network) {
    this.borders = bordersOf(network);
    this.filters = network.leaks.filter(leak => leak.only);
  }

  of(prefix: Prefix): Scope {
    return getOrAdd(this.byPrefix, prefix, () =>
      getOrAdd(this.byLikeness, this.likenessOf(prefix), () => this.spread(prefix)),
    );
  }

  /** With no areas, every node is in the scope of every prefix. */
  holds(prefix: Prefix, node: Node): boolean {
    if (this.network.areas.size === 0 || prefix.owners.has(node)) return true;
    const scope = this.of(prefix);
    return node.areas.some(area => scope.has(area));
  }

  /** Whether one router is in the scope of both, and so would need one label for two (RFC 8604). */
  meet(a: Prefix, b: Prefix): boolean {
    if (this.network.areas.size === 0) return true;
    const isInScopeOfB = (node: Node): boolean => this.holds(b, node);
    return (
      [...a.owners.keys()].some(isInScopeOfB) ||
      [...this.of(a)].some(({ members }) => [...members].some(isInScopeOfB))
    );
  }

  /** Whether some router leaks the prefix from one area into the other, once it is in the first. */
  crosses(crossover: Crossover, prefix: Prefix): boolean {
    const mayLeak = (router: Node): boolean => isTransit(router) || prefix.owners.has(router);
    return this.borders
      .routersAt(crossover)
      .some(router => mayLeak(router) && this.borders.passageAt(router, crossover, prefix));
  }

  private likenessOf(prefix: Prefix): string {
    const owners = Array.from(prefix.owners, ([node, { areas }]) => {
      return [isTransit(node) ? '' : node.id, ...areas.map(area => area.id)].join();
    });
    return owners.join(' ') + this.filters.map(leak => (passes(leak, prefix) ? '+' : '-')).join('');
  }

  private spread(prefix: Prefix): Scope {
    const scope = new Set<Area>();
    const reachedIgps = new Set<Area>();
    let origins = [...prefix.owners.values()].flatMap(({ areas }) => areas);
    while (origins.length > 0) {
      for (const area of origins) reachedIgps.add(igpOf(area));
      for (const area of this.withinIgps(origins, prefix)) scope.add(area);
      const onward = this.borders.betweenIgps.filter(
        ({ from, to }) => scope.has(from) && !reachedIgps.has(igpOf(to)),
      );
      origins = onward.filter(crossover => this.crosses(crossover, prefix)).map(({ to }) => to);
    }
    return scope;
  }

  /** Up into each backbone, and from there down. */
  private withinIgps(origins: readonly Area[], prefix: Prefix): Area[] {
    const goesUp = (from: Area): boolean =>
      !from.backbone || this.crosses({ from, to: from.backbone }, prefix);
    const backbones = new Set(origins.filter(goesUp).map(igpOf));
    const below = [...this.network.areas.values()].filter(to => {
      const from = to.backbone;
      return from !== undefined && backbones.has(from) && this.crosses({ from, to }, prefix);
    });
    return [...origins, ...backbones, ...below];
  }
}
