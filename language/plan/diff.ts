/** "What does this change break?" */
import type { Task } from '../model/task.js';
import type { Engine } from '../routing/engine.js';
import { editsBetween, type Edits } from './edits.js';
import { PairDiff, type PairChange } from './pair-diff.js';
import { causeOf, changeBetween, isStale, type Change } from './walk-diff.js';

export interface PathChange {
  name: string;
  ingress: string;
  change: Change;
  cause: string;
}

export interface Diff {
  edits: Edits;
  pairs: PairChange[];
  paths: PathChange[];
}

export function* diff(old: Engine, current: Engine): Task<Diff> {
  const edits = editsBetween(old.network, current.network);
  const result: Diff = { edits, pairs: [], paths: [] };
  const oldPaths = new Map(old.network.paths.map(path => [path.name, path]));
  for (const path of current.network.paths) {
    yield;
    const oldPath = oldPaths.get(path.name);
    for (const { value: ingress } of path.ingresses) {
      const oldIngress = oldPath?.ingresses.find(({ value }) => value.name === ingress.name)?.value;
      if (!oldPath || !oldIngress) continue;
      const walks = [old.walk(oldPath, oldIngress), current.walk(path, ingress)] as const;
      const seen = changeBetween(...walks);
      const change =
        (seen === 'rerouted' || seen === 'relabelled') && isStale(...walks) ? 'stale' : seen;
      if (change)
        result.paths.push({
          name: path.name,
          ingress: ingress.name,
          change,
          cause: causeOf(edits, walks, change),
        });
    }
  }
  if (edits.nodes.size + edits.links.size + edits.prefixes.size === 0) return result;
  const pairs = new PairDiff(old, current, edits);
  const prefixes = [...current.network.prefixes.values()].filter(
    prefix => prefix.claims.length > 0,
  );
  for (const [done, prefix] of prefixes.entries()) {
    yield { what: 'Comparing destinations', done, total: prefixes.length };
    const oldPrefix = old.network.prefixes.get(prefix.ip.text);
    if (oldPrefix?.claims.length)
      for (const pair of pairs.compare(oldPrefix, prefix)) result.pairs.push(pair);
  }
  return result;
}

export const isHarmful = ({ pairs, paths }: Diff): boolean =>
  [pairs, paths].some(changes =>
    changes.some(({ change }) => change === 'broken' || change === 'stale'),
  );
