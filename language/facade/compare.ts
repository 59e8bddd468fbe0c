/** What has changed between two versions of a network. */
import type { Task } from '../model/task.js';
import type { NewFailure, PairChange, PathChange } from '../plan/diff/changes.js';
import { diff, isHarmful } from '../plan/diff/diff.js';
import { summarise, type Summary } from '../plan/summary.js';
import { revisionBetween } from '../workspace/revision.js';
import type { Snapshot } from '../workspace/snapshot.js';

export interface Comparison {
  pairs: readonly PairChange[];
  paths: readonly PathChange[];

  /** Something is broken or stale. */
  harmful: boolean;
  summary(): Summary;
}

export function* compareSnapshots(old: Snapshot, current: Snapshot): Task<Comparison> {
  const changes = yield* diff(revisionBetween(old, current));
  const failures = yield* newFailures(old, current);
  return {
    pairs: changes.pairs,
    paths: changes.paths,
    harmful: isHarmful(changes),
    summary: () => summarise(changes, failures, current.network),
  };
}

function* newFailures(old: Snapshot, current: Snapshot): Task<NewFailure[]> {
  const failures = yield* failedExpectations(current);
  if (failures.length === 0) return [];
  // The formatter may have changed a keyword's case.
  const keyOf = ({ path, expectation }: NewFailure): string =>
    JSON.stringify([path, expectation.toLowerCase()]);
  const known = new Set((yield* failedExpectations(old)).map(keyOf));
  return failures.filter(failure => !known.has(keyOf(failure)));
}

function* failedExpectations(snapshot: Snapshot): Task<NewFailure[]> {
  if (snapshot.network.paths.every(path => path.expectations.length === 0)) return [];
  const failures: NewFailure[] = [];
  for (const { code, span, message, witness } of yield* snapshot.check()) {
    if (code !== 'expectation-failed' || !witness) continue;
    failures.push({ path: witness.path, expectation: snapshot.wordsAt(span), message });
  }
  return failures;
}
