/** The walks of the paths that lie in a stretch of a file, each with its verdict. */
import { judgeOf } from '../checks/verdict/judge.js';
import type { Span } from '../model/finding.js';
import { ingressesOf, type Path } from '../model/path.js';
import type { Task } from '../model/task.js';
import type { Verdict } from '../model/verdict.js';
import type { Walk } from '../routing/walk/walk.js';
import type { Snapshot } from '../workspace/snapshot.js';

export interface WalkedPath {
  path: Path;
  /** One from each ingress, or none if a limit refuses the path. */
  walks: Walk[];
  verdict: Verdict;
}

/** A path that is too damaged to walk has its diagnostic, and is left out. */
export function* walkedPaths(snapshot: Snapshot, within: Span): Task<WalkedPath[]> {
  const { network, engine } = snapshot;
  const found: WalkedPath[] = [];
  for (const path of network.paths) {
    if (!touches(path.extent, within)) continue;
    yield;
    const verdict = judgeOf(snapshot).ofPath(path);
    if (verdict.kind === 'own-error' && verdict.code === 'limit-exceeded') {
      found.push({ path, walks: [], verdict });
    } else if (!path.incomplete && path.ingresses.length > 0) {
      const walks = ingressesOf(path).map(ingress => engine.walk(path, ingress));
      found.push({ path, walks, verdict });
    }
  }
  return found;
}

function touches(a: Span, b: Span): boolean {
  return a.file === b.file && a.start <= b.end && b.start <= a.end;
}
