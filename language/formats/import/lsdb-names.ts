/** FRRouting heads each LSP with a host name, but names neighbours by system ID. This finds which is which. */
import { groupBy, unique } from '../../model/collections.js';
import { addressBits } from '../../model/ip.js';
import { SYSTEM_ID, type Lsp } from './lsdb-syntax.js';

/** More IDs and LSPs than this without a partner, and the order says too little. */
const MOST_UNMATCHED = 50;

/**
 * LSPs are printed in the order of their system IDs, so the sorted IDs line up with the names. Where one list is
 * the longer, the gaps go where the evidence fits best: a router has as many neighbours as name it, and shares subnets with them.
 * `lsps` are those of one level of one dump.
 */
export function matchSystemIds(
  lsps: readonly Lsp[],
  isKnown: (id: string) => boolean,
): Map<string, Lsp> {
  const mentions = groupBy(
    lsps.flatMap(lsp =>
      lsp.neighbours
        .filter(
          ({ system, circuit }) => circuit === '00' && SYSTEM_ID.test(system) && !isKnown(system),
        )
        .map(({ system }) => ({ system, lsp })),
    ),
    ({ system }) => system,
  );
  const ids = [...mentions.keys()].sort((a, b) => (a.toLowerCase() < b.toLowerCase() ? -1 : 1));
  const routers = fragmentsByRouter(lsps)
    .filter(
      ([first]) =>
        !SYSTEM_ID.test(first.system) &&
        !first.systemId &&
        !isKnown(`name ${first.hostname ?? first.system}`),
    )
    .filter(own => own.some(lsp => lsp.neighbours.length > 0));
  const surplus = ids.length - routers.length;
  if (ids.length === 0 || Math.abs(surplus) > MOST_UNMATCHED) return new Map();

  const subnets = (some: readonly Lsp[]): string[] =>
    unique(
      some
        .flatMap(lsp => lsp.prefixes)
        .filter(({ ip }) => ip.length < addressBits(ip.family))
        .map(({ ip }) => ip.text),
    );
  const ofRouter = routers.map(own => ({
    degree: own.flatMap(lsp => lsp.neighbours).length,
    subnets: new Set(subnets(own)),
  }));
  const fit = (i: number, r: number): number => {
    const namers = mentions.get(ids[i] ?? '')?.map(({ lsp }) => lsp) ?? [];
    const { degree = 0, subnets: own = new Set() } = ofRouter[r] ?? {};
    if (namers.some(lsp => routers[r]?.includes(lsp))) return -100;
    return (
      namers.filter(lsp => subnets([lsp]).some(text => own.has(text))).length -
      Math.abs(degree - namers.length)
    );
  };
  const gaps =
    surplus === 0
      ? undefined
      : bestGaps(Math.min(ids.length, routers.length), Math.abs(surplus), (k, skipped) =>
          surplus > 0 ? fit(k + skipped, k) : fit(k, k + skipped),
        );
  return new Map(
    Array.from({ length: Math.min(ids.length, routers.length) }, (_, k) => {
      const skipped = gaps?.[k] ?? 0;
      return [
        ids[surplus > 0 ? k + skipped : k] as string,
        routers[surplus < 0 ? k + skipped : k]?.[0] as Lsp,
      ];
    }),
  );
}

/** Each router's fragments. They follow one another, so two names that were cut to the same text stay apart. */
export function fragmentsByRouter(lsps: readonly Lsp[]): [Lsp, ...Lsp[]][] {
  const routers: [Lsp, ...Lsp[]][] = [];
  for (const lsp of lsps.filter(({ circuit }) => circuit === '00')) {
    const last = routers.at(-1);
    if (last?.[0].system === lsp.system && lsp.fragment !== '00') last.push(lsp);
    else routers.push([lsp]);
  }
  return routers;
}

/** For each of `count` items, how many of the longer list have been skipped by then: never fewer than before, and the best fit in all. */
function bestGaps(
  count: number,
  most: number,
  fit: (k: number, skipped: number) => number,
): number[] {
  const totals: number[][] = [];
  for (let k = 0; k < count; k++) {
    let best = -Infinity;
    totals.push(
      Array.from(
        { length: most + 1 },
        (_, skipped) => (best = Math.max(best, totals[k - 1]?.[skipped] ?? 0)) + fit(k, skipped),
      ),
    );
  }
  const gaps: number[] = [];
  for (let k = count - 1, limit = most; k >= 0; k--) {
    const row = totals[k]?.slice(0, limit + 1) ?? [];
    gaps[k] = limit = row.indexOf(Math.max(...row));
  }
  return gaps;
}
