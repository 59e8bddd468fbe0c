import { dirname, isAbsolute, join, resolve } from 'node:path';
import { SnapshotCache } from '../../language/workspace/snapshot-cache.js';
import type { Snapshot } from '../../language/workspace/snapshot.js';
import { about, DiskCache, guardOutput, realPath, writeWhole } from '../files.js';
import { print, say } from './terminal.js';

const disk = new DiskCache();
const identity = (file: string): string => realPath(resolve(file));

/** Files keep the paths that the user gave, so that messages show those. */
const workspace = new SnapshotCache({
  read: (file): string => disk.read(file),
  resolve: (importer, path): string =>
    isAbsolute(path) ? path : join(dirname(importer), path.replaceAll('\\', '/')),
  identity,
});

export function load(file: string): Snapshot {
  return about(`cannot read ${file}`, () => workspace.analyse(file));
}

/** For the commands that answer as far as they can on a file with errors. */
export function loadLeniently(file: string): Snapshot {
  const analysis = load(file);
  if (analysis.partial)
    say(
      `srtopo: warning: ${file} has syntax errors or a missing import, so the network may be incomplete. "srtopo check" lists them.`,
    );
  return analysis;
}

/** Sends a result to `--output` if there is one, else to standard output. */
export async function deliver(
  analysis: Snapshot,
  output: string | undefined,
  pieces: Iterable<string | Uint8Array>,
): Promise<void> {
  if (output === undefined || output === '-') return print(pieces);
  guardOutput(
    output,
    analysis.files.map(source => source.id),
  );
  writeWhole(output, pieces);
  return undefined;
}
