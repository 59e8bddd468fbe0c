/** The catalog and the texts read from the disk are caches, and a fresh server is their twin. */
import { existsSync, symlinkSync } from 'node:fs';
import { posix } from 'node:path';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import type { Client } from '../../support/client.js';
import { Disk } from '../../support/disk.js';
import { runs } from '../../support/networks.js';

const FOLDERS = ['x', 'y'];
const FILES = ['.', ...FOLDERS].flatMap(folder =>
  ['a', 'b'].map(name => posix.join(folder, `${name}.srtopo`)),
);
/** It leads to the folder `x`, whenever there is one. */
const LINK = 'link';
const NAMES = [...FILES, `${LINK}/a.srtopo`];

const file = fc.constantFrom(...FILES);
const node = fc.constantFrom('A', 'B', 'C');
const content = fc.record({
  imports: fc.subarray(NAMES, { maxLength: 2 }),
  declared: node,
  used: node,
});
type Content = typeof content extends fc.Arbitrary<infer T> ? T : never;

const step = fc.oneof(
  fc.record({ kind: fc.constant('write'), name: file, content }),
  fc.record({ kind: fc.constant('type'), name: file, content }),
  fc.record({ kind: fc.constant('open'), name: fc.constantFrom(...NAMES) }),
  fc.record({ kind: fc.constant('close'), name: file }),
  fc.record({ kind: fc.constant('remove'), name: fc.constantFrom(...FILES, ...FOLDERS) }),
  fc.record({ kind: fc.constant('move'), name: file, to: file }),
  fc.record({ kind: fc.constant('move'), name: fc.constant('x'), to: fc.constant('y') }),
  fc.record({ kind: fc.constant('move'), name: fc.constant('y'), to: fc.constant('x') }),
);
type Step = typeof step extends fc.Arbitrary<infer T> ? T : never;

function textOf(name: string, { imports, declared, used }: Content) {
  const lines = imports.map(other => `import "${posix.relative(posix.dirname(name), other)}"`);
  return [...lines, `node ${declared}`, `link ${declared} -- ${used}`].join('\n');
}

async function take(disk: Disk, client: Client, step: Step) {
  const exists = existsSync(disk.path(step.name));
  switch (step.kind) {
    case 'write':
      return disk.write(step.name, textOf(step.name, step.content));
    case 'type':
      return exists && client.set(step.name, textOf(step.name, step.content));
    case 'open':
      return exists && client.set(step.name, disk.read(step.name));
    case 'close':
      return client.close(step.name);
    case 'remove':
      return disk.remove(step.name);
    case 'move':
      if (!exists || step.name === step.to) return;
      disk.remove(step.to);
      return disk.move(step.name, step.to);
  }
}

/** All that the editor shows, but for the files that have no diagnostics. */
async function shown(client: Client) {
  const open = [...client.texts.keys()];
  return {
    networks: await Promise.all(open.map(name => client.ask('srtopo/network', name))),
    symbols: await client.connection.sendRequest('workspace/symbol', { query: '' }),
    diagnostics: Object.fromEntries([...client.published].filter(([, all]) => all.length > 0)),
  };
}

test('after any changes to files and folders, a server shows what a fresh one does', async () => {
  const start = fc.array(content, { minLength: FILES.length, maxLength: FILES.length });
  const steps = fc.array(step, { minLength: 6, maxLength: 14 });
  const property = fc.asyncProperty(start, steps, async (contents, steps) => {
    const disk = new Disk({});
    symlinkSync('x', disk.path(LINK));
    FILES.forEach((name, i) => disk.write(name, textOf(name, contents[i]!)));
    const client = await disk.serve('a.srtopo', 'x/b.srtopo');
    for (const step of steps) {
      // The question fills the caches, which the step then outdates.
      await shown(client);
      await take(disk, client, step);
    }
    // A fresh server would take the tab of a file that is gone for a new file.
    for (const name of client.texts.keys()) {
      if (!existsSync(disk.path(name))) await client.close(name);
    }

    const fresh = await disk.serve();
    for (const [name, text] of client.texts) await fresh.set(name, text);
    const agree = async () => expect(await shown(client)).toEqual(await settled(fresh));
    await vi.waitFor(agree, { timeout: 30_000, interval: 100 });
    client.stop();
    fresh.stop();
  });
  await fc.assert(property, { ...runs(12), endOnFailure: true });
}, 600_000);

async function settled(client: Client) {
  for (const name of client.texts.keys()) await client.diagnostics(name);
  return shown(client);
}
