/** Which areas a link is in, where areas meet, and what the leaks there let through. */
import { getOrAdd, groupBy } from './collections.js';
import { covers } from './ip.js';
import type { Network } from './network.js';
import {
  byDeclaration,
  type Area,
  type Leak,
  type Link,
  type Node,
  type Prefix,
} from './topology.js';

/** How a prefix gets from one area into another at a router. With no `leak`, it is by default. */
export interface Passage {
  readonly leak: Leak | undefined;
}

/** From one area into another. */
export interface Crossover {
  readonly from: Area;
  readonly to: Area;
}

const BY_DEFAULT: Passage = { leak: undefined };

/** A backbone stands for its IGP. */
export const igpOf = (area: Area): Area => area.backbone ?? area;

export const isBorder = (node: Node): boolean => node.areas.length > 1;

/** No shortest path runs through any other node, and it leaks only its own prefixes. */
export const isTransit = (node: Node): boolean => !node.overload && node.role !== 'host';

/** Whether the area's settings and the link's let it join two of the area's members. */
export function mayJoin(link: Link, area: Area | undefined): boolean {
  return link.areas === undefined || (area !== undefined && link.areas.includes(area));
}

/** Those that hold both ends, or two members of a LAN, and that the link does not rule out. */
export function areasOfLink(link: Link): Area[] {
  const holders = groupBy(
    link.ports.flatMap(({ node }) => node.areas),
    area => area,
  );
  const shared = [...holders].filter(([area, ends]) => ends.length > 1 && mayJoin(link, area));
  return shared.map(([area]) => area).sort((a, b) => a.id - b.id);
}

export function routersInBoth({ from, to }: Crossover): Node[] {
  const [fewer, more] = from.members.size < to.members.size ? [from, to] : [to, from];
  return [...fewer.members].filter(node => more.members.has(node)).sort(byDeclaration);
}

/** Within an IGP, leaks run only between an area and its backbone. */
export function mayLeak({ from, to }: Crossover): boolean {
  return igpOf(from) !== igpOf(to) || from.backbone === to || to.backbone === from;
}

/** A destination that is no prefix, such as a node, passes only where everything does. */
export function passes({ only }: Leak, prefix: Prefix | undefined): boolean {
  if (!only) return true;
  if (!prefix) return false;
  return only.prefixes.has(prefix) || only.ranges.some(range => covers(range, prefix.ip));
}

const known = new WeakMap<Network, Borders>();

export function bordersOf(network: Network): Borders {
  return getOrAdd(known, network, () => new Borders(network));
}

export class Borders {
  /** Each pair of areas in different IGPs that some leak is stated for. */
  readonly betweenIgps: readonly Crossover[];
  private readonly leaks: ReadonlyMap<number, Leak[]>;
  private readonly routers = new Map<number, readonly Node[]>();

  constructor(private readonly network: Network) {
    const byCrossover = groupBy(network.leaks, leak => this.keyOf(leak));
    const firsts = Array.from(byCrossover.values(), ([first]) => first);
    this.leaks = byCrossover;
    this.betweenIgps = firsts.filter(({ from, to }) => igpOf(from) !== igpOf(to));
  }

  routersAt(crossover: Crossover): readonly Node[] {
    return getOrAdd(this.routers, this.keyOf(crossover), () => routersInBoth(crossover));
  }

  statedLeaks(crossover: Crossover): readonly Leak[] {
    return this.leaks.get(this.keyOf(crossover)) ?? [];
  }

  /** A stated leak replaces the default. Of several, the first that passes the prefix counts. */
  passageAt(router: Node, crossover: Crossover, prefix: Prefix | undefined): Passage | undefined {
    const stated = this.statedLeaks(crossover);
    if (stated.length === 0) return leaksByDefault(crossover) ? BY_DEFAULT : undefined;
    const leak = stated.find(each => (each.at?.has(router) ?? true) && passes(each, prefix));
    return leak && { leak };
  }

  private keyOf({ from, to }: Crossover): number {
    return from.id * this.network.areas.size + to.id;
  }
}

/** Up to the backbone; under OSPF also down from it (RFC 5302, 3.1; RFC 2328, 12.4.3). */
export function leaksByDefault({ from, to }: Crossover): boolean {
  return from.backbone === to || (to.backbone === from && from.protocol === 'ospf');
}
