import { mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { FileChangeType } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { PROGRAM, srtopoIn } from '../../support/cli.js';
import { Client } from '../../support/client.js';
import { Disk } from '../../support/disk.js';

const PATIENTLY = { timeout: 60_000 };
const LAB = {
  'lab/main.srtopo': 'import "nodes.srtopo"\nimport "links.srtopo"\npath p from A via B',
  'lab/nodes.srtopo': 'node A\nnode B { loopback 10.0.0.2/32 sid 2 }',
  'lab/links.srtopo': 'link A -- B',
};
const UNKNOWN_ENDS = ['unknown-name', 'unknown-name'];

function checkedCodes(disk: Disk, file: string) {
  const { stdout } = srtopoIn(disk.folder, 'check', file);
  return [...stdout.matchAll(/\b(?:import-not-found|unknown-name|duplicate-name)\b/g)].flat();
}

/** A client that can refresh its views, and notes each time that it is told to. */
async function refreshingClient(disk: Disk) {
  const client = new Client(PROGRAM, disk.folder);
  onTestFinished(() => client.stop());
  const told = new Set<string>();
  for (const view of ['codeLens', 'inlayHint']) {
    client.connection.onRequest(`workspace/${view}/refresh`, () => void told.add(view));
  }
  const views = { codeLens: { refreshSupport: true }, inlayHint: { refreshSupport: true } };
  await client.connection.sendRequest('initialize', {
    processId: null,
    rootUri: client.uri(''),
    capabilities: { workspace: views },
  });
  await client.connection.sendNotification('initialized', {});
  return { client, told };
}

test('the views are refreshed when the only imported file goes, and when it is back', async () => {
  const disk = new Disk({ 'main.srtopo': 'import "part.srtopo"', 'part.srtopo': 'node A' });
  const { client, told } = await refreshingClient(disk);
  await client.set('main.srtopo', disk.read('main.srtopo'));
  await client.diagnostics('main.srtopo', []);

  told.clear();
  disk.move('part.srtopo', 'away.srtopo');
  await client.diagnostics('main.srtopo', ['import-not-found']);
  expect([...told].sort()).toEqual(['codeLens', 'inlayHint']);

  told.clear();
  disk.move('away.srtopo', 'part.srtopo');
  await client.diagnostics('main.srtopo', []);
  expect(told.size).toBe(2);
});

test("a part's views are refreshed when an edit takes it out of its network", async () => {
  const disk = new Disk({ 'main.srtopo': 'import "b.srtopo"\nnode A', 'b.srtopo': 'link A -- A' });
  const { client, told } = await refreshingClient(disk);
  await client.set('main.srtopo', disk.read('main.srtopo'));
  await client.set('b.srtopo', disk.read('b.srtopo'));
  await client.diagnostics('b.srtopo', ['invalid-link']);
  told.clear();
  await client.set('main.srtopo', 'node A');
  await client.diagnostics('b.srtopo', UNKNOWN_ENDS);
  expect(told.size).toBe(2);
});

test('an import that is moved on disk is missing, although its tab is open', async () => {
  const disk = new Disk(LAB);
  const client = await disk.serve('lab/main.srtopo', 'lab/links.srtopo');
  await client.diagnostics('lab/main.srtopo', []);
  disk.move('lab/links.srtopo', 'lab/wires.srtopo');
  await client.diagnostics('lab/main.srtopo', ['import-not-found', 'path-broken']);
  expect(checkedCodes(disk, 'lab/main.srtopo')).toEqual(['import-not-found']);
  disk.write('lab/links.srtopo', 'saved again');
  await client.diagnostics('lab/main.srtopo', []);
});

test('a new file counts before it is saved', async () => {
  const client = await new Disk({ 'main.srtopo': 'import "new.srtopo"' }).serve('main.srtopo');
  await client.diagnostics('main.srtopo', ['import-not-found']);
  await client.set('new.srtopo', 'node A');
  await client.diagnostics('main.srtopo', []);
});

test.each([0, 600])(
  'a part of a renamed folder opens in its network (%i more folders)',
  async count => {
    const disk = new Disk(LAB);
    for (let i = 0; i < count; i++) mkdirSync(disk.path(`folder${i}`));
    const client = await disk.serve('lab/links.srtopo');
    await client.diagnostics('lab/links.srtopo', []);
    await client.close('lab/links.srtopo');
    disk.move('lab', 'site');
    await client.set('site/links.srtopo', disk.read('site/links.srtopo'));
    expect(await client.diagnostics('site/links.srtopo')).toEqual([]);
    const { changes } = await client.at('rename', 'site/links.srtopo', '-- |B', { newName: 'C' });
    expect(Object.keys(changes)).toHaveLength(3);
  },
);

test('a workspace folder that is added brings its networks, and takes them along again', async () => {
  const client = await new Disk({}).serve();
  const other = new Disk(LAB);
  const folder = [{ uri: URI.file(other.folder).toString(), name: 'other' }];
  const change = (event: object) =>
    client.connection.sendNotification('workspace/didChangeWorkspaceFolders', { event });
  const part = `../${other.folder.split('/').at(-1)}/lab/links.srtopo`;

  await change({ added: folder, removed: [] });
  await client.set(part, LAB['lab/links.srtopo']);
  expect(await client.diagnostics(part)).toEqual([]);
  await change({ added: [], removed: folder });
  await client.diagnostics(part, UNKNOWN_ENDS);
});

test('with no watcher, an open part follows the importers that come, change and go', async () => {
  const disk = new Disk({ 'links.srtopo': 'link A -- B' });
  const client = await disk.serve('links.srtopo');
  await client.diagnostics('links.srtopo', UNKNOWN_ENDS);
  disk.write('new/main.srtopo', 'import "../links.srtopo"\nnode A\nnode B');
  await client.diagnostics('links.srtopo', []);
  disk.write('new/main.srtopo', 'import "../links.srtopo"\nnode A');
  await client.diagnostics('links.srtopo', ['unknown-name']);
  disk.remove('new');
  await client.diagnostics('links.srtopo', UNKNOWN_ENDS);
  await expect
    .poll(() => client.connection.sendRequest('workspace/symbol', { query: 'A' }), PATIENTLY)
    .toEqual([]);
});

test("what an editor's watcher tells of a checkout counts for the very next request", async () => {
  const disk = new Disk(LAB);
  const client = await disk.serve('lab/links.srtopo');
  const root = async () => (await client.ask('srtopo/network', 'lab/links.srtopo')).root;
  const tell = (name: string, type: FileChangeType) =>
    client.connection.sendNotification('workspace/didChangeWatchedFiles', {
      changes: [{ uri: client.uri(name), type }],
    });
  expect(await root()).toBe(client.uri('lab/main.srtopo'));

  disk.write('lab/main.srtopo', '');
  await tell('lab/main.srtopo', FileChangeType.Changed);
  expect(await root()).toBe(client.uri('lab/links.srtopo'));

  disk.write('branch/top.srtopo', 'import "../lab/links.srtopo"');
  await tell('branch', FileChangeType.Created);
  expect(await root()).toBe(client.uri('branch/top.srtopo'));
});

test('a search for a symbol waits for the search of the folders', async () => {
  const client = await new Disk({ [`${'deep/'.repeat(50)}a.srtopo`]: 'node Far' }).serve();
  expect(await client.connection.sendRequest('workspace/symbol', { query: 'Far' })).toHaveLength(1);
});

test('a part is in its network through a file that the search does not find', async () => {
  const disk = new Disk({
    'main.srtopo': 'import ".hidden/all.inc"\nnode A\nnode B',
    '.hidden/all.inc': 'import "../links.srtopo"',
    'links.srtopo': 'link A -- B',
  });
  const client = await disk.serve('links.srtopo');
  expect(await client.diagnostics('links.srtopo')).toEqual([]);
});

const LINKED = {
  'lab/main.srtopo': 'import "lib/links.srtopo"\npath p from A via A -> B',
  'common/lib/links.srtopo': 'import "../nodes.srtopo"\nlink A -- B { from A { adj-sid 900 } }',
  'common/nodes.srtopo': 'node A\nnode B',
};
const LINK = { 'lab/lib': '../common/lib' };

test('a file in a linked folder finds what is above its real folder', async () => {
  const disk = new Disk(LINKED, LINK);
  expect(srtopoIn(disk.folder, 'check', 'lab/main.srtopo').status).toBe(0);
  const client = await disk.serve('lab/main.srtopo');
  expect(await client.diagnostics('lab/main.srtopo')).toEqual([]);
  expect(await client.ask('srtopo/network', 'lab/main.srtopo')).toMatchObject({ files: 3 });
});

test('what lies above the link itself comes first, whichever name is open', async () => {
  const disk = new Disk({ ...LINKED, 'lab/nodes.srtopo': 'node A\nnode B\nnode B' }, LINK);
  expect(checkedCodes(disk, 'lab/main.srtopo')).toEqual(['duplicate-name']);
  const client = await disk.serve('lab/main.srtopo', 'common/lib/links.srtopo');
  await client.diagnostics('lab/nodes.srtopo', ['duplicate-name']);
});

test('a file that is imported through a link is one file, under either name or both', async () => {
  const disk = new Disk(LINKED, LINK);
  const client = await disk.serve('lab/main.srtopo', 'common/lib/links.srtopo');
  const rootOf = async (name: string) => (await client.ask('srtopo/network', name)).root;
  expect(await rootOf('common/lib/links.srtopo')).toBe(client.uri('lab/main.srtopo'));
  await client.set('common/lib/links.srtopo', 'import "../nodes.srtopo"');
  await client.diagnostics('lab/main.srtopo', ['not-adjacent']);

  await client.set('lab/lib/links.srtopo', disk.read('lab/lib/links.srtopo'));
  await client.diagnostics('lab/main.srtopo', []);
  expect(await rootOf('lab/lib/links.srtopo')).toBe(client.uri('lab/main.srtopo'));
  expect(await rootOf('common/lib/links.srtopo')).toBe(client.uri('lab/main.srtopo'));
});

test('a link that is pointed elsewhere is followed', async () => {
  const disk = new Disk(
    { 'main.srtopo': 'import "now/a.srtopo"\nset S { members A }', 'v1/a.srtopo': 'node A' },
    { now: 'v1' },
  );
  disk.write('v2/a.srtopo', 'node Z');
  const client = await disk.serve('main.srtopo');
  await client.diagnostics('main.srtopo', []);
  rmSync(disk.path('now'));
  symlinkSync('v2', disk.path('now'));
  await client.diagnostics('main.srtopo', ['unknown-name']);
});

test('a network in a folder that is linked into the workspace is found, despite a loop', async () => {
  const elsewhere = new Disk(LAB, { 'lab/again': '..' });
  const client = await new Disk({}, { site: elsewhere.path('lab') }).serve('site/links.srtopo');
  expect(await client.diagnostics('site/links.srtopo')).toEqual([]);
});
