import { describe, expect, test } from 'vitest';
import { hopReasons } from '../../../language/explain/steps.js';
import { hopsOf } from '../../../language/routing/walk/walk.js';
import { example, links } from '../../support/lab.js';
import { converged, duringRepair, fates } from '../../support/walks.js';

/** In the draft's figure, D is in AS 2. E and F are in AS 3, and F has two links. */
function exitBy(segment: string, backupOfE = '') {
  const figure = example('peering').replace('peer-sid 1022', `peer-sid 1022 ${backupOfE}`);
  return `${figure}path p from C via ${segment}`;
}

describe('a peering whose links are down', () => {
  test.each([
    [
      'the other links to the peer',
      exitBy('C -> F on lower'),
      'C -- F on lower',
      ['F on upper'],
      'another link to F',
    ],
    [
      'the other peers in the AS',
      exitBy('C -> E'),
      'C -- E',
      ['F on upper', 'F on lower'],
      'another peer in AS 3',
    ],
    [
      'those, once the peer has no link left',
      exitBy('C -> F on lower'),
      'C -- F',
      ['E'],
      'another peer in AS 3',
    ],
    [
      'its stated backup before all else',
      exitBy('C -> E', 'backup D'),
      'C -- E',
      ['D'],
      'the stated one, D',
    ],
  ])('uses %s', (_rule, text, failed, exits, backup) => {
    const walk = duringRepair(text, failed);
    const hops = hopsOf(walk);
    const taken = hops.map(({ to, wire }) => to.node.name + (wire.name ? ` on ${wire.name}` : ''));
    expect(taken).toEqual(exits);
    expect(hopReasons(hops[0]!)).toEqual([
      `The peering ${walk.plan.path.segments[0]!.text} is down, so its backup is ${backup}.`,
    ]);
    const peer = hops[0]!.to.node.name;
    expect(fates(walk)).toEqual([`${peer} delivered: the stack is empty at ${peer}`]);
  });

  test.each([
    ['it is the only peer in its AS', exitBy('C -> D'), 'D -- C'],
    ['it is a set with no member left', exitBy('C -> EF'), 'C -- E, C -- F'],
    ['its stated backup is down too', exitBy('C -> E', 'backup D'), 'C -- E, C -- D'],
    ['that is its stated backup', exitBy('C -> E', 'backup ip-lookup'), 'C -- E'],
  ])('falls back to an IP lookup if %s', (_rule, text, failed) => {
    expect(fates(duringRepair(text, failed))).toEqual([
      'C ip-lookup: C pops the peering label and routes by IP',
    ]);
  });

  test('drops the packet if its backup is none', () => {
    expect(fates(duringRepair(exitBy('C -> E', 'backup none'), 'C -- E'))).toEqual([
      `C dropped: C's LFIB has no usable next hop for the peering C -> E: its links are down, and its backup is "none"`,
    ]);
  });

  test('is withdrawn after convergence, whatever its backup', () => {
    const text = `${exitBy('C -> E', 'backup D')}\npacket q at C labels 1022`;
    expect(fates(converged(text, 'C -- E'))).toEqual([
      'C dropped: C has no LFIB entry for 1022: it was withdrawn with what failed',
    ]);
  });
});

test('a set uses its remaining members, and needs no backup', () => {
  const walk = duringRepair(exitBy('C -> EF'), 'C -- F');
  expect(fates(walk)).toEqual(['E delivered: the stack is empty at E']);
  expect(hopsOf(walk).map(hopReasons)).toEqual([[]]);
});

describe('an IP lookup', () => {
  const POPS = 'A ip-lookup: A pops the peering label and routes by IP';
  const borders = `node A { peer P { asn 2  peer-sid 900 } }
    node B { peer Q { asn 3  peer-sid 900  link x { }  link y { }  route 10.0.0.0/16 as-path 3 7 } }
    node C { peer R { asn 4  peer-sid 900  route 10.0.0.0/8 as-path 4 } }
    ${links('A-B A-C')}path p from A via A -> P { destination 10.0.0.0/24 }`;

  test.each([
    ['A -- P', 'the best exit left for 10.0.0.0/24 is B -> Q'],
    ['A -- P, B -- Q on x', 'the best exit left for 10.0.0.0/24 is B -> Q'],
    ['A -- P, B -- Q', 'the best exit left for 10.0.0.0/24 is C -> R'],
    ['A -- P, B', 'the best exit left for 10.0.0.0/24 is C -> R'],
    ['A -- P, B, C', 'no exit left has a route to 10.0.0.0/24'],
  ])('without %s, says that %s', (failed, onward) => {
    expect(fates(duringRepair(borders, failed))).toEqual([`${POPS}; ${onward}`]);
  });

  test('names no exit where no routes are stated', () => {
    const text = borders.replace(/route \S+ as-path [\d ]+/g, '');
    expect(fates(duringRepair(text, 'A -- P'))).toEqual([POPS]);
  });
});
