import { describe, expect, test } from 'vitest';
import { isHarmful } from '../../../../language/plan/diff/diff.js';
import { diffOf, linkedRouters, swapped, withSettings } from '../../../support/planning.js';

const line = linkedRouters('A-B B-C C-D');
const OTHER_SRGB = 'srgb 30000-37999';

function changedPaths(old: string, current: string) {
  return diffOf(old, current).paths.map(
    ({ name, ingress, change }) => `${name} from ${ingress} ${change}`,
  );
}

describe('a path is stale if its old labels below the first segment no longer deliver it', () => {
  test('the node that reads the second label has another SRGB', () => {
    const old = `${line}path one from A via D\npath two from A via C, D`;
    expect(changedPaths(old, withSettings(old, { C: OTHER_SRGB }))).toEqual([
      'one from A relabelled',
      'two from A stale',
    ]);
  });

  test('a later segment has another index', () => {
    const old = `${line}path p from A via C, D`;
    expect(changedPaths(old, swapped(old, 'sid 4', 'sid 40'))).toEqual(['p from A stale']);
  });

  test('the old label leads to another node', () => {
    const old = `${line}path p from A via C, D`;
    const current = swapped(swapped(old, 'sid 4', 'sid 40'), 'sid 2', 'sid 4');
    expect(changedPaths(old, current)).toEqual(['p from A stale']);
  });

  test('the service has another label', () => {
    const old = `${withSettings(line, { D: 'service vpn label 900' })}path p from A via D { service vpn }`;
    expect(changedPaths(old, swapped(old, '900', '901'))).toEqual(['p from A stale']);
  });

  test('an adjacency has another label, or its first stated one', () => {
    const provisional = `${line}path p from A via C, C -> D`;
    const stated = swapped(provisional, 'C -- D', 'C -- D { from C { adj-sid 900 } }');
    expect(changedPaths(stated, swapped(stated, '900', '901'))).toEqual(['p from A stale']);
    expect(changedPaths(provisional, stated)).toEqual(['p from A stale']);
  });

  test('stale outranks rerouted', () => {
    const old = `${line}path p from A via C, D`;
    const current = `${withSettings(old, { C: OTHER_SRGB })}\nlink A -- C`;
    expect(changedPaths(old, current)).toEqual(['p from A stale']);
  });
});

describe('a path whose old labels still deliver it is not stale', () => {
  test.each([
    ['a prefix label', 'C, D'],
    ['a provisional adjacency label', 'C, C -> D'],
    ['several provisional labels', 'C, C -> D, D -> C'],
  ])('only the first label changes, above %s', (_, via) => {
    const old = `${line}path p from A via ${via}`;
    expect(changedPaths(old, withSettings(old, { B: OTHER_SRGB }))).toEqual([
      'p from A relabelled',
    ]);
  });

  test('it takes other links', () => {
    const old = `${line}path p from A via C, D`;
    expect(changedPaths(old, `${old}\nlink A -- C`)).toEqual(['p from A rerouted']);
  });

  test('it moves to a parallel link', () => {
    const old = `${line}path p from A via D\nlink B -- C as spare { metric 20 }`;
    expect(changedPaths(old, swapped(old, 'metric 20', 'metric 5'))).toEqual(['p from A rerouted']);
  });

  test('it goes in a tunnel over the same link, with the same label', () => {
    const ends = swapped(withSettings(line, { B: 'encap udp' }), 'sid 2', 'sid 2 no-php');
    const old = `${ends}path p from A via B`;
    expect(changedPaths(old, swapped(old, 'A -- B', 'A -- B { no-mpls }'))).toEqual([
      'p from A relabelled',
    ]);
  });
});

describe('delivery comes first', () => {
  const whole = `${line}path p from A via C, D`;
  const cut = swapped(whole, 'link C -- D', '');

  test('a path is broken, or fixed, whatever else has changed', () => {
    const relabelled = withSettings(cut, { C: OTHER_SRGB });
    expect(changedPaths(whole, relabelled)).toEqual(['p from A broken']);
    expect(changedPaths(relabelled, whole)).toEqual(['p from A fixed']);
  });

  test('no-mpls on its way breaks it', () => {
    expect(changedPaths(whole, swapped(whole, 'B -- C', 'B -- C { no-mpls }'))).toEqual([
      'p from A broken',
    ]);
  });

  test('a path that was never delivered cannot go stale', () => {
    expect(changedPaths(cut, withSettings(cut, { C: OTHER_SRGB }))).toEqual([
      'p from A relabelled',
    ]);
  });

  test('a packet keeps its labels, so another SRGB breaks it', () => {
    const old = `${line}packet k at B labels 16004`;
    expect(changedPaths(old, withSettings(old, { B: OTHER_SRGB }))).toEqual(['k from B broken']);
  });
});

describe('which paths are compared', () => {
  const cut = swapped(line, 'link A -- B', '');

  test('each ingress on its own', () => {
    const path = 'path p from B, A, C via D';
    expect(changedPaths(line + path, cut + path)).toEqual(['p from A broken']);
  });

  test('not a path or an ingress that only one version has', () => {
    const old = `${line}path p from B via D\npath gone from A via D`;
    const current = `${cut}path p from A, B via D\npath new from A via D`;
    expect(changedPaths(old, current)).toEqual([]);
  });

  test('branches that come in another order are no change', () => {
    const path = 'path p from A via D';
    expect(
      changedPaths(
        linkedRouters('A-B A-C B-D C-D') + path,
        linkedRouters('C-D B-D A-C A-B') + path,
      ),
    ).toEqual([]);
  });
});

describe('a diff is harmful if anything is broken or stale', () => {
  const old = `${line}path p from A via B, C\npacket k at A labels 16002`;
  const cut = swapped(old, 'link C -- D', '');

  test.each([
    ['nothing', old, old, false],
    ['broken pairs alone', old, cut, true],
    ['fixed pairs', cut, old, false],
    ['a stale path alone', old, withSettings(old, { B: OTHER_SRGB }), true],
    ['a broken packet alone', old, withSettings(old, { A: OTHER_SRGB }), true],
    ['rerouted pairs', old, `${old}\nlink A -- D`, false],
    ['relabelled pairs', old, withSettings(old, { C: OTHER_SRGB }), false],
  ])('%s', (_, before, after, expected) => {
    expect(isHarmful(diffOf(before, after))).toBe(expected);
  });
});
