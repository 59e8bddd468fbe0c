/** Pairs off two lists that are in the same order, where one may have more items. */

interface AlignedPair<Left, Right> {
  left: Left;
  right: Right;
}

/** Each item of the shorter list gets a partner, so that the sum of the fits is the highest. */
export function alignInOrder<Left, Right>(
  lefts: readonly Left[],
  rights: readonly Right[],
  fit: (left: Left, right: Right) => number,
): AlignedPair<Left, Right>[] {
  const count = Math.min(lefts.length, rights.length);
  const surplus = Math.abs(lefts.length - rights.length);
  const isLeftLonger = lefts.length > rights.length;
  const pairAt = (place: number, skipped: number): AlignedPair<Left, Right> => ({
    left: lefts[isLeftLonger ? place + skipped : place] as Left,
    right: rights[isLeftLonger ? place : place + skipped] as Right,
  });
  if (surplus === 0) return lefts.map((_, place) => pairAt(place, 0));

  const totals = bestTotals(count, surplus, (place, skipped) => {
    const { left, right } = pairAt(place, skipped);
    return fit(left, right);
  });
  return skipsBehind(totals).map((skipped, place) => pairAt(place, skipped));
}

/**
 * `totals[place][skipped]` is the best sum of fits up to that place in the shorter list, if that
 * many items of the longer list have been skipped by then.
 */
function bestTotals(
  count: number,
  mostSkipped: number,
  fit: (place: number, skipped: number) => number,
): number[][] {
  const totals: number[][] = [];
  for (let place = 0; place < count; place++) {
    const previous = totals.at(-1);
    const row: number[] = [];
    let bestBefore = -Infinity;
    for (let skipped = 0; skipped <= mostSkipped; skipped++) {
      bestBefore = Math.max(bestBefore, previous?.[skipped] ?? 0);
      row.push(bestBefore + fit(place, skipped));
    }
    totals.push(row);
  }
  return totals;
}

/** Traces the best total back, to the number skipped at each place. It never falls. */
function skipsBehind(totals: readonly number[][]): number[] {
  const skips: number[] = [];
  let skipped = Infinity;
  for (const row of totals.toReversed()) {
    const possible = row.slice(0, skipped + 1);
    skipped = possible.indexOf(Math.max(...possible));
    skips.push(skipped);
  }
  return skips.reverse();
}
