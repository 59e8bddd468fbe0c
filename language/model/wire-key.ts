/** A link's identity from one version of a network to the next. */
import { adjacenciesBetween } from './adjacencies.js';
import { getOrAdd } from './collections.js';
import { wireText } from './notation.js';
import type { Port, Wire } from './topology.js';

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
