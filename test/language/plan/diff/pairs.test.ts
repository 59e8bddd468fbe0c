import { describe, expect, test } from 'vitest';
import type { Progress } from '../../../../language/model/task.js';
import { pairWalk } from '../../../../language/plan/diff/walk-diff.js';
import { analyse, example, links, routers, trace } from '../../../support/lab.js';
import {
  changedPairs,
  diffOf,
  linkedRouters,
  swapped,
  withSettings,
} from '../../../support/planning.js';

const line = linkedRouters('A-B B-C');
const triangle = linkedRouters('A-B B-C A-C:30');
const cutAtC = ['C to A', 'C to B', 'A to C', 'B to C'];
const all = (pairs: string[], change: string) => pairs.map(pair => `${pair} ${change}`);

describe('what is unchanged is left out', () => {
  test.each([
    ['the same text', line],
    ['a link written from its other end', swapped(line, 'A -- B', 'B -- A')],
    ['a metric that moves no route', linkedRouters('A-B:50 B-C')],
    ['a new link that no route takes', triangle],
    ['an SRGB whose labels are never on a wire', withSettings(line, { C: 'srgb 100-199' })],
    ['overload on a node that is no transit', withSettings(line, { C: 'overload' })],
    ['an MSD', withSettings(line, { A: 'msd 1' })],
    ['a new node, which has no pairs to compare', linkedRouters('A-B B-C C-D')],
    ['a new prefix', `${line}anycast G { prefix 10.9.9.9/32 sid 9  members A }`],
  ])('%s', (_, current) => {
    expect(changedPairs(line, current)).toEqual([]);
    expect(changedPairs(current, line)).toEqual([]);
  });

  test('the order of declarations', () => {
    const text = example('dual-plane').replace(/\/\/.*/g, '');
    const reversed = text.split('\n').reverse().join('\n');
    expect(diffOf(text, reversed)).toMatchObject({ pairs: [], paths: [] });
  });

  test('the order of equal-cost links, beside an edit', () => {
    const reordered = withSettings(linkedRouters('C-D A-C B-D A-B'), { A: 'encap udp' });
    expect(changedPairs(linkedRouters('A-B B-D A-C C-D'), reordered)).toEqual([]);
  });
});

describe('a pair is broken by an edit, and fixed by its undoing', () => {
  test.each([
    ['the only link is removed', swapped(line, 'link B -- C', ''), cutAtC],
    ['the only link is no-mpls', swapped(line, 'B -- C', 'B -- C { no-mpls }'), cutAtC],
    ['the only link has the highest metric', linkedRouters('A-B B-C:16777215'), cutAtC],
    ['the only transit is overloaded', withSettings(line, { B: 'overload' }), ['C to A', 'A to C']],
    [
      'the only transit is removed',
      swapped(routers('A B C'), 'node B', '// node B'),
      ['C to A', 'A to C'],
    ],
    [
      'the next hop has no label for the index',
      withSettings(line, { B: 'srgb 16000-16002' }),
      ['A to C'],
    ],
    [
      'a lower prefix takes the index',
      `${line}node X { prefix 9.0.0.0/8 sid 3 }`,
      ['A to C', 'B to C'],
    ],
  ])('%s', (_, current, pairs) => {
    expect(changedPairs(line, current)).toEqual(all(pairs, 'broken'));
    expect(changedPairs(current, line)).toEqual(all(pairs, 'fixed'));
  });

  test('every node upstream of the drop loses its packets', () => {
    const old = linkedRouters('A-B B-C C-D D-E');
    const current = swapped(old, 'D -- E', 'D -- E { no-mpls }');
    expect(changedPairs(old, current, 'E')).toEqual(
      all(['A to E', 'B to E', 'C to E', 'D to E'], 'broken'),
    );
  });

  test('one lost branch of two is enough', () => {
    const old = linkedRouters('A-B A-C B-D C-D');
    const current = swapped(old, 'C -- D', 'C -- D { no-mpls }');
    expect(changedPairs(old, current, 'D')).toEqual(['A to D broken', 'C to D broken']);
  });

  test('a pair that was lost already is not broken again', () => {
    const old = swapped(linkedRouters('A-B B-C C-D'), 'C -- D', 'C -- D { no-mpls }');
    const current = withSettings(old, { B: 'srgb 100-199' });
    expect(changedPairs(old, current, 'D')).toEqual(['A to D relabelled']);
  });
});

describe('a pair is rerouted if it takes other links', () => {
  test.each([
    ['another route is shorter', linkedRouters('A-B B-C A-C:15')],
    ['another route is as short', linkedRouters('A-B B-C A-C:20')],
    ['its transit is overloaded', withSettings(triangle, { B: 'overload' })],
  ])('%s', (_, current) => {
    expect(changedPairs(triangle, current)).toEqual(['C to A rerouted', 'A to C rerouted']);
    expect(changedPairs(current, triangle)).toEqual(['C to A rerouted', 'A to C rerouted']);
  });

  test('a metric for one direction moves that direction only', () => {
    const current = swapped(triangle, 'metric 30', 'metric 30  from A { metric 5 }');
    expect(changedPairs(triangle, current)).toEqual(['A to C rerouted']);
  });

  test('the other of two parallel links', () => {
    const old = `${routers('A B')}link A -- B as x\nlink A -- B as y { metric 20 }`;
    expect(changedPairs(old, swapped(old, 'metric 20', 'metric 5'))).toEqual([
      'B to A rerouted',
      'A to B rerouted',
    ]);
  });

  test('another member of the same LAN', () => {
    const old = `${routers('A B C D')}lan L { members A, B, C }\n${links('B-D C-D:15')}`;
    expect(changedPairs(old, swapped(old, 'metric 15', 'metric 5'), 'D')).toEqual([
      'A to D rerouted',
    ]);
  });

  test('a node far from the edit, whose own entry is as it was', () => {
    const old = linkedRouters('A-B B-C C-D D-E C-E:30');
    expect(changedPairs(old, swapped(old, 'metric 30', 'metric 15'), 'E')).toEqual(
      all(['A to E', 'B to E', 'C to E'], 'rerouted'),
    );
  });

  test('a node far from the edit, which picks another next hop', () => {
    const old = linkedRouters('A-B B-C C-D D-E A-E:45');
    expect(changedPairs(old, swapped(old, 'C -- D', 'C -- D { metric 20 }'), 'E')).toEqual([
      'A to E rerouted',
    ]);
  });

  test('an equal-cost next hop that cannot be used is left out, and the rest deliver', () => {
    const old = linkedRouters('A-B A-C B-D C-D');
    expect(changedPairs(old, withSettings(old, { C: 'srgb 16000-16003' }))).toEqual([
      'A to D rerouted',
    ]);
  });

  test('other links at the start outrank another label further on', () => {
    const old = linkedRouters('A-B B-C C-D');
    const current = `${withSettings(old, { C: 'srgb 100-199' })}link A -- B as fast { metric 5 }`;
    expect(changedPairs(old, current, 'D')).toEqual(['A to D rerouted', 'B to D relabelled']);
  });

  test('other links further on outrank another label on the first', () => {
    const old = linkedRouters('A-B B-C C-D B-D:30');
    const current = withSettings(swapped(old, 'metric 30', 'metric 15'), { B: 'srgb 100-199' });
    expect(changedPairs(old, current, 'D')).toEqual(['A to D rerouted', 'B to D rerouted']);
  });
});

describe('a pair is relabelled if the same links carry other labels', () => {
  test.each([
    ["the transit's SRGB", withSettings(line, { B: 'srgb 100-199' }), ['C to A', 'A to C']],
    ["the network's SRGB", `network { srgb 100-199 }\n${line}`, ['C to A', 'A to C']],
    ['the index, which the last hop pops', swapped(line, 'sid 3', 'sid 30'), ['A to C']],
    ['no-php', swapped(line, 'sid 3', 'sid 3 no-php'), ['A to C', 'B to C']],
    ['explicit-null', swapped(line, 'sid 3', 'sid 3 explicit-null'), ['A to C', 'B to C']],
  ])('%s', (_, current, pairs) => {
    expect(changedPairs(line, current)).toEqual(all(pairs, 'relabelled'));
  });

  test('a new node upstream makes no pair', () => {
    const current = swapped(linkedRouters('A-B B-C A-D'), 'sid 3', 'sid 30');
    expect(changedPairs(line, current)).toEqual(['A to C relabelled']);
  });

  test('a new index reaches nodes that are no neighbours of its owner', () => {
    const old = linkedRouters('A-B B-C C-D');
    expect(changedPairs(old, swapped(old, 'sid 4', 'sid 40'))).toEqual([
      'A to D relabelled',
      'B to D relabelled',
    ]);
  });
});

describe('an anycast prefix', () => {
  const group = (members: string) => `anycast G { prefix 10.9.9.9/32 sid 9  members ${members} }`;

  test('a nearer member takes the packets, and makes no pair in either version', () => {
    expect(changedPairs(line + group('C'), line + group('B, C'))).toEqual(['A to G rerouted']);
    expect(changedPairs(line + group('B, C'), line + group('C'))).toEqual(['A to G rerouted']);
  });

  test("a member's metric sends packets to another", () => {
    expect(changedPairs(line + group('A, C metric 5'), line + group('A metric 5, C'))).toEqual([
      'B to G rerouted',
    ]);
  });

  test('a new member changes nothing for a pair that is still lost on another branch', () => {
    const cut = `${linkedRouters('A-B A-C')}node D\nlink B -- D { no-mpls }\nlink C -- D { no-mpls }\n`;
    expect(changedPairs(cut + group('D'), cut + group('B no-php metric 10, D'))).toEqual([]);
  });

  test('a node that dropped the packets fixes the pair by joining, with no entry changed', () => {
    const cut = swapped(line, 'B -- C', 'B -- C { no-mpls }');
    expect(changedPairs(cut + group('C'), cut + group('B no-php, C'))).toEqual(['A to G fixed']);
  });
});

test.each(['host', 'ip-only'])('a node that is %s in either version makes no pair', role => {
  const old = `${linkedRouters('A-B')}node H { }\nlink H -- A`;
  const current = withSettings(swapped(old, 'sid 2', 'sid 2 no-php'), { H: role });
  expect(changedPairs(old, current)).toEqual(['A to B relabelled']);
  expect(changedPairs(current, old)).toEqual(['A to B relabelled']);
});

test("a pair's walk is by the SID alone, and is named for where it leads", () => {
  const { network, engine } = analyse(line);
  const walk = pairWalk(engine, network.nodes[0]!, network.prefixes.get('10.0.0.3/32')!.sids[0]!);
  expect(walk.plan.path.name).toBe('to C');
  expect(trace(walk)).toEqual(['A>B [16003]', 'B>C []', 'C delivered']);
});

test('progress is counted in destinations', () => {
  const steps: Progress[] = [];
  diffOf(line, triangle, step => steps.push(step));
  expect(steps).toEqual(
    [0, 1, 2].map(done => ({ what: 'Comparing destinations', done, total: 3 })),
  );
});
