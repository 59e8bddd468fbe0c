/** A network as git's HEAD has it. */
import { spawnSync } from 'node:child_process';
import { dirname, relative } from 'node:path';
import { decode } from '../../language/formats/encoding.js';
import { LIMITS, Refusal } from '../../language/model/limits.js';
import { SnapshotCache } from '../../language/workspace/snapshot-cache.js';
import type { Snapshot } from '../../language/workspace/snapshot.js';
import { about } from '../files.js';
import { diskPath, resolveImport } from './session.js';

function committed(folder: string, path: string): string {
  const name = `HEAD:./${relative(folder, path).replaceAll('\\', '/')}`;
  // `-C` and not a working folder: Windows would look for the program there first.
  const { error, status, stdout, stderr } = spawnSync(
    'git',
    ['-C', folder, 'cat-file', 'blob', name],
    { maxBuffer: LIMITS.fileBytes, env: { ...process.env, LC_ALL: 'C' } },
  );
  if (error)
    throw new Refusal(
      (error as NodeJS.ErrnoException).code === 'ENOENT'
        ? 'git is not on the PATH'
        : `git failed (${error.message})`,
    );
  if (status !== 0)
    throw new Refusal(
      stderr.includes('not a git repository')
        ? 'it is not in a git repository'
        : 'the last commit does not have it',
    );
  return decode(stdout).text;
}

export function atLastCommit(root: string): Snapshot {
  const folder = dirname(diskPath(root) ?? '');
  const workspace = new SnapshotCache({
    read(uri: string): string {
      const path = diskPath(uri);
      if (path === undefined) throw new Refusal('it has never been saved');
      return committed(folder, path);
    },
    resolve: resolveImport,
    identity: (uri): string => uri,
  });
  return about('the network cannot be compared', () => workspace.analyse(root));
}
