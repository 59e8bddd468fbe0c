import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { PROGRAM, scratch } from '../../support/cli.js';
import { Client } from '../../support/client.js';
import { example } from '../../support/lab.js';

test("an export's notes name no flag to the editor", async () => {
  const folder = scratch({ 'a.srtopo': example('peering') });
  const client = await new Client(PROGRAM, folder).start();
  onTestFinished(() => client.stop());
  const output = join(folder, 'a.conf');
  const { notes } = await client.ask('srtopo/export', 'a.srtopo', { to: 'exabgp', output });
  expect(notes.join('\n')).toContain('is made up. Put yours in its place.');
  expect(notes.join('\n')).not.toMatch(/--\w/);
});
