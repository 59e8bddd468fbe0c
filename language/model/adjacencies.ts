/** A node's neighbours, and the links that lead to them. */
import type { Adjacency, Node, Port } from './topology.js';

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
