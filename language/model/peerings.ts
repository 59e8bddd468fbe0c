/** Egress peerings, and the exits that they give to a destination. */
import { covers, type IpPrefix } from './ip.js';
import type { Node, Peer, Peering, PeerLink } from './topology.js';

export function peeringLinks(peering: Peering): readonly PeerLink[] {
  switch (peering.kind) {
    case 'peer':
      return peering.links;
    case 'peer-link':
      return [peering];
    case 'peer-set':
      return peering.members.flatMap(peer => peer.links);
  }
}

export const peersOf = (peering: Peering): Peer[] => [
  ...new Set(peeringLinks(peering).map(link => link.peer)),
];

export const peeringNode = (peering: Peering): Node =>
  peering.kind === 'peer-link' ? peering.peer.node : peering.node;

export function peeringsAt(node: Node): Peering[] {
  return [
    ...node.peers.flatMap(peer => [peer, ...peer.links.filter(link => link.name !== undefined)]),
    ...node.peerSets,
  ];
}

export const PEERING_KIND = {
  'peer': 'PeerNode',
  'peer-link': 'PeerAdj',
  'peer-set': 'PeerSet',
} as const;

export interface Exit {
  peer: Peer;
  route: Peer['routes'][number];
}

/** The peers with a route that covers `destination`: longest match first, then shortest AS path. */
export function exitsFor(destination: IpPrefix, peers: readonly Peer[]): Exit[] {
  const better = (a: Exit, b: Exit): number =>
    b.route.prefix.length - a.route.prefix.length || a.route.asPath.length - b.route.asPath.length;
  return peers
    .flatMap(peer =>
      peer.routes
        .filter(route => covers(route.prefix, destination))
        .map(route => ({ peer, route }))
        .sort(better)
        .slice(0, 1),
    )
    .sort(better);
}
