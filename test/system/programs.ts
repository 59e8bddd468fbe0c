/** The other programs that the system tests run. */
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The path of an installed program. */
export function program(name: string, hint = 'Run .ci/run, or install it.') {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin', '/sbin'];
  const found = folders.map(folder => join(folder, name)).find(existsSync);
  if (!found) throw new Error(`The system tests need ${name}, which is not on the PATH. ${hint}`);
  return found;
}

/** Makes the folder a git repository, with all its files in one commit. */
export function commitAll(folder: string) {
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.com'];
  const git = (...words: string[]) => execFileSync('git', [...author, ...words], { cwd: folder });
  git('init', '--quiet');
  git('add', '.');
  git('commit', '--quiet', '--message', 'All');
}
