/** A link's identity from one version of a network to the next. */
import { adjacenciesBetween } from './adjacencies.js';
import { getOrAdd } from './collections.js';
import { wireText } from './notation.js';
import type { Link, Port, Wire } from './topology.js';

const wireKeys = new WeakMap<Wire, string>();

/** By names alone, so that it also finds the link in another version of the network. */
export function wireKey(wire: Wire): string {
  return getOrAdd(wireKeys, wire, () => (wire.kind === 'link' ? linkKey(wire) : wireText(wire)));
}

function linkKey(link: Link): string {
  const ends = link.ports.map(port => port.node.name).sort();
  return JSON.stringify([...ends, link.name ?? placeAmongUnnamed(link)]);
}

function placeAmongUnnamed(link: Link): number {
  const [a, b] = link.ports as [Port, Port];
  const parallel = adjacenciesBetween(a.node, b.node).map(({ port }) => port.link);
  return parallel.filter(other => other.name === undefined).indexOf(link);
}
