/** An index for a new SID. */
import { FIRST_LABEL, LAST_LABEL } from './block.js';
import type { Network } from './network.js';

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
