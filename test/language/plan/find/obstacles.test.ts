import { describe, expect, test } from 'vitest';
import { example, links, routers } from '../../../support/lab.js';
import {
  find,
  linkedRouters,
  swapped,
  withSettings,
  type Request,
} from '../../../support/planning.js';

function obstacle(text: string, request: Request) {
  const result = find(text, request);
  expect(result.found).toEqual([]);
  return result.obstacle;
}

/** S, T, X, Y and Z, in that order round the ring. S -- T and T -- X share a duct. */
const ring = example('failures');

test('where a list is found, nothing is in the way', () => {
  expect(find(ring, { from: 'S', to: 'T' }).obstacle).toBeUndefined();
});

test('an ip-only ingress pushes no labels', () => {
  const text = `${routers('B')}node A { ip-only }\nlink A -- B`;
  expect(obstacle(text, { from: 'A', to: 'B' })).toBe('A is IP-only, so it pushes no labels');
});

describe('the first demand that no route meets is named', () => {
  const withIslands = `${ring}\nnode I\nnode J`;

  test.each<[string, Partial<Request>, string]>([
    ['the target', { to: 'I', through: ['J'], avoid: ['Y'] }, 'there is no route from S to I'],
    ['the waypoints', { through: ['Y', 'I'], avoid: ['Z'] }, 'no route from S to T passes Y and I'],
    [
      'one thing to avoid among others',
      { avoid: ['Y', 'srlg duct', 'Z'] },
      'no route from S to T avoids srlg duct',
    ],
    [
      'two that are only too much together',
      { to: 'X', avoid: ['T', 'I', 'Y'] },
      'no route from S to X avoids T and Y',
    ],
    [
      'one that is on the way to a waypoint',
      { through: ['Y'], avoid: ['X', 'Z'] },
      'no route from S to T through Y avoids X and Z',
    ],
    ['the ingress', { avoid: ['Y', 'S'] }, 'no route from S to T avoids S'],
    ['the target, to be avoided', { avoid: ['T'] }, 'no route from S to T avoids T'],
  ])('%s', (_, demands, text) => {
    expect(obstacle(withIslands, { from: 'S', to: 'T', ...demands })).toBe(text);
  });
});

describe('a route that no labels can hold', () => {
  const noTunnel = `${routers('A B')}node X { ip-only }\n${links('A-X X-B')}`;

  test.each([
    ['with no MSD', noTunnel],
    ['is not blamed on an MSD', withSettings(noTunnel, { A: 'msd 1' })],
  ])('%s', (_, text) => {
    expect(obstacle(text, { from: 'A', to: 'B' })).toBe(
      'there is a route from A to B, but no list holds a packet to it: a SID, a label or a tunnel end that it needs is missing',
    );
  });
});

describe('an MSD that is too low', () => {
  const longWay = { from: 'S', to: 'T', avoid: ['S -- T'] };
  const onLink = (text: string) => swapped(text, 'link Z -- S', 'link Z -- S { from S { msd 1 } }');
  const OF_LINK = 'it needs 2 labels, more than the MSD of the link that it leaves by';

  test('the one that is asked for', () => {
    expect(obstacle(ring, { ...longWay, msd: 1 })).toBe('it needs 2 labels; the MSD is 1');
    expect(obstacle(ring, { from: 'S', to: 'X', msd: 0 })).toBe('it needs 1 label; the MSD is 0');
  });

  test("the ingress's", () => {
    expect(obstacle(withSettings(ring, { S: 'msd 1' }), longWay)).toBe(
      'it needs 2 labels; the MSD is 1',
    );
  });

  test("a link's, whether or not the ingress states one", () => {
    expect(obstacle(onLink(ring), longWay)).toBe(OF_LINK);
    expect(obstacle(onLink(withSettings(ring, { S: 'msd 2' })), longWay)).toBe(OF_LINK);
  });

  test('the fewest labels are given, though a cheaper list has more', () => {
    const text = linkedRouters('A-B B-X X-T B-C C-T:20 A-E:25 E-T:25');
    expect(obstacle(text, { from: 'A', to: 'T', avoid: ['X'], msd: 0 })).toBe(
      'it needs 1 label; the MSD is 0',
    );
  });

  test('however far above the MSD they are', () => {
    expect(obstacle(ring, { from: 'S', to: 'T', through: ['Y', 'Z'], msd: 0 })).toBe(
      'it needs 3 labels; the MSD is 0',
    );
  });
});
