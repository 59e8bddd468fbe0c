import { expect, test } from 'vitest';
import { serve } from '../../support/editor.js';
import { example } from '../../support/lab.js';

async function hoverText(text: string, marked: string) {
  const client = await serve({ 'a.srtopo': text });
  return (await client.at('hover', 'a.srtopo', marked)).contents.value.replace(
    / &nbsp;|\*\*|\\(?=[[\]])/g,
    '',
  );
}

test.each([
  [
    'anycast |GroupA',
    [
      'CAPSL 2100 = CA-SRGB 2000 + index 100',
      '| A1 | 1000-2000 | 1100 = SRGB 1000 + index 100 | no-php (P/NP=1, E=0) | yes |',
      '| A2 | 2000-3000 | 2100 = SRGB 2000 + index 100 | php (P/NP=0, E=0) | no |',
    ],
  ],
  [
    'node |PE3',
    ['CAPSL 2030 = CA-SRGB 2000 + index 30', '| 7030 = SRGB 7000 + index 30 | 7000-8000 | R1 |'],
  ],
  ['R3 -- |PE3', ['CAPSL 2030 = CA-SRGB 2000 + index 30']],
  ['sid |30', ['SID index 30', 'CAPSL 2030']],
  [
    'members |A1',
    [
      '| GroupA | 1100 = SRGB 1000 + index 100 |',
      'V-LFIB, 4 entries',
      '| 2030 | index 30, PE3 | swap to 3030 → A3 and swap to 4030 → A4 |',
    ],
  ],
  [
    'GroupA, |PE3',
    [
      'a CAPSL: 2030 = CA-SRGB 2000 + index 30',
      '| A1 | V-LFIB | index 30, PE3 |',
      '| A2 | LFIB | index 30, PE3 |',
    ],
  ],
  ['PE1 via |GroupA', ["| 7100 = R1's SRGB 7000 + index 100 | an APSL | R1, in its LFIB |"]],
  ['path |toPE3', ['Leaves PE1 with [7100, 2030]', '4 routes: delivered at PE3']],
  ['7100, |2040', ['| A1 | V-LFIB | index 40, PE4 |', '2040 = CA-SRGB 2000 + index 40, a CAPSL']],
  [
    '{ |ca-srgb',
    [
      '| PE1 | 10 | 2010 = CA-SRGB 2000 + index 10 |',
      '| GroupA | 100 | 2100 = CA-SRGB 2000 + index 100 |',
    ],
  ],
])('hover at %s', async (marked, parts) => {
  const text = await hoverText(example('anycast'), marked);
  for (const part of parts) expect(text).toContain(part);
});

test('a name stays text', async () => {
  const client = await serve({ 'a.srtopo': 'node "<img src=x> [a](http://b) *c* | `d`"' });
  expect((await client.at('hover', 'a.srtopo', '<|img')).contents.value).toContain(
    '\\<img src=x> \\[a\\](http\\://b) \\*c\\* \\| \\`d\\`',
  );
});

test('a hover warns when a syntax error may have changed the labels', async () => {
  expect(
    await hoverText(example('anycast').replace('srgb 7000', 'srbg 7000'), 'path |toPE3'),
  ).toContain('may be incomplete');
});
