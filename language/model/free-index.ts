/** An index for a new SID. */
import { FIRST_LABEL, LAST_LABEL } from './block.js';
import { defined, minOf } from './collections.js';
import type { Network } from './network.js';
import { statedSids } from './prefixes.js';

/**
 * The lowest index above `after` that is free, with its twins, and in every block. Failing that,
 * the lowest.
 */
export function nextFreeIndex(network: Network, after = 0): number | undefined {
  const claims = statedSids(network).flatMap(sid => sid.claims);
  const used = new Set(claims.map(claim => claim.index));
  const twinOffsets = Array.from(network.algorithms.values(), ({ sidOffset }) => sidOffset);
  const offsets = [0, ...defined(twinOffsets)];
  const blocks = defined(network.nodes.flatMap(node => [node.srgb, node.caSrgb]));
  const smallestBlock = minOf(blocks, block => block.size);
  const end = Math.min(smallestBlock, LAST_LABEL);

  function firstFreeFrom(start: number): number | undefined {
    for (let index = start; index < end; index++) {
      if (offsets.every(offset => !used.has(index + offset))) return index;
    }
    return undefined;
  }

  // In the index scheme an index is also a label, and those below 16 are reserved.
  const lowest = network.scheme === 'index' ? FIRST_LABEL : 1;
  return firstFreeFrom(Math.max(after + 1, lowest)) ?? firstFreeFrom(lowest);
}
