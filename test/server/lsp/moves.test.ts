import { expect, test } from 'vitest';
import { srtopoIn } from '../../support/cli.js';
import { Disk } from '../../support/disk.js';

/** Moves files as an explorer does: it asks for the edit, makes it, and then moves them. */
async function explore(disk: Disk, moves: Record<string, string>) {
  const client = await disk.serve();
  const files = Object.entries(moves).map(([from, to]) => ({
    oldUri: client.uri(from),
    newUri: client.uri(to),
  }));
  const edit = await client.connection.sendRequest('workspace/willRenameFiles', { files });
  disk.apply(edit);
  for (const [from, to] of Object.entries(moves)) disk.move(from, to);
  return edit;
}

const importing = (...paths: string[]) => paths.map(path => `import "${path}"`).join('\n');

test('a renamed file is followed by each import, in the style of its path', async () => {
  const disk = new Disk({ 'old parts/a.srtopo': 'node A' });
  const paths = (name: string) => [
    `old parts/${name}`,
    `./old parts/${name}`,
    `old parts\\${name}`,
    `.\\old parts\\${name}`,
    disk.path(`old parts/${name}`),
  ];
  disk.write('main.srtopo', importing(...paths('a.srtopo')));
  await explore(disk, { 'old parts/a.srtopo': 'old parts/é #1%.srtopo' });
  expect(disk.read('main.srtopo')).toBe(importing(...paths('é #1%.srtopo')));
});

test('a moved file keeps its own imports, but for one that was broken', async () => {
  const disk = new Disk({ 'a.srtopo': 'node A', 'sub/b.srtopo': 'node B' });
  const absolute = disk.path('a.srtopo');
  disk.write('main.srtopo', importing('./a.srtopo', './sub/b.srtopo', absolute, 'lost.srtopo'));
  await explore(disk, { 'main.srtopo': 'sub/main.srtopo' });
  expect(disk.read('sub/main.srtopo')).toBe(
    importing('../a.srtopo', './b.srtopo', absolute, 'lost.srtopo'),
  );
});

test('a moved folder changes the imports into it and out of it, and no others', async () => {
  const disk = new Disk({
    'main.srtopo': importing('parts/a.inc', 'parts2/c.srtopo'),
    'parts/a.inc': importing('./deep/../b.srtopo', '../parts2/c.srtopo'),
    'parts/b.srtopo': 'node B',
    'parts2/c.srtopo': 'node C',
  });
  await explore(disk, { parts: 'site/core' });
  expect(disk.read('main.srtopo')).toBe(importing('site/core/a.inc', 'parts2/c.srtopo'));
  expect(disk.read('site/core/a.inc')).toBe(
    importing('./deep/../b.srtopo', '../../parts2/c.srtopo'),
  );
  expect(srtopoIn(disk.folder, 'check', 'main.srtopo').status).toBe(0);
});

test('files that move together need no edit', async () => {
  const disk = new Disk({ 'a.srtopo': importing('b.srtopo'), 'b.srtopo': '' });
  expect(await explore(disk, { 'a.srtopo': 'x/a.srtopo', 'b.srtopo': 'x/b.srtopo' })).toBeNull();
});

test.each([
  ['common/lib/a.srtopo', 'common/lib/z.srtopo', 'lib/z.srtopo'],
  ['lab/lib/a.srtopo', 'lab/lib/z.srtopo', 'lib/z.srtopo'],
  ['lab/lib', 'lab/library', 'library/a.srtopo'],
  ['common/lib', 'common/library', '../common/library/a.srtopo'],
  ['common/b.srtopo', 'common/c.srtopo', 'lib/a.srtopo'],
])('an import through a link survives the move of %s', async (from, to, path) => {
  const disk = new Disk(
    {
      'lab/main.srtopo': importing('lib/a.srtopo'),
      'common/lib/a.srtopo': importing('../b.srtopo'),
      'common/b.srtopo': 'node B',
    },
    { 'lab/lib': '../common/lib' },
  );
  await explore(disk, { [from]: to });
  expect(disk.read('lab/main.srtopo')).toBe(importing(path));
  expect(srtopoIn(disk.folder, 'check', 'lab/main.srtopo').status).toBe(0);
});

test('an import that works only from a linked name is updated too', async () => {
  const disk = new Disk(
    {
      'lab/main.srtopo': importing('lib/a.srtopo'),
      'lab/b.srtopo': 'node B',
      'lib/a.srtopo': importing('../b.srtopo'),
    },
    { 'lab/lib': '../lib' },
  );
  await explore(disk, { 'lab/b.srtopo': 'lab/c.srtopo' });
  expect(disk.read('lib/a.srtopo')).toBe(importing('../c.srtopo'));
});

test('an open importer is edited as it stands in the editor', async () => {
  const disk = new Disk({ 'main.srtopo': '', 'a.srtopo': '' });
  const client = await disk.serve();
  await client.set('main.srtopo', '\n\nimport "a.srtopo" // kept');
  const { changes } = await client.connection.sendRequest<any>('workspace/willRenameFiles', {
    files: [{ oldUri: client.uri('a.srtopo'), newUri: client.uri('b.srtopo') }],
  });
  expect(client.applied('main.srtopo', changes[client.uri('main.srtopo')])).toBe(
    '\n\nimport "b.srtopo" // kept',
  );
});
