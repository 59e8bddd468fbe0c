import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { decode, encode } from '../../../language/formats/encoding.js';
import { keywords } from '../../../language/syntax/grammar-facts.js';
import { analyse, codes, example, findings, trace, walkPath } from '../../support/lab.js';

const original = example('anycast').replace(/\/\/.*/g, '');
const expected = trace(walkPath(original, 'toPE3'));

describe('one network as people type it', () => {
  test.each<[string, (text: string) => string]>([
    [
      'keywords in capitals',
      text =>
        text.replace(/\b(node|link|srgb|ca-srgb|via|from|members|sid)\b/g, word =>
          word.toUpperCase(),
        ),
    ],
    ['CRLF', text => text.replaceAll('\n', '\r\n')],
    ['CR alone', text => text.replaceAll('\n', '\r')],
    ['tabs and no-break spaces', text => text.replace(/ /g, (_, at) => (at % 2 ? '\t' : '\u00a0'))],
    ['a byte-order mark', text => `\ufeff${text}`],
    ['a word to a line', text => text.replaceAll(' ', '\n')],
    ['one line', text => text.replaceAll('\n', ' ')],
    ['no spaces around signs', text => text.replace(/ *(--|,|[{}]) */g, '$1')],
    ['semicolons', text => text.replaceAll(' }', '; }')],
    [
      'comments of each kind',
      text => text.replaceAll(' {', ' /* a\nnode X */ {').replaceAll('}\n', '} # node Y\n'),
    ],
    ...['–', '..', ' ', ' - '].map((sign): [string, (text: string) => string] => [
      `ranges with "${sign}"`,
      text => text.replace(/(\d)-(\d)/g, `$1${sign}$2`),
    ]),
    [
      'declarations in reverse',
      text =>
        text
          .replace(/\n(?= |})/g, ' ')
          .split('\n')
          .reverse()
          .join('\n'),
    ],
  ])('%s', (_, retype) => {
    expect(codes(retype(original))).toEqual([]);
    expect(trace(walkPath(retype(original), 'toPE3')).sort()).toEqual(expected.toSorted());
  });
});

test.each(keywords)('"%s" is a good name', word => {
  const text = `node ${word} { loopback 10.0.0.1/32 sid 1 }\nnode B\nlink ${word} -- B\nset S { members B, ${word} }\npath ${word} from B via ${word}, ${word} -> B`;
  expect(codes(text)).toEqual([]);
  expect(trace(walkPath(text, word)).at(-1)).toBe('B delivered');
});

test.each([
  'pe1.lon-2',
  'ge-0/0/0.0',
  'Zürich',
  '東京',
  'dead',
  '"9k 1"',
  '"a\\b"',
  '__proto__',
  'constructor',
])('%s is a good name', name => {
  const { network } = analyse(`node ${name}\nnode B\nlink ${name}--B`);
  expect(network.links[0]!.ports.map(port => port.node.name)).toEqual([
    name.replaceAll('"', ''),
    'B',
  ]);
});

test('names are compared in NFC, and by case', () => {
  expect(codes('node Zu\u0308rich\nnode B\nlink Zürich -- B')).toEqual([]);
  expect(codes('node A\nnode B\nlink A -- b')).toEqual(['unknown-name']);
});

test('a keyword may be a member on a line of its own', () => {
  expect(
    analyse('node prefix\nnode A\nanycast G {\n prefix 10.0.0.1/32 sid 1\n members A,\n prefix\n}')
      .network.groups[0]!.members,
  ).toHaveLength(2);
});

test.each(['utf-8', 'utf-16le', 'utf-16be', 'windows-1252'] as const)(
  '%s is read and written',
  name => {
    const text = 'node Zürich { srgb 2000–3000 }\n';
    for (const bom of name === 'windows-1252' ? [false] : [true, false]) {
      expect(decode(encode(text, { name, bom }))).toEqual({ text, encoding: { name, bom } });
    }
  },
);

test('imports come first, each once, and cycles are harmless', () => {
  const analysis = analyse(
    'node A { srgb 100-199 }\nimport "parts/a.srtopo"\nimport "parts/b.srtopo"',
    {
      'parts/a.srtopo': 'import "b.srtopo"\nimport "../main.srtopo"\nnode A',
      'parts/b.srtopo': 'network { metric 5 }',
      'other.srtopo': 'node A',
    },
  );
  expect(analysis.files.map(file => file.id)).toEqual([
    'parts/b.srtopo',
    'parts/a.srtopo',
    'main.srtopo',
  ]);
  expect(findings(analysis).map(({ code, span }) => `${span.file} ${code}`)).toEqual([
    'main.srtopo duplicate-name',
  ]);
});

test('the highlighting knows every keyword', () => {
  const patterns = JSON.parse(
    readFileSync('syntaxes/srtopo.tmLanguage.json', 'utf8'),
  ).patterns.flatMap((pattern: any) => pattern.match?.split(/[|:()]/) ?? []);
  expect(keywords.filter(keyword => !patterns.includes(keyword))).toEqual([]);
});
