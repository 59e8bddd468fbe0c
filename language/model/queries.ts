/** Small questions about the network that need no routing. */
import { FIRST_LABEL, labelAt, LAST_LABEL } from './block.js';
import { getOrAdd } from './collections.js';
import { covers, type Family, type IpPrefix } from './ip.js';
import type {
  Adjacency,
  Advert,
  Link,
  Network,
  Node,
  Peer,
  Peering,
  PeerLink,
  Port,
  Prefix,
  Wire,
} from './network.js';
import { spell } from './words.js';

export const isSr = (node: Node): boolean => node.role === 'router';

export const isAnycast = (prefix: Prefix): boolean =>
  prefix.group !== undefined || prefix.owners.size > 1;

export const ownersOf = (prefix: Prefix): Node[] => [...prefix.owners.keys()].sort(byDeclaration);

export const byDeclaration = (a: Node, b: Node): number => a.id - b.id;

/** The advert that a node's name stands for in a segment list. */
export function nodeSid(node: Node, family?: Family): Advert | undefined {
  const withSid = node.adverts.filter(
    advert => advert.sid && (!family || advert.ip.family === family),
  );
  return withSid.find(advert => advert.loopback) ?? withSid[0];
}

export function loopback(node: Node, family: Family): IpPrefix | undefined {
  return node.adverts.find(advert => advert.loopback && advert.ip.family === family)?.ip;
}

export const routerId = (node: Node): string | undefined => loopback(node, 'ipv4')?.address;

export type LabelledPrefix = Prefix & { index: number };

export const hasIndex = (prefix: Prefix | undefined): prefix is LabelledPrefix =>
  prefix?.index !== undefined;

/** The prefixes that hold an index, lowest index first. */
export function labelledPrefixes(network: Network): LabelledPrefix[] {
  return [...network.byIndex.values()].filter(hasIndex).sort((a, b) => a.index - b.index);
}

/** Its index lost no conflict and fits the SRGB of each SR node that owns it. */
export function hasValidIndex(prefix: LabelledPrefix): boolean {
  return [...prefix.owners.keys()].every(
    owner => !isSr(owner) || labelAt(owner.srgb, prefix.index) !== undefined,
  );
}

export function adjacenciesOn(port: Port): Adjacency[] {
  return port.link.ports
    .filter(far => far !== port)
    .map(far => ({ kind: 'adjacency', port, to: far.node }));
}

export function adjacenciesBetween(from: Node, to: Node): Adjacency[] {
  const shared = (port: Port): boolean =>
    port.link.kind === 'link'
      ? port.link.ports.some(far => far !== port && far.node === to)
      : from !== to && to.ports.some(far => far.link === port.link);
  return from.ports.filter(shared).map(port => ({ kind: 'adjacency', port, to }));
}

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

const onName = (name: string | undefined): string =>
  name === undefined ? '' : ` on ${spell(name)}`;

/** The segment that stands for a peering. */
export function peeringText(peering: Peering): string {
  const far =
    peering.kind === 'peer-link'
      ? spell(peering.peer.name) + onName(peering.name)
      : spell(peering.name);
  return `${spell(peeringNode(peering).name)} -> ${far}`;
}

/** The segment that stands for an adjacency, with `on` only where there is a choice. */
export function adjacencyText({ port, to }: Adjacency): string {
  const choice = adjacenciesBetween(port.node, to).length > 1;
  return `${spell(port.node.name)} -> ${spell(to.name)}${choice ? onName(port.link.name) : ''}`;
}

/** A link as a failure or an expectation names it. */
export function wireText(wire: Wire): string {
  if (wire.kind === 'lan') return spell(wire.name ?? '');
  const ends =
    wire.kind === 'peer-link' ? [wire.peer.node, wire.peer] : wire.ports.map(port => port.node);
  return ends.map(end => spell(end.name)).join(' -- ') + onName(wire.name);
}

const wireKeys = new WeakMap<Wire, string>();

/** By names alone, so that it also finds the link in another version of the network. */
export function wireKey(wire: Wire): string {
  return getOrAdd(wireKeys, wire, () => {
    if (wire.kind !== 'link') return wireText(wire);
    const [a, b] = wire.ports as [Port, Port];
    const unnamed = adjacenciesBetween(a.node, b.node).filter(
      ({ port }) => port.link.name === undefined,
    );
    return JSON.stringify([
      ...[a.node.name, b.node.name].sort(),
      wire.name ?? unnamed.findIndex(({ port }) => port === a),
    ]);
  });
}

export const isLink = (wire: Wire): wire is Link => wire.kind !== 'peer-link';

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

/** The lowest index above `after` that no SID states and every block can hold; else the lowest such from 1. */
export function nextFreeIndex(network: Network, after = 0): number | undefined {
  const used = new Set(
    [...network.prefixes.values()].flatMap(prefix => prefix.claims.map(claim => claim.index)),
  );
  const room = network.nodes.reduce(
    (least, node) => Math.min(least, node.srgb?.size ?? least, node.caSrgb?.size ?? least),
    LAST_LABEL,
  );
  const lowest = network.scheme === 'index' ? FIRST_LABEL : 1;
  for (const start of [Math.max(after + 1, lowest), lowest]) {
    for (let index = start; index < room; index++) if (!used.has(index)) return index;
  }
  return undefined;
}

/** `stem`, or with the first number that makes it new. */
export function freshName(stem: string, isTaken: (name: string) => boolean): string {
  let name = stem;
  for (let n = 2; isTaken(name); n++) name = `${stem}${String(n)}`;
  return name;
}
