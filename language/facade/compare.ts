/** What has changed between two versions of a network. */
import type { Task } from '../model/task.js';
import { diff, isHarmful, type PathChange } from '../plan/diff/diff.js';
import type { PairChange } from '../plan/diff/pair-diff.js';
import { summarise, type Summary } from '../plan/summary.js';
import type { Engine } from '../routing/engine.js';

export interface Comparison {
  pairs: readonly PairChange[];
  paths: readonly PathChange[];
  /** Something is broken or stale. */
  harmful: boolean;
  summary(): Summary;
}

export function* compareEngines(old: Engine, current: Engine): Task<Comparison> {
  const changes = yield* diff(old, current);
  return {
    pairs: changes.pairs,
    paths: changes.paths,
    harmful: isHarmful(changes),
    summary: () => summarise(changes, current.network),
  };
}
