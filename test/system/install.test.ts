/** The command as each kind of install leaves it. */
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import AdmZip from 'adm-zip';
import { expect, test } from 'vitest';
import { scratch } from '../support/cli.js';
import { commitAll } from './programs.js';

const SET_BY_NPM_RUN = /^npm_(config_(prefix|global_prefix|local_prefix)|package|lifecycle)/;
const DELIVERED = '✓ delivered at PE3';

// Without what `npm run` sets, the installs are those of a user's shell.
const variables = Object.entries(process.env).filter(([name]) => !SET_BY_NPM_RUN.test(name));
const env = Object.fromEntries(variables);

const run = (cwd: string, command: string, ...words: string[]) =>
  execFileSync(command, words, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

/** The working tree as a fresh clone has it. */
function freshClone() {
  const folder = scratch();
  const listing = run('.', 'git', 'ls-files', '--cached', '--others', '--exclude-standard');
  const files = listing.split('\n').filter(existsSync);
  for (const file of files) cpSync(file, join(folder, file));
  return folder;
}

function installAndWalk(source: string) {
  const prefix = scratch();
  run(prefix, 'npm', 'install', '--global', '--prefix', prefix, source);
  return run('.', join(prefix, 'bin', 'srtopo'), 'walk', resolve('examples/anycast.srtopo'));
}

test('npm start in a fresh clone prints the walk, and npm pack gives a working command', () => {
  const clone = freshClone();
  const noEditor = scratch({ code: '#!/bin/sh\nexit 127\n' });
  run(noEditor, 'chmod', '+x', 'code');
  const printed = execFileSync('npm', ['start'], {
    cwd: clone,
    env: { ...env, PATH: `${noEditor}:${env.PATH}` },
    encoding: 'utf8',
    stdio: 'pipe',
  });
  expect(printed).toContain(DELIVERED);
  expect(printed).toContain('Install from VSIX');
  run(clone, 'npm', 'pack');
  const tarball = readdirSync(clone).find(name => name.endsWith('.tgz'))!;
  expect(installAndWalk(join(clone, tarball))).toContain(DELIVERED);
});

test('an install from a git URL gives a working command', () => {
  const clone = freshClone();
  commitAll(clone);
  expect(installAndWalk(`git+${pathToFileURL(clone).href}`)).toContain(DELIVERED);
});

test('the package is small, and carries its icon, manual and licences', () => {
  const zip = new AdmZip('srtopo.vsix');
  expect(statSync('srtopo.vsix').size).toBeLessThan(2_000_000);
  expect(zip.getEntries().map(entry => entry.entryName)).toEqual(
    expect.arrayContaining([
      'extension/client/media/icon.png',
      'extension/docs/diagnostics.md',
      'extension/LICENSE.txt',
    ]),
  );
  expect(zip.readAsText('extension/dist/THIRD-PARTY-NOTICES.txt')).toMatch(/^langium 4/m);
});
