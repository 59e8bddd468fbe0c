import fc from 'fast-check';
import { expect, test } from 'vitest';
import { md, paragraphs, table } from '../../../language/explain/markdown.js';
import { plainText } from '../../../server/lsp/features/plain-text.js';
import { runs } from '../../support/networks.js';

const PIECES = [...'\\`*_[]<>|~&$@#+- a', '&nbsp;', ' | ', '://', 'www.', '---', '$1'];
const userText = fc
  .array(fc.constantFrom(...PIECES), { minLength: 1 })
  .map(parts => parts.join(''));

test('marks go, code stays as it is, and a table becomes columns', () => {
  const rows = [
    ['16001', '', 'A'],
    ['3', 'pop', 'B|C'],
  ];
  const markdown = paragraphs(
    '`flag php | no-php [*]`',
    '---',
    md`**${'a_b'}**, *node*`,
    table(['In', 'Action', 'To'], rows, row => row),
    '- one\n- two',
  );
  expect(plainText(markdown).split('\n\n')).toEqual([
    'flag php | no-php [*]',
    'a_b, node',
    'In     Action  To\n16001          A\n3      pop     B|C',
    '- one\n- two',
  ]);
});

test("a user's text comes back as it was written, in a sentence and in a cell", () => {
  fc.assert(
    fc.property(userText, text => {
      expect(plainText(md`${text}`)).toBe(text);
      expect(plainText(md`**${text}**, ${text}`)).toBe(`${text}, ${text}`);
      const cells = table(['a', 'b'], [text], cell => [cell, 'end']);
      expect(plainText(cells).split('\n')[1]).toBe(`${text}  end`);
    }),
    runs(500),
  );
});
