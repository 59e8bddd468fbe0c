/** A network as git's HEAD has it. */
import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { basename, dirname, relative } from 'node:path';
import {
  decode,
  listed,
  sentence,
  unique,
  Workspace,
  type Analysis,
} from '../../language/analysis.js';
import { LIMITS, Refusal, type Summary, type Task } from '../../language/shapes.js';
import { about, isSystemError } from '../file-errors.js';
import { diskPath, resolveImport } from './uris.js';

/** Keeps the network that was last asked for, until there is a new commit. */
export class LastCommit {
  private held: { commit: string; analysis: Analysis } | undefined;

  of(root: string): Analysis {
    const commit = headOf(root);
    if (commit !== '' && this.held?.commit === commit && this.held.analysis.root === root) {
      return this.held.analysis;
    }
    this.held = { commit, analysis: atLastCommit(root) };
    return this.held.analysis;
  }
}

/** Empty if git cannot tell. Reading the files then says why. */
function headOf(root: string): string {
  const path = diskPath(root);
  const git = path === undefined ? undefined : runGit(dirname(path), ['rev-parse', 'HEAD']);
  return git?.status === 0 ? git.stdout.toString() : '';
}

function atLastCommit(root: string): Analysis {
  const folder = dirname(diskPath(root) ?? '');
  const workspace = new Workspace({
    read: (uri): string => committedText(folder, uri),
    resolve: resolveImport,
    identity: (uri): string => uri,
  });
  return about('the network cannot be compared', () => workspace.analyse(root));
}

export function* changesSinceCommit(committed: Analysis, current: Analysis): Task<Summary> {
  const comparison = yield* current.changesSince(committed);
  const summary = comparison.summary();
  const doubts = [
    ...doubtsAbout(committed, 'the last commit'),
    ...doubtsAbout(current, 'the present version'),
  ];
  return { ...summary, notes: [...doubts, ...summary.notes] };
}

/** Why a version may be incomplete, so that what it lacks shows as a change. */
function doubtsAbout({ root, missingFiles, partial }: Analysis, version: string): string[] {
  if (!partial) return [];
  if (missingFiles.length === 0) {
    return [sentence(`${version} has syntax errors, so its network may be incomplete`)];
  }
  const folder = dirname(diskPath(root) ?? '');
  const paths = unique(missingFiles).map(uri => relative(folder, diskPath(uri) ?? uri));
  return [sentence(`${version} does not have ${listed(paths)}, so its network is incomplete`)];
}

function committedText(folder: string, uri: string): string {
  const path = diskPath(uri);
  if (path === undefined) throw new Refusal('it has never been saved');
  const blob = `HEAD:./${relative(folder, path).replaceAll('\\', '/')}`;
  const git = runGit(folder, ['cat-file', 'blob', blob]);
  if (git.error) {
    const isMissing = isSystemError(git.error) && git.error.code === 'ENOENT';
    throw new Refusal(isMissing ? 'git is not on the PATH' : `git failed (${git.error.message})`);
  }
  if (git.status === 0) return decode(git.stdout).text;
  if (git.stderr.includes('not a git repository')) {
    throw new Refusal('it is not in a git repository');
  }
  throw new Refusal(`the last commit does not have ${basename(path)}`);
}

function runGit(folder: string, command: readonly string[]): SpawnSyncReturns<Buffer> {
  // `-C` and not a working folder: Windows would look for the program there first.
  return spawnSync('git', ['-C', folder, ...command], {
    maxBuffer: LIMITS.fileBytes,
    env: { ...process.env, LC_ALL: 'C' },
  });
}
