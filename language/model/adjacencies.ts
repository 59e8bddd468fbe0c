/** A node's neighbours, and the links that lead to them. */
import {
  isLink,
  type Adjacency,
  type Link,
  type Node,
  type Port,
  type Stated,
  type Wire,
} from './topology.js';

export function adjacenciesOn(port: Port): Adjacency[] {
  const farPorts = port.link.ports.filter(far => far !== port);
  return farPorts.map(far => ({ kind: 'adjacency', port, to: far.node }));
}

export const adjacenciesOf = (node: Node): Adjacency[] => node.ports.flatMap(adjacenciesOn);

export function adjacenciesBetween(from: Node, to: Node): Adjacency[] {
  if (from === to) return [];
  const shared = from.ports.filter(port => portOn(port.link, to));
  return shared.map(port => ({ kind: 'adjacency', port, to }));
}

/** A node is listed once for each link that it is on. */
export function nodeAndNeighbours(node: Node): Node[] {
  return node.ports.flatMap(({ link }) => link.ports.map(port => port.node));
}

/** The node at the other end of a point-to-point link. */
export function farEnd(port: Port): Node {
  const [a, b] = port.link.ports as [Port, Port];
  return port === a ? b.node : a.node;
}

export function portOn(link: Link, node: Node): Port | undefined {
  // A LAN may have thousands of members, and a node thousands of links, but seldom both.
  if (link.kind === 'lan') return node.ports.find(port => port.link === link);
  return link.ports.find(port => port.node === node);
}

/** The MSD for what a node sends over a wire. A link's overrides its own (RFC 8491, 4). */
export function msdOver(wire: Wire, node: Node): Stated<number> | undefined {
  const port = isLink(wire) ? portOn(wire, node) : undefined;
  return port?.msd ?? node.msd;
}
