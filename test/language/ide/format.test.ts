import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { format } from '../../../language/ide/format/format.js';
import { tokenize } from '../../../language/syntax/lexer.js';
import { SourceFile } from '../../../language/syntax/source-file.js';
import { scratch, srtopoIn } from '../../support/cli.js';
import { example } from '../../support/lab.js';
import { runs } from '../../support/networks.js';

const formatted = (text: string) => format(new SourceFile('a', text));

test.each([
  [
    'NODE Host{SRGB 100 199,300–399;Host;}link Host--B',
    'node Host { srgb 100-199, 300-399  host }\nlink Host -- B\n',
  ],
  [
    '\n\n# a\n\n\n\nnode A {   // b  \n\n\tmsd 1 /* c */\n\n\n      // d\n overload }',
    '# a\n\nnode A { // b\n  msd 1 /* c */\n\n  // d\n  overload\n}\n',
  ],
  ['node A\r\n{\r\nmsd\r\n1}', 'node A {\r\n  msd 1\r\n}\r\n'],
  ['path p\nfrom A\nvia B,\nA->B', 'path p\n  from A\n  via B,\n  A -> B\n'],
  [
    'path p from A via B { expect avoids srlg; expect visits B; }',
    'path p from A via B { expect avoids srlg;  expect visits B }\n',
  ],
  [
    `node C { loopback 203.0.113.3/32 sid 64 peer D { asn 2 peer-sid 1012 } peer E { asn 3 peer-sid 1022 backup D } }`,
    'node C {\n  loopback 203.0.113.3/32 sid 64\n  peer D { asn 2  peer-sid 1012 }\n  peer E { asn 3  peer-sid 1022  backup D }\n}\n',
  ],
  ['', ''],
])('%j', (text, wanted) => {
  expect([formatted(text), formatted(wanted)]).toEqual([wanted, wanted]);
});

test.each(readdirSync('examples'))('%s is in the house style', file => {
  const text = readFileSync(join('examples', file), 'utf8');
  expect(formatted(text)).toBe(text);
});

test('whatever stands between the tokens, every comment is kept and a second pass changes nothing', () => {
  const source = example('peering') + example('failures');
  const words = tokenize(source).map(token => source.slice(token.startOffset, token.endOffset + 1));
  const gap = fc.oneof(
    { weight: 12, arbitrary: fc.constant(' ') },
    fc.constantFrom('\n', '\n\n\n', '\t', ' // c\n', '\n# c\n', ' /* c */ ', '\n/* c\n */'),
  );
  fc.assert(
    fc.property(fc.array(gap, { minLength: words.length, maxLength: words.length }), gaps => {
      // First on its line, the word after `any` would start a declaration.
      const text = words.map((word, i) => word + (word === 'any' ? ' ' : gaps[i])).join('');
      const once = formatted(text);
      expect(once.match(/[/#*] c/g)).toEqual(text.match(/[/#*] c/g));
      expect(formatted(once)).toBe(once);
    }),
    runs(100),
  );
});

test('the command keeps the encoding, and leaves a file with a syntax error alone', () => {
  const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le');
  const folder = scratch({
    'a.srtopo': utf16('NODE Zürich\r\n'),
    'bad.srtopo': 'NODE A\nNODE B {',
  });
  expect(srtopoIn(folder, 'format', '--check', 'a.srtopo')).toMatchObject({
    status: 1,
    stdout: 'Needs formatting: a.srtopo\n',
  });
  expect(srtopoIn(folder, 'format', 'bad.srtopo', 'a.srtopo')).toEqual({
    status: 1,
    stdout: 'Formatted: a.srtopo\n',
    stderr: 'srtopo: bad.srtopo is left as it is: it has a syntax error on line 2\n',
  });
  expect([
    readFileSync(join(folder, 'a.srtopo')),
    readFileSync(join(folder, 'bad.srtopo'), 'utf8'),
  ]).toEqual([utf16('node Zürich\r\n'), 'NODE A\nNODE B {']);
  expect(srtopoIn(folder, 'format', '--check', 'a.srtopo').status).toBe(0);
});
