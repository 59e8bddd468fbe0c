/** The walks of the paths that lie in a stretch of a file. */
import type { Span } from '../model/finding.js';
import { Refusal } from '../model/limits.js';
import { ingressesOf, type Path } from '../model/path.js';
import type { Task } from '../model/task.js';
import type { Node } from '../model/topology.js';
import type { Walk } from '../routing/walk/walk.js';
import type { Snapshot } from '../workspace/snapshot.js';

export interface WalkedPath {
  path: Path;
  /** One from each ingress. */
  walks: [Walk, ...Walk[]];
}

/** A path that cannot be walked, or that is past a limit, has its diagnostic and is left out. */
export function* walkedPaths({ network, engine }: Snapshot, within: Span): Task<WalkedPath[]> {
  const found: WalkedPath[] = [];
  for (const path of network.paths) {
    if (path.incomplete || !touches(path.extent, within)) continue;
    const [first, ...others] = ingressesOf(path);
    if (!first) continue;
    yield;
    const walkFrom = (ingress: Node): Walk => engine.walk(path, ingress);
    try {
      found.push({ path, walks: [walkFrom(first), ...others.map(walkFrom)] });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
  }
  return found;
}

function touches(a: Span, b: Span): boolean {
  return a.file === b.file && a.start <= b.end && b.start <= a.end;
}
