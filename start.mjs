// `npm start`: prints the example's walk, and opens the example in VS Code with the extension loaded.
import { spawnSync } from 'node:child_process';
import { join, resolve } from 'node:path';

const example = join('examples', 'anycast.srtopo');
const walk = spawnSync(
  process.execPath,
  [join('dist', 'srtopo.cjs'), 'walk', example, '--path', 'toPE3'],
  { stdio: 'inherit' },
);
if (walk.status !== 0) process.exit(walk.status ?? 1);

/**
 * On Windows `code` is a batch file, which only a shell can run.
 * @param {string[]} words
 * @returns {boolean}
 */
function code(...words) {
  const options = { stdio: 'ignore' };
  const result =
    process.platform === 'win32'
      ? spawnSync(`code ${words.map(word => `"${word}"`).join(' ')}`, { ...options, shell: true })
      : spawnSync('code', words, options);
  return result.status === 0;
}

if (code(`--extensionDevelopmentPath=${resolve('.')}`, resolve('examples'), resolve(example))) {
  console.log(`\nOpened ${example} in VS Code. Hover PE3, or run "srtopo: Open Packet Walk".`);
} else {
  console.log(`
VS Code's "code" command is not on the PATH, or did not start. To try the extension:
  1. In VS Code, run "Extensions: Install from VSIX..." and pick ${resolve('srtopo.vsix')}
  2. Open ${resolve(example)}`);
}
