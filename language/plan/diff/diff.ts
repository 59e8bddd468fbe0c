/** "What does this change break?" */
import { alterationsBetween, type Alterations } from '../../explain/alterations.js';
import { ingressesOf } from '../../model/path.js';
import { statedSids } from '../../model/prefixes.js';
import type { Task } from '../../model/task.js';
import type { Engine } from '../../routing/engine.js';
import type { Walk } from '../../routing/walk/walk.js';
import { causeOf } from './cause.js';
import { changedParts, isUnchanged } from './changed-parts.js';
import { PairDiff, type PairChange } from './pair-diff.js';
import { changeBetween, isStale, type Change, type Versions } from './walk-diff.js';

export interface PathChange {
  name: string;
  ingress: string;
  change: Change;
  cause: string;
}

export interface Diff {
  alterations: Alterations;
  pairs: PairChange[];
  paths: PathChange[];
}

export function* diff(old: Engine, current: Engine): Task<Diff> {
  const alterations = alterationsBetween(old, current);
  const paths = yield* diffPaths({ old, current }, alterations);
  const pairs = yield* diffPairs({ old, current }, alterations);
  return { alterations, pairs, paths };
}

export function isHarmful({ pairs, paths }: Diff): boolean {
  const losesPackets = ({ change }: { change: Change }): boolean =>
    change === 'broken' || change === 'stale';
  return pairs.some(losesPackets) || paths.some(losesPackets);
}

/** Each path, from each ingress, that both versions have. */
function* diffPaths(
  { old, current }: Versions<Engine>,
  alterations: Alterations,
): Task<PathChange[]> {
  const oldPaths = new Map(old.network.paths.map(path => [path.name, path]));
  const changes: PathChange[] = [];
  for (const path of current.network.paths) {
    yield;
    const oldPath = oldPaths.get(path.name);
    if (!oldPath) continue;
    const oldIngresses = new Map(ingressesOf(oldPath).map(node => [node.name, node]));
    for (const ingress of ingressesOf(path)) {
      const oldIngress = oldIngresses.get(ingress.name);
      if (!oldIngress) continue;
      const walks = { old: old.walk(oldPath, oldIngress), current: current.walk(path, ingress) };
      const change = pathChange(current, walks);
      if (!change) continue;
      const cause = causeOf(alterations, walks, change);
      changes.push({ name: path.name, ingress: ingress.name, change, cause });
    }
  }
  return changes;
}

function pathChange(current: Engine, walks: Versions<Walk>): Change | undefined {
  const change = changeBetween(walks);
  const keepsItsFate = change === 'rerouted' || change === 'relabelled';
  return keepsItsFate && isStale(current, walks) ? 'stale' : change;
}

/** Each SR node with each SID that it does not own, where both versions have both. */
function* diffPairs(engines: Versions<Engine>, alterations: Alterations): Task<PairChange[]> {
  const { old, current } = engines;
  const changed = changedParts(old, current);
  if (isUnchanged(changed)) return [];

  const pairDiff = new PairDiff(engines, changed, alterations);
  const sids = statedSids(current.network);
  const changes: PairChange[] = [];
  for (const [done, sid] of sids.entries()) {
    yield { what: 'Comparing destinations', done, total: sids.length };
    const oldPrefix = old.network.prefixes.get(sid.prefix.ip.text);
    const oldSid = oldPrefix?.sids.find(({ algorithm }) => algorithm === sid.algorithm);
    if (!oldSid) continue;
    for (const change of pairDiff.compare({ old: oldSid, current: sid })) changes.push(change);
  }
  return changes;
}
