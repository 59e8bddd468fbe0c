/** A diff for a reviewer: worst first, grouped by cause, and short however large the network. */
import { md } from '../explain/markdown.js';
import { groupBy, uniqueBy } from '../model/collections.js';
import type { Network } from '../model/network.js';
import { counted, listed } from '../model/words.js';
import type { Diff, PathChange } from './diff.js';
import type { PairChange } from './pair-diff.js';
import { CHANGES, type Change } from './walk-diff.js';

export interface Example {
  text: string;
  from: string;
  /** One of the two. */
  path?: string;
  prefix?: string;
}

export interface CauseGroup {
  change: Change;
  cause: string;
  /** "2 paths and 14 pairs". */
  extent: string;
  examples: Example[];
  more: number;
}

export interface Summary {
  headline: string;
  groups: CauseGroup[];
  /** What else a reviewer must know. */
  notes: string[];
}

const MOST = { groups: 20, paths: 5, pairs: 3 };

function extentOf(paths: number, pairs: number): string {
  return listed(
    [paths > 0 && counted(paths, 'path'), pairs > 0 && counted(pairs, 'pair')].filter(
      part => typeof part === 'string',
    ),
  );
}

export function summarise({ pairs, paths, edits }: Diff, { prefixes }: Network): Summary {
  const [pathsBy, pairsBy] = [
    groupBy(paths, ({ change }) => change),
    groupBy(pairs, ({ change }) => change),
  ];
  const groups = CHANGES.flatMap(change => {
    const [ownPaths, ownPairs] = [
      groupBy(pathsBy.get(change) ?? [], ({ cause }) => cause),
      groupBy(pairsBy.get(change) ?? [], ({ cause }) => cause),
    ];
    const weight = (cause: string): number =>
      (ownPaths.get(cause)?.length ?? 0) * 1e9 + (ownPairs.get(cause)?.length ?? 0);
    return [...new Set([...ownPaths.keys(), ...ownPairs.keys()])]
      .sort((a, b) => weight(b) - weight(a))
      .map((cause): CauseGroup => {
        const [somePaths = [], somePairs = []]: [
          PathChange[] | undefined,
          PairChange[] | undefined,
        ] = [ownPaths.get(cause), ownPairs.get(cause)];
        const examples = [
          ...somePaths.slice(0, MOST.paths).map(({ name, ingress }): Example => ({
            text: `path ${name} from ${ingress}`,
            from: ingress,
            path: name,
          })),
          ...(somePairs.length > MOST.pairs ? uniqueBy(somePairs, ({ to }) => to) : somePairs)
            .slice(0, MOST.pairs)
            .map(({ from, to }): Example => ({
              text: `${from} to ${prefixes.get(to)?.name ?? to}`,
              from,
              prefix: to,
            })),
        ];
        return {
          change,
          cause,
          extent: extentOf(somePaths.length, somePairs.length),
          examples,
          more: somePaths.length + somePairs.length - examples.length,
        };
      });
  });
  const counts = CHANGES.flatMap(change =>
    pathsBy.has(change) || pairsBy.has(change)
      ? [
          `${extentOf(pathsBy.get(change)?.length ?? 0, pairsBy.get(change)?.length ?? 0)} ${change}`,
        ]
      : [],
  );
  const unmatched = [edits.nodes, edits.prefixes, edits.paths]
    .flatMap(some => [...some.values()])
    .filter(edit => / is (?:added|removed)$/.test(edit));
  return {
    headline: counts.length > 0 ? `${counts.join('; ')}.` : 'No walk changes.',
    groups: groups.slice(0, MOST.groups),
    notes: [
      pathsBy.has('stale') &&
        'A stale path still works with new labels, but a head-end that keeps its old list loses packets. Update those lists with this change.',
      groups.length > MOST.groups &&
        `${counted(groups.length - MOST.groups, 'more cause is', 'more causes are')} not shown. "srtopo diff --format json" has every change.`,
      unmatched.length > 0 && `Not compared, as only one version has them: ${listed(unmatched)}.`,
    ].filter(note => typeof note === 'string'),
  };
}

export const examplesText = ({ examples, more }: CauseGroup): string =>
  examples.map(({ text }) => text).join('; ') + (more > 0 ? `; and ${more} more` : '');

export function summaryMarkdown({ headline, groups, notes }: Summary): string {
  const rows = groups.map(
    group =>
      md`| **${group.change}** | ${group.cause} | ${group.extent} | ${examplesText(group)} |`,
  );
  const table =
    rows.length > 0
      ? [['| Change | Cause | Extent | For example |', '|---|---|---|---|', ...rows].join('\n')]
      : [];
  return `${[md`**srtopo:** ${headline}`, ...table, ...notes.map(note => md`${note}`)].join('\n\n')}\n`;
}
