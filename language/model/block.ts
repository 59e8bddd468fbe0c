/** Label blocks: an SRGB, an SRLB or a CA-SRGB. */

export const FIRST_LABEL = 16;
export const LAST_LABEL = 1_048_575;

export type Range = readonly [low: number, high: number];

export interface Block {
  /** Inclusive, in the order written. */
  readonly ranges: readonly Range[];
  readonly size: number;
  readonly text: string;
  /** Equal for blocks that give the same mapping, however it is cut into ranges. */
  readonly key: string;
}

const rangesText = (ranges: readonly Range[]): string =>
  ranges.map(range => range.join('-')).join(', ');

export function makeBlock(ranges: readonly Range[]): Block {
  const joined: [number, number][] = [];
  for (const [low, high] of ranges) {
    const last = joined.at(-1);
    if (last?.[1] === low - 1) last[1] = high;
    else joined.push([low, high]);
  }
  return {
    ranges,
    size: ranges.reduce((size, [low, high]) => size + high - low + 1, 0),
    text: rangesText(ranges),
    key: rangesText(joined),
  };
}

export const DEFAULT_SRGB = makeBlock([[16000, 23999]]);

/** Two of the ranges that share a label. */
export function overlapAmong(ranges: readonly Range[]): [Range, Range] | undefined {
  const sorted = ranges.toSorted((a, b) => a[0] - b[0]);
  const at = sorted.findIndex((range, i) => range[0] <= (sorted[i - 1]?.[1] ?? -1));
  return at < 0 ? undefined : [sorted[at - 1] as Range, sorted[at] as Range];
}

/** Why the ranges make no block. */
export function blockFault(ranges: readonly Range[]): string | undefined {
  for (const range of ranges) {
    if (range.some(label => label > LAST_LABEL))
      return `it goes past ${LAST_LABEL}, the highest MPLS label`;
    if (range[0] > range[1]) return `${rangesText([range])} is reversed`;
    if (range[0] < FIRST_LABEL)
      return `${rangesText([range])} starts among the reserved labels, 0 to 15`;
  }
  const overlap = overlapAmong(ranges);
  return overlap && `${rangesText([overlap[0]])} and ${rangesText([overlap[1]])} overlap`;
}

/** The range that holds `index`, and how many indexes the ranges before it hold. */
export function locate(block: Block, index: number): { low: number; skipped: number } | undefined {
  let skipped = 0;
  for (const [low, high] of block.ranges) {
    if (index - skipped <= high - low) return { low, skipped };
    skipped += high - low + 1;
  }
  return undefined;
}

/** The ranges count in the order written (RFC 8660, 2.4). */
export function labelAt(block: Block | undefined, index: number): number | undefined {
  const place = block && locate(block, index);
  return place && place.low + index - place.skipped;
}

export function indexOf(block: Block | undefined, label: number): number | undefined {
  let skipped = 0;
  for (const [low, high] of block?.ranges ?? []) {
    if (label >= low && label <= high) return skipped + label - low;
    skipped += high - low + 1;
  }
  return undefined;
}

export const sameBlock = (a: Block | undefined, b: Block | undefined): boolean => a?.key === b?.key;
