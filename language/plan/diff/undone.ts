/** Which of a diff's changes are gone in a network that has some of the edits undone. */
import { groupBy } from '../../model/collections.js';
import type { Task } from '../../model/task.js';
import type { Engine } from '../../routing/engine.js';
import { isUndone, type PairChange, type PathChange } from './changes.js';
import { PairDiff } from './pair-diff.js';
import { PathDiff } from './path-diff.js';
import type { Versions } from './revision.js';
import { changeBetween } from './walk-diff.js';

export function* changesUndone(
  engines: Versions<Engine>,
  changes: readonly (PathChange | PairChange)[],
): Task<Set<PathChange | PairChange>> {
  const undone = new Set<PathChange | PairChange>();
  const pathDiff = new PathDiff(engines);
  for (const change of changes.filter(change => 'name' in change)) {
    yield;
    if (isPathChangeUndone(pathDiff, change)) undone.add(change);
  }
  const pairDiff = new PairDiff(engines);
  const pairs = changes.filter(change => 'to' in change);
  for (const toOneSid of groupBy(pairs, ({ to, algo }) => `${to} ${algo}`).values()) {
    yield;
    for (const pair of pairsUndone(pairDiff, toOneSid)) undone.add(pair);
  }
  return undone;
}

function isPathChangeUndone(pathDiff: PathDiff, { name, ingress, change }: PathChange): boolean {
  const walks = pathDiff.walksOf(name, ingress);
  if (!walks) return false;
  // A path that is back on its old links is no longer rerouted, even if it is stale.
  const left = change === 'stale' ? pathDiff.changeIn(walks) : changeBetween(walks);
  return isUndone(change, left);
}

function pairsUndone(
  pairDiff: PairDiff,
  pairs: readonly [PairChange, ...PairChange[]],
): PairChange[] {
  const starts = pairs.map(pair => pair.from);
  const left = pairDiff.changesFrom(starts, pairs[0]);
  return pairs.filter(({ from, change }) => left.has(from) && isUndone(change, left.get(from)));
}
