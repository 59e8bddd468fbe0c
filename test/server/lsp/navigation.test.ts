import { expect, test } from 'vitest';
import { serve } from '../../support/editor.js';
import { example } from '../../support/lab.js';

const LAB = {
  'main.srtopo':
    'import "parts/nodes.srtopo"\nimport "parts/links.srtopo"\n// one\n// two\npath p from A via B {\n  expect visits A -- B on up\n}\nset S { members A,\n  B }',
  'other.srtopo': 'import "parts/nodes.srtopo"\nnetwork Other {}\nset T { members B }',
  'parts/nodes.srtopo':
    'node A { peer P { asn 2  peer-sid 900 } }\nnode B { loopback 10.0.0.2 sid 2 }',
  'parts/links.srtopo': 'link A -- B as up',
};
const everything = { start: { line: 0, character: 0 }, end: { line: 999, character: 0 } };
const fileOf = (uri: string) => uri.split('/').at(-1);

test('definition and references cross imports, in every network that shares the file', async () => {
  const client = await serve(LAB);
  expect(await client.at('definition', 'main.srtopo', 'on |up')).toMatchObject([
    {
      targetUri: client.uri('parts/links.srtopo'),
      targetRange: { start: { line: 0, character: 15 } },
    },
  ]);
  const places = await client.at('references', 'main.srtopo', 'via |B', {
    context: { includeDeclaration: false },
  });
  expect(places.map((place: any) => fileOf(place.uri)).sort()).toEqual([
    'links.srtopo',
    'main.srtopo',
    'main.srtopo',
    'main.srtopo',
    'other.srtopo',
  ]);
  expect(await client.at('documentHighlight', 'main.srtopo', 'via |B')).toHaveLength(3);
});

test('rename quotes where it must, and refuses a clash', async () => {
  const client = await serve(LAB);
  const rename = (newName: string) => client.at('rename', 'main.srtopo', 'via |B', { newName });
  const { changes } = await rename('Core 2');
  expect(Object.keys(changes).map(fileOf).sort()).toEqual([
    'links.srtopo',
    'main.srtopo',
    'nodes.srtopo',
    'other.srtopo',
  ]);
  expect(client.applied('main.srtopo', changes[client.uri('main.srtopo')])).toContain(
    'via "Core 2" {\n  expect visits A -- "Core 2" on up',
  );
  expect((await rename('link')).changes[client.uri('main.srtopo')][0].newText).toBe('link');
  for (const taken of ['A', 'S', 'T', 'P']) {
    await expect(rename(taken)).rejects.toThrow(`The name ${taken} is taken`);
  }
  await expect(rename('a"b')).rejects.toThrow('double quote');
});

test('outline, workspace symbols, folding, colours and links', async () => {
  const client = await serve(LAB);
  expect(await client.ask('textDocument/documentSymbol', 'parts/nodes.srtopo')).toMatchObject([
    { name: 'A', children: [{ name: 'P' }] },
    { name: 'B' },
  ]);
  expect(await client.connection.sendRequest('workspace/symbol', { query: 'oth' })).toMatchObject([
    { name: 'Other', location: { uri: client.uri('other.srtopo') } },
  ]);
  expect(await client.ask('textDocument/foldingRange', 'main.srtopo')).toEqual([
    { startLine: 4, endLine: 5 },
    { startLine: 2, endLine: 3, kind: 'comment' },
  ]);
  expect(
    (await client.ask('textDocument/semanticTokens/full', 'main.srtopo')).data.slice(0, 10),
  ).toEqual([4, 5, 1, 2, 1, 0, 7, 1, 0, 0]);
  expect(
    (await client.ask('textDocument/documentLink', 'main.srtopo')).map((link: any) => link.target),
  ).toEqual([client.uri('parts/nodes.srtopo'), client.uri('parts/links.srtopo')]);
});

test('a part is checked as part of its network', async () => {
  const client = await serve({ 'parts/links.srtopo': '', ...LAB });
  expect(await client.diagnostics('parts/links.srtopo')).toEqual([]);
  expect(await client.ask('srtopo/network', 'parts/links.srtopo')).toMatchObject({
    root: client.uri('main.srtopo'),
    isPart: true,
    files: 3,
  });
  expect(
    await client.ask('srtopo/network', 'parts/nodes.srtopo', {
      choose: client.uri('other.srtopo'),
    }),
  ).toMatchObject({
    name: 'Other',
    roots: [client.uri('main.srtopo'), client.uri('other.srtopo')],
  });
  await client.set('main.srtopo', '');
  await client.diagnostics('parts/links.srtopo', ['unknown-name', 'unknown-name']);
});

test('hints and lenses show the labels, and settings turn each off', async () => {
  const client = await serve({ 'a.srtopo': example('anycast') });
  const hints = async () =>
    (await client.ask('textDocument/inlayHint', 'a.srtopo', { range: everything })).map(
      (hint: any) => hint.label,
    );
  const lenses = () => client.ask('textDocument/codeLens', 'a.srtopo');
  expect(await hints()).toEqual(['7100', 'CAPSL 2030', '6100', 'CAPSL 2020']);
  expect((await lenses())[0].command).toMatchObject({
    title: '✓ [7100, 2030] · 4 routes · delivered at PE3',
    command: 'srtopo.preview',
  });
  await client.connection.sendNotification('workspace/didChangeConfiguration', {
    settings: { srtopo: { inlayHints: false } },
  });
  expect([await hints(), (await lenses()).length]).toEqual([[], 3]);
  await client.connection.sendNotification('workspace/didChangeConfiguration', {
    settings: { srtopo: { codeLens: false } },
  });
  expect([(await hints()).length, await lenses()]).toEqual([4, []]);
});

test('formatting, which leaves a file with a syntax error alone', async () => {
  const client = await serve({ 'a.srtopo': 'NODE A{srgb 100..199;}' });
  const edits = () =>
    client.ask('textDocument/formatting', 'a.srtopo', {
      options: { tabSize: 2, insertSpaces: true },
    });
  expect(client.applied('a.srtopo', await edits())).toBe('node A { srgb 100-199 }\n');
  await client.set('a.srtopo', 'NODE A{srgb}');
  expect(await edits()).toEqual([]);
});

test('a pasted stack is walked', async () => {
  const client = await serve({ 'a.srtopo': example('anycast') });
  const walk = (labels: string) =>
    client.ask('srtopo/scene', 'a.srtopo', { subject: { kind: 'stack', at: 'R1', labels } });
  expect((await walk('7100/2040')).scene.summary).toBe('4 routes · delivered at PE4');
  expect((await walk('7100, x')).problem).toContain('"x" is not a label');
});
