import { expect, test } from 'vitest';
import { arithmetic } from '../../../language/explain/labels.js';
import { indexOf, labelAt, makeBlock, sameBlock } from '../../../language/model/block.js';
import { parsePrefix } from '../../../language/model/ip.js';

const block = makeBlock([
  [100, 199],
  [1000, 1099],
  [500, 599],
]);

test('ranges count in the order written', () => {
  expect([0, 99, 100, 200, 299, 300].map(index => labelAt(block, index))).toEqual([
    100,
    199,
    1000,
    500,
    599,
    undefined,
  ]);
  expect([100, 1000, 500, 200].map(label => indexOf(block, label))).toEqual([
    0,
    100,
    200,
    undefined,
  ]);
  expect(arithmetic('SRGB', block, 205)).toBe('505 = SRGB 500 + index 205 − 200 in earlier ranges');
});

test('blocks are equal when they give the same mapping', () => {
  expect(
    sameBlock(
      makeBlock([
        [100, 149],
        [150, 199],
      ]),
      makeBlock([[100, 199]]),
    ),
  ).toBe(true);
  expect(
    sameBlock(
      makeBlock([
        [150, 199],
        [100, 149],
      ]),
      makeBlock([[100, 199]]),
    ),
  ).toBe(false);
});

test.each([
  ['2001:DB8:0::9', '2001:db8::9/128'],
  ['10.1.2.3/16', '10.1.0.0/16'],
  ['10.0.0.1', '10.0.0.1/32'],
  ['::/0', '::/0'],
])('%s is the prefix %s', (written, text) => {
  expect(parsePrefix(written)).toMatchObject({ text });
});

test.each(['10.0.0.256', '10.0.0', '10.0.0.1/33', '010.0.0.1', '1::2::3', '::1/129', '10.0.0.1/'])(
  '%s is no prefix',
  written => {
    expect(parsePrefix(written)).toBeTypeOf('string');
  },
);
