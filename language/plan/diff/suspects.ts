/** The nodes whose table entry for a SID could differ in two versions of a network. */
import { nodeAndNeighbours } from '../../model/adjacencies.js';
import { unique } from '../../model/collections.js';
import type { Node, PrefixSid } from '../../model/topology.js';
import { wireKey } from '../../model/wire-key.js';
import type { RouteChanges } from '../../routing/igp/routing.js';
import type { ChangedParts } from './changed-parts.js';
import { mayStartTunnel, type PairDiff } from './pair-diff.js';
import type { Versions } from './revision.js';

export class Suspects {
  /** Suspects for every SID: edited, next to an edit, or where a tunnel may start. */
  private readonly touched: Node[] = [];
  private readonly routeChanges: RouteChanges;

  constructor(
    private readonly pairDiff: PairDiff,
    private readonly changed: ChangedParts,
  ) {
    const { engines, twins } = pairDiff;
    for (const [node, twin] of twins) {
      if (this.isTouched(node) || this.isTouched(twin)) this.touched.push(node);
    }
    this.routeChanges = engines.current.intact.routing.changesSince(
      engines.old.intact.routing,
      twins,
    );
  }

  of({ old, current }: Versions<PrefixSid>): Node[] {
    const { isNetworkWide, prefixes } = this.changed;
    if (isNetworkWide || prefixes.has(current.prefix.ip.text)) {
      return [...this.pairDiff.twins.keys()];
    }
    return unique([...this.touched, ...this.routeChanges(old, current)]);
  }

  private isTouched(node: Node): boolean {
    const { nodes, links } = this.changed;

    if (node.ports.some(({ link }) => links.has(wireKey(link)))) return true;
    if (nodeAndNeighbours(node).some(near => nodes.has(near.name))) return true;
    // What a tunnel carries depends on its far end, and its way on all that lies between.
    return this.pairDiff.haveTunnels && mayStartTunnel(node);
  }
}
