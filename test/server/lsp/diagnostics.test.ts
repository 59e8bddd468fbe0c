import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SEVERITY } from '../../../language/model/finding.js';
import { serve } from '../../support/editor.js';
import { example } from '../../support/lab.js';

test('a mistake comes and goes as it is typed, with links to the other places and the manual', async () => {
  const client = await serve({ 'a.srtopo': example('anycast') });
  await client.diagnostics('a.srtopo', []);
  await client.set(
    'a.srtopo',
    example('anycast').replace('via GroupA, PE3', 'via GroupA, A1 -> A3'),
  );
  const [diagnostic] = await client.diagnostics('a.srtopo', ['adjacency-after-anycast']);
  expect(client.document('a.srtopo').getText(diagnostic.range)).toBe('A1 -> A3');
  expect(diagnostic.relatedInformation).toHaveLength(5);
  expect(readFileSync(new URL(diagnostic.codeDescription.href), 'utf8')).toContain(
    '## adjacency-after-anycast',
  );
  await client.set('a.srtopo', example('anycast'));
  await client.diagnostics('a.srtopo', []);
});

test('an import counts as it is in the editor, and again as it is on disk once closed', async () => {
  const client = await serve({
    'main.srtopo': 'import "parts/my nodes.srtopo"\nlink A -- B',
    'parts/my nodes.srtopo': 'node A\nnode B',
  });
  await client.diagnostics('main.srtopo', []);
  await client.set('parts/my nodes.srtopo', 'node A');
  expect(await client.diagnostics('main.srtopo', ['unknown-name'])).toHaveLength(1);
  await client.close('parts/my nodes.srtopo');
  await client.diagnostics('main.srtopo', []);
});

test('an import that appears or changes on disk is noticed', async () => {
  const client = await serve({ 'main.srtopo': 'import "b.srtopo"' });
  await client.diagnostics('main.srtopo', ['import-not-found']);
  await expect
    .poll(
      () => {
        writeFileSync(
          join(client.folder, 'b.srtopo'),
          Buffer.from('\ufeffnode A { srgb 2-1 }', 'utf16le'),
        );
        return client.published.get(client.uri('b.srtopo'))?.[0].code;
      },
      { timeout: 30_000, interval: 300 },
    )
    .toBe('invalid-block');
  await client.close('main.srtopo');
  await client.diagnostics('b.srtopo', []);
});

test('two labs in one folder do not see each other', async () => {
  const client = await serve({ 'a.srtopo': 'node R1', 'b.srtopo': 'node R1\nlink R1 -- R2' });
  await client.set('b.srtopo', 'node R1\nlink R1 -- R2');
  await client.set('a.srtopo', 'node R1\nnode R2');
  expect(await client.diagnostics('a.srtopo')).toEqual([]);
  await client.diagnostics('b.srtopo', ['unknown-name']);
});

test('the manual explains each code, in the order that ranks them', () => {
  expect(
    [...readFileSync('docs/diagnostics.md', 'utf8').matchAll(/^## (.*)/gm)].map(match => match[1]),
  ).toEqual(Object.keys(SEVERITY));
});
