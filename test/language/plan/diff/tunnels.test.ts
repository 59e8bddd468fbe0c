import { expect, test } from 'vitest';
import { links, routers } from '../../../support/lab.js';
import { changedPairs, swapped, withSettings } from '../../../support/planning.js';

const ends = withSettings(routers('A B C'), { B: 'encap udp', C: 'encap udp' });
const core = 'node X { ip-only }\nnode Y { ip-only }\nnode Z { ip-only }\nnode W { ip-only }\n';
const tunnelled = ends + core + links('A-B B-X X-Y Y-C X-Z Z-C:20');

test('no-mpls puts the packets in a tunnel over the same link', () => {
  const old = ends + links('A-B B-C');
  expect(changedPairs(old, swapped(old, 'B -- C', 'B -- C { no-mpls }'), 'C')).toEqual([
    'A to C relabelled',
    'B to C relabelled',
  ]);
});

test('a tunnel is a change even where the label in it is the same', () => {
  const old = swapped(ends, 'sid 3', 'sid 3 no-php') + links('A-B B-C');
  const current = swapped(old, 'B -- C', 'B -- C { no-mpls }');
  expect(changedPairs(old, current, 'C')).toEqual(['A to C relabelled', 'B to C relabelled']);
  expect(changedPairs(current, old, 'C')).toEqual(['A to C relabelled', 'B to C relabelled']);
});

test('a tunnel that takes other links past its first hop is rerouted', () => {
  expect(changedPairs(tunnelled, swapped(tunnelled, 'metric 20', 'metric 5'), 'C')).toEqual([
    'A to C rerouted',
    'B to C rerouted',
  ]);
});

test('so is one that moves far along its way, at the same cost', () => {
  const old = `${ends + core + links('A-B B-X X-Y Y-Z')}link Z -- C as x\nlink Z -- C as y { metric 20 }`;
  const current = swapped(swapped(old, '{ metric 20 }', ''), 'as x', 'as x { metric 20 }');
  expect(changedPairs(old, current, 'C')).toEqual(['A to C rerouted', 'B to C rerouted']);
});

test('of two tunnels to one node, only the one that moves is rerouted', () => {
  const old = ends + core + links('A-W W-C B-X X-Y Y-C X-Z Z-C:20');
  expect(changedPairs(old, swapped(old, 'metric 20', 'metric 5'), 'C')).toEqual([
    'B to C rerouted',
  ]);
});

test('a far end that loses its encap breaks the tunnel', () => {
  const current = swapped(tunnelled, 'node C { encap udp', 'node C {');
  expect(changedPairs(tunnelled, current)).toEqual(['A to C broken', 'B to C broken']);
  expect(changedPairs(current, tunnelled)).toEqual(['A to C fixed', 'B to C fixed']);
});

test('the first encap in a network fixes the pairs to its node', () => {
  const old = routers('A B') + core + links('A-X X-Y Y-B');
  const current = withSettings(old, { B: 'encap udp' });
  expect(changedPairs(old, current)).toEqual(['A to B fixed']);
  expect(changedPairs(current, old)).toEqual(['A to B broken']);
});

test("a far end's SRGB gives the label in the tunnel", () => {
  const old = swapped(tunnelled, 'sid 3', 'sid 3 no-php');
  expect(changedPairs(old, withSettings(old, { C: 'srgb 100-199' }))).toEqual([
    'A to C relabelled',
    'B to C relabelled',
  ]);
});

test('a metric that moves no tunnel is no change', () => {
  expect(changedPairs(tunnelled, swapped(tunnelled, 'metric 20', 'metric 25'))).toEqual([]);
});
