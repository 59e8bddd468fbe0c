import { describe, expect, test } from 'vitest';
import { lines } from '../../../support/diagnostics.js';
import { links, routers } from '../../../support/lab.js';
import { diffOf, swapped } from '../../../support/planning.js';

/** Each changed pair from W, with its cause. */
const fromW = (old: string, current: string) =>
  diffOf(old, current)
    .pairs.filter(({ from }) => from === 'W')
    .map(({ to, algo, change, cause }) => `${to} in ${algo} ${change}: ${cause}`);

describe('a changed leak', () => {
  const AREAS = lines(
    routers('W B1 B2 E') + links('W-B1 W-B2:20 B1-E B2-E'),
    'area Core { members B1, B2, E }',
    'area West { backbone Core  members W, B1, B2 }\n',
  );
  const leaking = (body: string) => `${AREAS}leak Core -> West { ${body} }\n`;

  test('added', () => {
    expect(fromW(AREAS, leaking('only E'))).toEqual([
      '10.0.0.4/32 in 0 fixed: leak Core -> West is added',
    ]);
  });

  test('removed, which breaks a path too', () => {
    const path = 'path p from W via E';
    expect(diffOf(leaking('only E') + path, AREAS + path).paths).toEqual([
      { name: 'p', ingress: 'W', change: 'broken', cause: 'leak Core -> West is removed' },
    ]);
  });

  test('filtered', () => {
    expect(fromW(leaking('only E'), leaking('only none'))).toEqual([
      expect.stringMatching(/^10.0.0.4\/32 in 0 broken: .*leak Core -> West.* E .* none/),
    ]);
  });

  test('kept to one border, from all of them', () => {
    expect(fromW(leaking('only E'), leaking('at B2  only E'))).toEqual([
      '10.0.0.4/32 in 0 rerouted: leak Core -> West: at every border → B2',
    ]);
  });

  test('moved to another border', () => {
    expect(fromW(leaking('at B1'), leaking('at B2'))).toEqual([
      expect.stringMatching(/^10.0.0.4\/32 in 0 rerouted: .*leak Core -> West.* B1 .* B2/),
    ]);
  });

  test('the second of two between the same areas', () => {
    const second = (metric: number) =>
      `${leaking('at B1  metric 50')}leak Core -> West { at B2  metric ${metric} }`;
    expect(fromW(second(90), second(1))).toEqual([
      expect.stringMatching(/^10.0.0.4\/32 in 0 rerouted: .*leak Core -> West.* 90 .* 1$/),
    ]);
  });

  test('two that change places, as the first counts', () => {
    const [dear, cheap] = ['at B1  metric 90', 'metric 1'].map(
      body => `leak Core -> West { ${body} }\n`,
    );
    expect(fromW(AREAS + dear + cheap, AREAS + cheap + dear)).toEqual([
      expect.stringMatching(/^10.0.0.4\/32 in 0 rerouted: .*leak Core -> West/),
    ]);
  });

  test('a default that is written out changes nothing', () => {
    expect(diffOf(AREAS, `${AREAS}leak West -> Core`).pairs).toEqual([]);
  });

  test('a member that leaves an area', () => {
    const text = leaking('only E');
    expect(fromW(text, swapped(text, 'members B1, B2, E', 'members B2, E'))).toEqual([
      expect.stringMatching(/^10.0.0.4\/32 in 0 rerouted: .*area Core/),
    ]);
  });
});

describe('a changed algorithm', () => {
  const TRIANGLE = lines(
    'node W  node P  node E { loopback 10.0.0.4 sid 4 }',
    'link W -- E { delay 9ms }  link W -- P { delay 1ms }  link P -- E { delay 1ms }',
    'flex-algo 128 { metric delay  sid-offset 100 }',
  );

  test.each([
    ['metric delay', 'metric igp', /128 rerouted: .*128.* delay .* igp/],
    ['metric delay', 'metric te', /128 broken: .*128.* delay .* te/],
    ['metric delay', 'metric delay  members W, E', /128 rerouted: .*128.*members/],
    ['sid-offset 100', 'sid-offset 200', /128 relabelled: .*128.* 100 .* 200/],
    ['delay 9ms', 'delay 1.5ms', /128 rerouted: .*W -- E.* 9ms .* 1.5ms/],
  ])('%s to %s', (old, current, change) => {
    expect(fromW(TRIANGLE, swapped(TRIANGLE, old, current))).toEqual([
      expect.stringMatching(change),
    ]);
  });

  test('a delay in other units changes nothing', () => {
    expect(diffOf(TRIANGLE, swapped(TRIANGLE, '9ms', '9000')).pairs).toEqual([]);
  });

  test('a path whose old twin is gone is stale', () => {
    const text = `${TRIANGLE}  path p from W via W -> P, E algo 128`;
    const { paths } = diffOf(text, swapped(text, 'sid-offset 100', 'sid-offset 200'));
    expect(paths).toMatchObject([{ name: 'p', change: 'stale' }]);
  });
});
