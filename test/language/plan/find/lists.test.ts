import { describe, expect, test } from 'vitest';
import type { Progress } from '../../../../language/model/task.js';
import { example, links, routers } from '../../../support/lab.js';
import {
  find,
  linkedRouters,
  listsFound,
  swapped,
  withSettings,
  type Request,
} from '../../../support/planning.js';

const best = (text: string, request: Request) => listsFound(text, request)[0];

const line = linkedRouters('A-B B-C');
const square = linkedRouters('A-B A-C B-D C-D');
/** S, T, X, Y and Z, in that order round the ring. */
const ring = example('failures');

describe('the target', () => {
  test.each([
    ['a far node takes its own SID', 'C', 'C: cost 20, depth 1'],
    ['a neighbour takes no label', 'B', 'B: cost 10, depth 0'],
    ['the ingress itself takes a segment that is skipped', 'A', 'A: cost 0, depth 0'],
    ['an index stays as it was asked for', 'sid 3', 'sid 3: cost 20, depth 1'],
  ])('%s', (_, to, list) => {
    expect(best(line, { from: 'A', to })).toBe(list);
  });

  test('a node with no SID is reached by an adjacency', () => {
    const text = `${routers('A B')}node C\n${links('A-B B-C')}`;
    expect(listsFound(text, { from: 'A', to: 'C' })).toEqual(['B, B -> C: cost 20, depth 1']);
  });

  test('so is one whose SID lost its index', () => {
    expect(best(swapped(line, 'sid 3', 'sid 1'), { from: 'A', to: 'C' })).toBe(
      'B, B -> C: cost 20, depth 1',
    );
  });

  test("a prefix that lost its index is reached by its owner's other SID", () => {
    const text = swapped(linkedRouters('A-C C-B'), 'sid 2', 'sid 1  prefix 10.3.0.0/16 sid 30');
    expect(best(text, { from: 'A', to: 'B' })).toBe('sid 30: cost 20, depth 1');
  });

  test('an adjacency is the last link that the packet crosses', () => {
    const text = linkedRouters('A-B B-C A-C');
    expect(best(text, { from: 'A', to: 'B -> C' })).toBe('B, C: cost 20, depth 1');
  });

  test('a peering ends the list, and its link costs nothing', () => {
    const request = { from: 'H', to: 'C -> F on lower', avoid: ['P'] };
    expect(best(example('peering'), request)).toBe('B, C, C -> F on lower: cost 40, depth 3');
  });

  test('a peering of the ingress takes no label', () => {
    expect(listsFound(example('peering'), { from: 'C', to: 'C -> EF' })).toEqual([
      'C -> EF: cost 0, depth 0',
    ]);
  });

  test.each(['sid 99', 'A -> C', 'G'])('%s leads nowhere, and is refused', to => {
    expect(() => find(`${line}anycast G`, { from: 'A', to })).toThrow(
      `${to} leads nowhere: there is no such SID, link or peering`,
    );
  });
});

describe('every route keeps to what is asked', () => {
  test.each<[string, Partial<Request>, string]>([
    ['with no demands, both equal-cost routes will do', {}, 'D: cost 20, depth 1'],
    ['through a node', { through: ['C'] }, 'C, D: cost 20, depth 1'],
    ['through a link', { through: ['C -- D'] }, 'C, D: cost 20, depth 1'],
    ['through the ingress and the target', { through: ['A', 'D'] }, 'D: cost 20, depth 1'],
    ['avoiding a node', { avoid: ['B'] }, 'C, D: cost 20, depth 1'],
    ['avoiding a link', { avoid: ['C -- D'] }, 'B, D: cost 20, depth 1'],
  ])('%s', (_, demands, list) => {
    expect(best(square, { from: 'A', to: 'D', ...demands })).toBe(list);
  });

  test.each<[string, Partial<Request>, string]>([
    [
      'the long way round needs a node that will not send it back',
      { avoid: ['S -- T'] },
      'Y, T: cost 40, depth 2',
    ],
    ['waypoints in the order of the way', { through: ['Z', 'Y'] }, 'Y, T: cost 40, depth 2'],
    [
      'waypoints against it make the packet turn back',
      { through: ['Y', 'Z'] },
      'Y, S, T: cost 50, depth 3',
    ],
    ['a waypoint beyond the target', { through: ['X'] }, 'X, T: cost 30, depth 2'],
    ['a round trip', { to: 'S', through: ['Z'] }, 'Z, S: cost 20, depth 1'],
  ])('on a ring: %s', (_, demands, list) => {
    expect(best(ring, { from: 'S', to: 'T', ...demands })).toBe(list);
  });

  test('a link that is on no shortest path takes its adjacency', () => {
    const text = linkedRouters('A-B B-C C-D B-D:30');
    expect(best(text, { from: 'A', to: 'D', avoid: ['C'] })).toBe('B, B -> D: cost 40, depth 1');
    expect(best(text, { from: 'B', to: 'D', avoid: ['C'] })).toBe('B -> D: cost 30, depth 0');
  });

  test('a list steers through an overloaded node, which no shortest path does', () => {
    expect(best(withSettings(line, { B: 'overload' }), { from: 'A', to: 'C' })).toBe(
      'B, C: cost 20, depth 1',
    );
  });

  test('a list with one lost branch is none', () => {
    const text = swapped(square, 'B -- D', 'B -- D { no-mpls }');
    expect(listsFound(text, { from: 'A', to: 'D' })).toEqual(['C, D: cost 20, depth 1']);
  });

  test('a list that is dropped at a node has not reached it', () => {
    const text = `${routers('A C E')}node B\nlink A -- B { no-mpls }\n${links('A-C A-E:30 B-E')}`;
    expect(best(text, { from: 'A', to: 'C', through: ['B'] })).toBe(
      'A -> E, E -> B, E, E -> A, C: cost 90, depth 4',
    );
  });

  test('a cost is that of the direction taken', () => {
    const text = swapped(line, 'B -- C', 'B -- C { from C { metric 70 } }');
    expect(best(text, { from: 'C', to: 'A' })).toBe('A: cost 80, depth 1');
  });

  test('a tunnel costs the links that it crosses', () => {
    const ends = swapped(routers('A B'), 'sid 2', 'sid 2 no-php  encap udp');
    const text = `${ends}node X { ip-only }\n${links('A-X X-B:15')}`;
    expect(listsFound(text, { from: 'A', to: 'B' })).toEqual(['B: cost 25, depth 1']);
  });
});

describe('best first', () => {
  /** Around X, the way by C is cheaper than that by E, and takes a label more. */
  const twoWays = linkedRouters('A-B B-X X-T B-C C-T:20 A-E:25 E-T:25');
  const aroundX = { from: 'A', to: 'T', avoid: ['X'] };
  const CHEAP = 'C, T: cost 40, depth 2';
  const SHORT = 'E, T: cost 50, depth 1';

  test('a lower cost beats fewer labels', () => {
    expect(listsFound(twoWays, aroundX)).toEqual([CHEAP, SHORT]);
  });

  test('at one cost, fewer labels win', () => {
    const text = swapped(twoWays, 'metric 25', 'metric 15');
    expect(listsFound(text, aroundX)).toEqual(['E, T: cost 40, depth 1', CHEAP]);
  });

  test('there are three at most', () => {
    const fan = linkedRouters('A-B B-T A-C C-T:25 A-D D-T:20 A-E E-T:15');
    expect(listsFound(fan, { from: 'A', to: 'T' })).toEqual([
      'T: cost 20, depth 1',
      'E, T: cost 25, depth 1',
      'D, T: cost 30, depth 1',
    ]);
  });

  test('parallel links are other links', () => {
    const text = `${routers('A B')}link A -- B as x\nlink A -- B as y`;
    expect(listsFound(text, { from: 'A', to: 'B' })).toEqual([
      'B: cost 10, depth 0',
      'A -> B on x: cost 10, depth 0',
      'A -> B on y: cost 10, depth 0',
    ]);
  });

  describe('the MSD', () => {
    const onLink = (text: string, msd: number) =>
      swapped(text, 'A -- B', `A -- B { from A { msd ${msd} } }`);
    const ofOne = withSettings(twoWays, { A: 'msd 1' });

    test.each([
      ['of the ingress rules out a deeper list', ofOne, undefined, [SHORT]],
      [
        'of the ingress may be used to the full',
        withSettings(twoWays, { A: 'msd 2' }),
        undefined,
        [CHEAP, SHORT],
      ],
      [
        'of a link holds for that link',
        onLink(twoWays, 1),
        undefined,
        [SHORT, 'E, C, T: cost 90, depth 2'],
      ],
      [
        "of a link overrides the node's",
        onLink(ofOne, 2),
        undefined,
        [CHEAP, SHORT, 'B, E, T: cost 70, depth 2'],
      ],
      ['that is asked for rules out a deeper list', twoWays, 1, [SHORT]],
      ["that is asked for overrides the network's", ofOne, 2, [CHEAP, SHORT]],
    ])('%s', (_, text, msd, lists) => {
      expect(listsFound(text, { ...aroundX, ...(msd && { msd }) })).toEqual(lists);
    });

    test('of a dearer link lets a list leave by it', () => {
      const ofNone = withSettings(line, { A: 'msd 0' });
      const text = `${ofNone}link A -- B as deep { metric 20  from A { msd 5 } }\n`;
      expect(listsFound(text, { from: 'A', to: 'C' })).toEqual([
        'A -> B on deep, C: cost 30, depth 1',
      ]);
    });

    test('of a cheaper link may run out only after the first segment', () => {
      const beyond = withSettings(linkedRouters('A-B B-X X-T B-C C-T:25'), { A: 'msd 1' });
      const text = `${beyond}link A -- B as deep { metric 20  from A { msd 5 } }\n`;
      expect(best(text, { from: 'A', to: 'T', through: ['C', 'X', 'C'] })).toBe(
        'A -> B on deep, C, X, C, T: cost 95, depth 4',
      );
    });

    test('counts the explicit null that a tunnel needs', () => {
      const text = `${withSettings(routers('A B'), { B: 'encap udp' })}node X { ip-only }\n${links('A-X X-B A-B:20')}`;
      expect(listsFound(text, { from: 'A', to: 'B', msd: 0 })).toEqual([
        'A -> B: cost 20, depth 0',
      ]);
    });

    test('keeps a dearer start that leaves room for the labels to come', () => {
      const text = `${twoWays}node U\nnode V\n${links('T-U U-V')}`;
      expect(listsFound(text, { ...aroundX, to: 'V', msd: 3 })).toEqual([
        'E, T, T -> U, U -> V: cost 70, depth 3',
      ]);
    });

    test('counts the deepest of the stacks that leave', () => {
      const text = linkedRouters('A-B B-C A-C:20');
      expect(best(text, { from: 'A', to: 'C', msd: 0 })).toBe('A -> C: cost 20, depth 0');
    });
  });
});

describe('lists that tie', () => {
  test('the node that is declared first is taken', () => {
    const fan = links('A-B A-C A-X B-T C-T X-T');
    const request = { from: 'A', to: 'T', avoid: ['X'] };
    expect(best(routers('A B C X T') + fan, request)).toBe('B, T: cost 20, depth 1');
    expect(best(routers('T X C B A') + fan, request)).toBe('C, T: cost 20, depth 1');
  });

  const parallel = (y: string) =>
    `${routers('A B')}node C\nlink A -- B\nlink B -- C as x\nlink B -- C as y { ${y} }`;

  test('the link that is declared first is taken', () => {
    expect(best(parallel(''), { from: 'A', to: 'C' })).toBe('B, B -> C on x: cost 20, depth 1');
  });

  test('so it is where the links lead to different nodes', () => {
    const text = `${routers('A X T')}node B\nnode C\n${links('A-C A-B A-X B-T C-T X-T')}`;
    expect(best(text, { from: 'A', to: 'T', avoid: ['X'] })).toBe('A -> C, T: cost 20, depth 1');
  });

  test("a node's SID beats a stated adjacency label, on the way and at the end", () => {
    const text = `${linkedRouters('A-B A-C B-D')}link B -- C { from B { adj-sid 900 } }\nlink C -- D { from C { adj-sid 901 } }`;
    expect(best(text, { from: 'A', to: 'D', through: ['B', 'C'] })).toBe(
      'B, C, D: cost 30, depth 2',
    );
  });

  test('a stated adjacency label beats a provisional one', () => {
    expect(best(parallel('from B { adj-sid 900 }'), { from: 'A', to: 'C' })).toBe(
      'B, B -> C on y: cost 20, depth 1',
    );
  });

  test('but not on a link of the ingress, which pushes no label for it', () => {
    expect(best(parallel('from B { adj-sid 900 }'), { from: 'B', to: 'C' })).toBe(
      'B -> C on x: cost 10, depth 0',
    );
  });

  test('on a LAN, the member whose node is declared first is taken', () => {
    const text = `${routers('A X T')}node B\nnode C\nlan L { members A, X, C, B }\n${links('C-T B-T X-T')}`;
    expect(best(text, { from: 'A', to: 'T', avoid: ['X'] })).toBe('A -> B, T: cost 20, depth 1');
  });
});

describe('on a long ring with no SIDs, where each hop takes an adjacency', () => {
  const SIZE = 60;
  const declare = (i: number) => `node N${i}\nlink N${i} -- N${(i + 1) % SIZE}\n`;
  const text = Array.from({ length: SIZE }, (_, i) => declare(i)).join('');
  const costs = (avoid: string[]) =>
    find(text, { from: 'N0', to: 'N1', avoid }).found.map(({ cost }) => cost);

  test('the best list is found, however long that takes', () => {
    expect(costs(['N0 -- N1'])).toEqual([590]);
  });

  test('a runner-up that takes as long is not waited for', () => {
    expect(costs([])).toEqual([10]);
  });
});

test('a name that needs quotes has them, so that walk takes the list', () => {
  const text = square.replaceAll(/\bC\b/g, '"core 1"');
  expect(best(text, { from: 'A', to: 'D', avoid: ['B'] })).toBe('"core 1", D: cost 20, depth 1');
});

test('progress counts the steps, which have no known total', () => {
  const steps: Progress[] = [];
  find(line, { from: 'A', to: 'C' }, step => steps.push(step));
  expect(steps.slice(0, 2)).toEqual([1, 2].map(done => ({ what: 'Trying segment lists', done })));
});
