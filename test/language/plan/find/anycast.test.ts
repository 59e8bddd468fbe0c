import { describe, expect, test } from 'vitest';
import { example, links, routers } from '../../../support/lab.js';
import {
  linkedRouters,
  listsFound,
  swapped,
  withSettings,
  type Request,
} from '../../../support/planning.js';

const best = (text: string, request: Request) => listsFound(text, request)[0];

function group(name: string, index: number, members: string) {
  return `anycast ${name} { prefix 10.9.9.${index}/32 sid ${index}  members ${members} }\n`;
}

describe('a group as the target', () => {
  const star = linkedRouters('A-B A-C:20');

  test("its own SID comes first, and then a farther member's", () => {
    expect(listsFound(star + group('G', 9, 'B, C'), { from: 'A', to: 'G' })).toEqual([
      'G: cost 10, depth 0',
      'C: cost 20, depth 0',
    ]);
  });

  test('its SID costs as much as its dearest route', () => {
    expect(listsFound(star + group('G', 9, 'B metric 10, C'), { from: 'A', to: 'G' })).toEqual([
      'B: cost 10, depth 0',
      'G: cost 20, depth 0',
      'C: cost 20, depth 0',
    ]);
  });

  test('a member that is to be avoided leaves the SID of another', () => {
    const text = linkedRouters('A-R R-B R-C') + group('G', 9, 'B, C');
    expect(listsFound(text, { from: 'A', to: 'G', avoid: ['B'] })).toEqual(['C: cost 20, depth 1']);
  });

  test('it wins a tie with the SID of its member', () => {
    expect(listsFound(linkedRouters('A-B') + group('G', 9, 'A'), { from: 'B', to: 'G' })).toEqual([
      'G: cost 10, depth 0',
    ]);
  });

  test("a member's SID is used though another member has none", () => {
    const text = `${linkedRouters('C-R A-R')}node B\nlink R -- B\n${group('G', 9, 'B, C')}`;
    expect(best(text, { from: 'A', to: 'G', avoid: ['B'] })).toBe('C: cost 20, depth 1');
  });

  test('a member is there already', () => {
    expect(listsFound(star + group('G', 9, 'A, C'), { from: 'A', to: 'G' })).toEqual([
      'G: cost 0, depth 0',
    ]);
  });
});

describe('a group on the way', () => {
  /** From R, three equal ways lead to T. M and N have no SID of their own. */
  const fan = `${routers('A R X T')}node M { }\nnode N { }\n${links('A-R R-X R-M R-N X-T M-T N-T')}`;
  const aroundX = { from: 'A', to: 'T', avoid: ['X'] };

  test('holds the packet to its members, with no provisional label', () => {
    expect(best(fan + group('G', 9, 'M, N'), aroundX)).toBe('G, T: cost 30, depth 2');
  });

  test('of two that tie, the one that is declared first is taken', () => {
    expect(best(fan + group('H', 9, 'N') + group('G', 8, 'M'), aroundX)).toBe(
      'H, T: cost 30, depth 2',
    );
  });

  test("a node's own SID wins a tie with a group", () => {
    const text = withSettings(fan, { N: 'loopback 10.0.0.7 sid 7' }) + group('G', 9, 'M');
    expect(best(text, aroundX)).toBe('N, T: cost 30, depth 2');
  });

  test("a group wins a tie with the ingress's adjacency", () => {
    expect(best(fan + group('G', 9, 'N'), { ...aroundX, from: 'R' })).toBe(
      'G, T: cost 20, depth 1',
    );
  });

  test.each([
    [
      'its members would read the next label differently',
      withSettings(fan, { N: 'srgb 100-199' }) + group('G', 9, 'M, N'),
    ],
    ['it lost its index', fan + group('G', 1, 'M, N')],
    ['one of its members is to be avoided', fan + group('G', 9, 'M, X')],
  ])('is not used if %s', (_, text) => {
    expect(best(text, aroundX)).toBe('R, R -> M, T: cost 30, depth 2');
  });

  test('a group of the ingress is of use once the packet has left', () => {
    const text = `${routers('T X')}node A\nnode M\n${links('A-X X-M M-T:50 X-T')}${group('G', 9, 'A, M')}`;
    const farther = swapped(text, 'A -- X', 'A -- X { metric 20 }');
    expect(best(farther, { from: 'A', to: 'T', through: ['M'] })).toBe('X, G, T: cost 50, depth 2');
  });

  test('it wins a tie with the very first link', () => {
    const text = `node N\n${routers('R X T')}${links('R-N R-X N-T X-T')}${group('F', 8, 'T')}${group('G', 9, 'N')}`;
    expect(best(text, { ...aroundX, from: 'R' })).toBe('G, T: cost 20, depth 1');
  });

  test('it wins a tie with a stated adjacency label further on', () => {
    const text = `${linkedRouters('A-B B-D')}node C\n${links('A-C C-D')}link B -- C { from B { adj-sid 900 } }\n`;
    expect(best(text + group('G', 9, 'C'), { from: 'A', to: 'D', through: ['B', 'C'] })).toBe(
      'B, G, D: cost 30, depth 2',
    );
  });

  test('routes that meet again cost as much as the dearest', () => {
    const text = `${routers('A T')}node M\nnode N\n${links('A-M A-N M-T N-T:20')}${group('G', 9, 'M, N')}`;
    expect(listsFound(text, { from: 'A', to: 'T' })).toEqual([
      'T: cost 20, depth 1',
      'G, T: cost 30, depth 1',
      'A -> N, T: cost 30, depth 1',
    ]);
  });

  test.each([{}, { msd: 5 }])('no peering follows it that a member lacks, given %j', demands => {
    const border = 'node C { peer P { asn 2  peer-sid 900 } }\nnode Far\n';
    const text = routers('A R') + border + links('A-R R-C C-Far') + group('G', 9, 'C, Far');
    expect(best(text, { from: 'A', to: 'C -> P', ...demands })).toBe(
      'R, R -> C, C -> P: cost 20, depth 2',
    );
  });

  test('as a waypoint, any member will do', () => {
    expect(best(fan + group('G', 9, 'M, N'), { from: 'A', to: 'T', through: ['G'] })).toBe(
      'G, T: cost 30, depth 2',
    );
  });
});

describe('after a group', () => {
  test('no adjacency can follow, so the member is reached by another list', () => {
    const text = `${routers('A B')}node C\nnode D\nnode E\n${links('A-B B-C C-D D-E')}${group('G', 9, 'C')}`;
    expect(best(text, { from: 'A', to: 'E' })).toBe('B, B -> C, C -> D, D -> E: cost 40, depth 3');
  });

  test("a member's own SID gathers the routes that landed on the others", () => {
    const text = `${routers('A M')}node N\n${links('A-M A-N M-N')}${group('G', 9, 'M, N')}`;
    expect(listsFound(text, { from: 'A', to: 'G', through: ['M'] })).toEqual([
      'M: cost 10, depth 0',
      'G, M: cost 20, depth 1',
      'A -> N, M: cost 20, depth 1',
    ]);
  });

  const fork = `node A\nnode B\nnode D\n${links('A-B A-D')}${group('G', 9, 'B, D')}`;

  test('a list is not finished while some routes are at another member', () => {
    expect(listsFound(fork, { from: 'A', to: 'B' })).toEqual(['A -> B: cost 10, depth 0']);
  });

  test('the same links in another order are no alternative', () => {
    const text = fork + routers('C') + links('B-C');
    expect(listsFound(text, { from: 'A', to: 'C' })).toEqual([
      'C: cost 20, depth 1',
      'G, C: cost 40, depth 1',
    ]);
  });
});

describe('two planes', () => {
  const planes = example('dual-plane');
  const request = { from: 'PE1', to: 'PE3', avoid: ['GroupA'] };

  test('an ingress with a link to each picks one by that link', () => {
    expect(best(planes, request)).toBe('PE1 -> R2, PE3: cost 50, depth 1');
  });

  test('an ingress behind the fork picks one by its group', () => {
    const text = swapped(swapped(planes, 'link PE1 -- R2', 'link R1 -- R2'), 'link PE2 -- R2', '');
    expect(best(text, request)).toBe('GroupB, PE3: cost 60, depth 2');
  });
});
