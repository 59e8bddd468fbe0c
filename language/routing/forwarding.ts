/** Where each table entry sends a packet, and with which labels, in one view of the network. */
import type { Network } from '../model/network.js';
import { peeringLinks } from '../model/peerings.js';
import type { LabelledPrefix } from '../model/prefixes.js';
import {
  byDeclaration,
  isSr,
  type Adjacency,
  type Node,
  type Peer,
  type PeerLink,
  type Prefix,
  type Wire,
} from '../model/topology.js';
import type { Entry, Onward } from './entries.js';
import { explicitNull, srgbLabel, type Label } from './label.js';
import { tunnelBetween, type Tunnel } from './tunnel.js';
import type { View } from './view.js';

export interface Out {
  readonly wire: Wire;
  readonly to: Node | Peer;
  /** They replace the top label; none is a pop. */
  readonly labels: readonly Label[];
  readonly tunnel: Tunnel | undefined;
  /** Set if it stands in for a next hop that has failed. */
  readonly standIn?: string;
}

export interface Choice {
  readonly outs: readonly Out[];
  /** Why next hops were left out. */
  readonly refusals: readonly string[];
  /** A peering's backup is to pop the label and route by IP. */
  readonly ipLookup?: boolean;
}

/** The tables as a walk sees them. */
export interface DataPlane {
  readonly network: Network;
  /** Says what has failed. */
  readonly view: View;
  forward(node: Node, entry: Onward): Choice;
  /** The next hops of a tunnelled packet. */
  route(node: Node, to: Node): Adjacency[];
  /** Whether the entry has left the tables with what failed. */
  isWithdrawn(entry: Entry): boolean;
}

/** The labels to send to `reader`, or why it can read none. Its flag counts only where it owns the prefix (RFC 8667, 2.1.1.3). */
export function outgoingLabels(prefix: LabelledPrefix, reader: Node): Label[] | string {
  if (!isSr(reader)) return `${reader.name} reads no labels`;
  switch (prefix.owners.get(reader)?.flag) {
    case 'php':
      return [];
    case 'explicit-null':
      return [explicitNull(prefix.ip.family)];
    default: {
      const label = srgbLabel(reader, prefix);
      if (label) return [label];
      return reader.srgb
        ? `${reader.name}'s SRGB ${reader.srgb.text} cannot hold index ${prefix.index}`
        : `${reader.name} has no valid SRGB`;
    }
  }
}

export const peerOut = (link: PeerLink): Out => ({
  wire: link,
  to: link.peer,
  labels: [],
  tunnel: undefined,
});

/** The node that reads the labels of `out`. */
export const readerOf = (out: Out): Node | Peer => out.tunnel?.to ?? out.to;

export function choiceOf(results: readonly (Out | string)[]): Choice {
  return {
    outs: results.filter(result => typeof result !== 'string'),
    refusals: [...new Set(results.filter(result => typeof result === 'string'))],
  };
}

/** Converged tables. */
export class Forwarding implements DataPlane {
  readonly network: Network;

  constructor(readonly view: View) {
    this.network = view.network;
  }

  forward(node: Node, entry: Onward): Choice {
    switch (entry.kind) {
      case 'prefix':
        return this.over(this.view.nextHops(node, entry.prefix), entry.prefix);
      case 'adjacency':
        return choiceOf(
          entry.adjacencies
            .filter(({ port, to }) => this.view.canCross(port.link, to))
            .map(adjacencyOut),
        );
      case 'peering':
        return choiceOf(
          peeringLinks(entry.peering)
            .filter(link => this.view.canCross(link, link.peer))
            .map(peerOut),
        );
    }
  }

  route(node: Node, to: Node): Adjacency[] {
    return this.view.nextHops(node, to);
  }

  isWithdrawn(entry: Entry): boolean {
    const { view } = this;
    if (view.failure.nodes.size + view.failure.wires.size === 0) return false;
    switch (entry.kind) {
      case 'prefix':
        return [...entry.prefix.owners.keys()].every(owner => view.failure.nodes.has(owner));
      case 'adjacency':
        return !entry.adjacencies.some(({ port, to }) => view.canCross(port.link, to));
      case 'peering':
        return !peeringLinks(entry.peering).some(link => view.canCross(link, link.peer));
      default:
        return false;
    }
  }

  /** The outs towards `prefix` by these next hops. */
  over(hops: readonly Adjacency[], prefix: LabelledPrefix): Choice {
    return choiceOf(
      hops.flatMap(({ port, to }): (Out | string)[] => {
        if (port.link.mpls && to.role !== 'ip-only') {
          const labels = outgoingLabels(prefix, to);
          return [
            typeof labels === 'string'
              ? labels
              : { wire: port.link, to, labels, tunnel: undefined },
          ];
        }
        // The owner at the tunnel's end counts as the next hop for the label (RFC 8663, 3.1).
        const obstacle = port.link.mpls
          ? `${to.name} is IP-only`
          : `the link to ${to.name} carries no MPLS`;
        return this.ownersReachedFrom(to, prefix).map(owner => {
          const tunnel = tunnelBetween(port.node, owner);
          if (typeof tunnel === 'string') return `${obstacle}, and ${tunnel}`;
          const labels = outgoingLabels(prefix, owner);
          return typeof labels === 'string' ? labels : { wire: port.link, to, labels, tunnel };
        });
      }),
    );
  }

  /** The owners at which packets for `prefix` arrive from `starts`, by usable next hops, in the order declared. */
  landing(starts: readonly Node[], prefix: LabelledPrefix): Node[] {
    return ownersReached(starts, prefix, node =>
      this.forward(node, { kind: 'prefix', prefix }).outs.map(out => readerOf(out) as Node),
    );
  }

  private ownersReachedFrom(start: Node, prefix: Prefix): Node[] {
    if (prefix.owners.size === 1) return [...prefix.owners.keys()];
    return ownersReached([start], prefix, node =>
      this.view.nextHops(node, prefix).map(hop => hop.to),
    );
  }
}

function ownersReached(
  starts: readonly Node[],
  prefix: Prefix,
  next: (node: Node) => Node[],
): Node[] {
  const seen = new Set(starts);
  for (const node of seen)
    if (!prefix.owners.has(node)) for (const onward of next(node)) seen.add(onward);
  return [...seen].filter(node => prefix.owners.has(node)).sort(byDeclaration);
}

/** An adjacency label pops; over a link without MPLS it tunnels to the neighbour (RFC 8663, 3.2.3). */
function adjacencyOut({ port, to }: Adjacency): Out | string {
  const tunnel = port.link.mpls ? undefined : tunnelBetween(port.node, to);
  return typeof tunnel === 'string'
    ? `the link to ${to.name} carries no MPLS, and ${tunnel}`
    : { wire: port.link, to, labels: [], tunnel };
}
