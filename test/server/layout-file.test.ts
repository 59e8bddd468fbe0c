import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import type { SavedPlaces } from '../../language/shapes.js';
import { readLayout, writeLayout } from '../../server/layout-file.js';
import { srtopo } from '../support/cli.js';
import { example } from '../support/lab.js';

const folder = mkdtempSync(join(tmpdir(), 'srtopo-layout-'));
const root = join(folder, 'lab.srtopo');
const file = join(folder, 'lab.layout.json');
writeFileSync(root, example('anycast'));
afterAll(() => rmSync(folder, { recursive: true }));

const PLACES: SavedPlaces = [
  ['n:PE1', { x: -500, y: 1234 }],
  ['n:__proto__', { x: 1, y: 2 }],
  ['p:["C","a, b"]', { x: 3, y: 4 }],
];
const TEXT = `{
  "srtopo-layout": 1,
  "nodes": {
    "PE1": [-500, 1234],
    "__proto__": [1, 2]
  },
  "peers": {
    "C": {
      "a, b": [3, 4]
    }
  }
}
`;

test('a layout is written sorted, one place on a line, and is read back', () => {
  writeLayout(root, PLACES.toReversed());
  expect(readFileSync(file, 'utf8')).toBe(TEXT);
  expect(readLayout(root)).toEqual({ places: PLACES });
});

test.each([
  ['CRLF and a byte order mark', Buffer.from(`\ufeff${TEXT.replaceAll('\n', '\r\n')}`)],
  ['UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
])('it is read with %s', (_, bytes) => {
  writeFileSync(file, bytes);
  expect(readLayout(root)).toEqual({ places: PLACES });
});

test("the command's SVG and HTML use it", () => {
  writeFileSync(file, TEXT);
  const picture = (format: string) =>
    srtopo('walk', root, '--path', 'toPE3', '--format', format).stdout;
  expect(picture('svg')).toMatch(/<text class="name" x="-500" y="12\d\d[.\d]*">PE1</);
  expect(picture('html')).toContain('["n:PE1",{"x":-500,"y":1234}]');
});

test.each([
  ['{ "mine": 1 }', 'it has no "srtopo-layout", so it is no layout'],
  ['[]', 'it must be a JSON object'],
  ['{ "srtopo-layout": 2 }', 'it has format 2, which needs a newer srtopo'],
  [TEXT.slice(0, 40), 'it is not JSON'],
  [TEXT.replace('    "PE1"', '<<<<<<< HEAD\n"PE1"'), 'it has a merge conflict on line 4'],
  [TEXT.replace('1234', '1e99'), 'the place of "PE1" must be two numbers'],
])('%j is neither used nor replaced', (text, cause) => {
  writeFileSync(file, text);
  expect(() => writeLayout(root, PLACES)).toThrow(`lab.layout.json is not replaced: ${cause}`);
  expect(readFileSync(file, 'utf8')).toBe(text);
  const { status, stderr } = srtopo('walk', root, '--path', 'toPE3', '--format', 'svg');
  expect(status).toBe(0);
  expect(stderr).toContain(`lab.layout.json is not used: ${cause}`);
});
