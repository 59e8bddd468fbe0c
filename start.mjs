// `npm start`: prints the example's walk, and opens the example in VS Code with the extension
// loaded.
import { spawnSync } from 'node:child_process';
import { join, resolve } from 'node:path';

const EXAMPLE = join('examples', 'anycast.srtopo');

printWalk();
openInEditor();

/**
 * Exits if the walk fails.
 * @returns {void}
 */
function printWalk() {
  const command = [join('dist', 'srtopo.cjs'), 'walk', EXAMPLE, '--path', 'toPE3'];
  const { status } = spawnSync(process.execPath, command, { stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

/** @returns {void} */
function openInEditor() {
  const withExtension = `--extensionDevelopmentPath=${resolve('.')}`;
  const { status } = runCode([withExtension, resolve('examples'), resolve(EXAMPLE)]);
  if (status === 0) {
    console.log(`\nOpened ${EXAMPLE} in VS Code. Hover PE3, or run "srtopo: Open Packet Walk".`);
    return;
  }
  console.log(`
VS Code's "code" command is not on the PATH, or did not start. To try the extension:
  1. In VS Code, run "Extensions: Install from VSIX..." and pick ${resolve('srtopo.vsix')}
  2. Open ${resolve(EXAMPLE)}`);
}

/**
 * On Windows `code` is a batch file, which only a shell can run.
 * @param {string[]} words
 * @returns {{ status: number | null }}
 */
function runCode(words) {
  if (process.platform !== 'win32') return spawnSync('code', words, { stdio: 'ignore' });
  const quoted = words.map(word => `"${word}"`).join(' ');
  return spawnSync(`code ${quoted}`, { stdio: 'ignore', shell: true });
}
