/** The part of the network that one shortest-path computation sees, and its costs. */
import { farEnd } from '../../model/adjacencies.js';
import { exclusionOf, metricOf, numberOf, takesPart } from '../../model/algorithms.js';
import { mayJoin } from '../../model/areas.js';
import type { Family } from '../../model/ip.js';
import {
  MAX_METRIC,
  type Area,
  type FlexAlgo,
  type Node,
  type Port,
} from '../../model/topology.js';

/** How links are chosen and priced, in whichever area. */
export interface Calculation {
  readonly algorithm: FlexAlgo | undefined;
  readonly family: Family;
}

export class Topology {
  /** The same in each version of a network. */
  readonly name: string;

  /** `area` is undefined in a network that declares none. */
  constructor(
    readonly area: Area | undefined,
    readonly calculation: Calculation,
  ) {
    this.name = JSON.stringify([numberOf(calculation.algorithm), calculation.family, area?.name]);
  }

  holds(node: Node): boolean {
    return (this.area?.members.has(node) ?? true) && takesPart(node, this.calculation.algorithm);
  }

  /** Of the direction that leaves by the port; `Infinity` if that carries no route. */
  costOf(port: Port): number {
    const { link } = port;
    const { algorithm, family } = this.calculation;
    if (!mayJoin(link, this.area) || (link.family ?? family) !== family) return Infinity;
    const far = link.kind === 'lan' ? undefined : farEnd(port);
    if (!this.holds(port.node) || (far && !this.holds(far))) return Infinity;
    if (algorithm) {
      const isLeftOut = exclusionOf(algorithm, port, { far, family }) !== undefined;
      return isLeftOut ? Infinity : (metricOf(port, algorithm.metricType, family) ?? Infinity);
    }
    // A direction with the highest metric is on no shortest path (RFC 5305, 3).
    const metric = metricOf(port, 'igp', family) ?? Infinity;
    return metric < MAX_METRIC ? metric : Infinity;
  }
}
