/** "Compare with Last Commit" where the last commit does not have the whole network. */
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { serve } from '../../support/editor.js';
import { links, routers } from '../../support/lab.js';

const FILES = {
  'main.srtopo': 'import "parts/core.srtopo"\npath p from A via B\n',
  'parts/core.srtopo': routers('A B') + links('A-B'),
};

async function compareAfterCommitting(file: string) {
  const client = await serve(FILES);
  const identity = ['-c', 'user.name=srtopo', '-c', 'user.email=srtopo@example.invalid'];
  const git = (...words: string[]) =>
    execFileSync('git', ['-C', client.folder, ...identity, ...words]);
  git('init', '--quiet');
  git('add', file);
  git('commit', '--quiet', '--message', 'A part of the network');
  return client.ask('srtopo/compare', 'main.srtopo');
}

test('an import that was never committed is named', async () => {
  const { notes } = await compareAfterCommitting('main.srtopo');
  expect(notes[0]).toMatch(
    /^The last commit does not have parts.core\.srtopo, so its network is incomplete\.$/,
  );
});

test('so is the root file', async () => {
  await expect(compareAfterCommitting('parts/core.srtopo')).rejects.toThrow(
    'The network cannot be compared: the last commit does not have main.srtopo.',
  );
});
