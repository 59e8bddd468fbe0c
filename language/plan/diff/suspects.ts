/** The nodes whose table entry for a SID could differ in two versions of a network. */
import { adjacenciesOf, nodeAndNeighbours } from '../../model/adjacencies.js';
import { unique } from '../../model/collections.js';
import type { Network } from '../../model/network.js';
import type { Node, PrefixSid } from '../../model/topology.js';
import { wireKey } from '../../model/wire-key.js';
import type { Engine } from '../../routing/engine.js';
import { tunnelCause } from '../../routing/forwarding.js';
import type { RouteChanges } from '../../routing/igp/routing.js';
import type { ChangedParts } from './changed-parts.js';
import type { Versions } from './walk-diff.js';

export class Suspects {
  /** Each node of the current version that the old one has too, and its old self. */
  readonly twins = new Map<Node, Node>();
  /** Whether either version could put a packet in a tunnel. */
  readonly haveTunnels: boolean;
  /** Suspects for every SID: edited, next to an edit, or where a tunnel may start. */
  private readonly touched: Node[] = [];
  private readonly routeChanges: RouteChanges;

  constructor(
    { old, current }: Versions<Engine>,
    private readonly changed: ChangedParts,
  ) {
    this.haveTunnels = allowsTunnels(old.network) || allowsTunnels(current.network);
    for (const node of current.network.nodes) {
      const twin = old.network.names.get(node.name);
      if (twin?.kind !== 'node') continue;
      this.twins.set(node, twin);
      if (this.isTouched(node) || this.isTouched(twin)) this.touched.push(node);
    }
    this.routeChanges = current.intact.routing.changesSince(old.intact.routing, this.twins);
  }

  of({ old, current }: Versions<PrefixSid>): Node[] {
    const { isNetworkWide, prefixes } = this.changed;
    if (isNetworkWide || prefixes.has(current.prefix.ip.text)) return [...this.twins.keys()];
    return unique([...this.touched, ...this.routeChanges(old, current)]);
  }

  private isTouched(node: Node): boolean {
    const { nodes, links } = this.changed;
    if (nodes.has(node.name)) return true;
    if (node.ports.some(({ link }) => links.has(wireKey(link)))) return true;
    if (nodeAndNeighbours(node).some(near => nodes.has(near.name))) return true;
    // What a tunnel carries depends on its far end, and its way on all that lies between.
    return this.haveTunnels && mayStartTunnel(node);
  }
}

function allowsTunnels({ nodes }: Network): boolean {
  return nodes.some(node => node.encap) && nodes.some(mayStartTunnel);
}

function mayStartTunnel(node: Node): boolean {
  return adjacenciesOf(node).some(adjacency => tunnelCause(adjacency) !== undefined);
}
