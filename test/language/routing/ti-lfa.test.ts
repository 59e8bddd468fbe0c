import { describe, expect, test } from 'vitest';
import { labelText } from '../../../language/explain/labels.js';
import { hopsOf, type Walk } from '../../../language/routing/walk/walk.js';
import { example, links, routers, trace } from '../../support/lab.js';
import { converged, duringRepair, fates } from '../../support/walks.js';

const TO_T = 'path p from S via T';

/** The hops that leave S just after its link to T fails. */
const repairOf = (network: string, failed = 'S -- T') =>
  trace(duringRepair(`${network}\n${TO_T}`, failed)).filter(hop => hop.startsWith('S>'));

/** For each hop, the labels on it that only steer the repair. */
const steering = (walk: Walk) =>
  hopsOf(walk).map(({ to }) => to.stack.filter(label => label.repair).map(labelText));

describe('a repair', () => {
  const ring = example('failures');

  test('steers past the node that would send the packet back', () => {
    expect(trace(duringRepair(ring, 'S -- T'))).toEqual([
      'S>Z [5003, 3002]',
      'Z>Y [4003, 3002]',
      'Y>X [3002]',
      'X>T []',
      'T delivered',
    ]);
  });

  test('marks the labels that steer, from swap to swap', () => {
    expect(steering(duringRepair(ring, 'S -- T'))).toEqual([['5003'], ['4003'], [], []]);
  });

  test('is gone after convergence', () => {
    expect(trace(converged(ring, 'S -- T'))[0]).toBe('S>Z [5002]');
  });

  test('uses an adjacency where no shortest path will do', () => {
    const text = `${routers('S T A B')}${links('S-T S-A B-T')}link A -- B { metric 100  from A { adj-sid 900 } }`;
    expect(repairOf(text)).toEqual(['S>A [900, 16002]']);
  });

  test('may need a node and then an adjacency', () => {
    const text = routers('S T A B C') + links('S-T S-A A-B B-C:100 C-T');
    const walk = duringRepair(text + TO_T, 'S -- T');
    expect(trace(walk)[0]).toBe('S>A [16004, B->C, 16002]');
    expect(steering(walk)[0]).toEqual(['16004', 'B->C']);
  });

  test('is made by the node next to the failure, above the labels that are left', () => {
    const text = `${routers('S T A I')}${links('I-S S-T S-A A-T')}path p from I via T, I`;
    expect(trace(duringRepair(text, 'S -- T')).slice(0, 3)).toEqual([
      'I>S [16002, 16004]',
      'S>A [16002, 16004]',
      'A>T [16004]',
    ]);
  });

  test('keeps off a failed link that is parallel to the post-convergence one', () => {
    const text = `${routers('S T A')}${links('S-T S-A')}link A -- T as x\nlink A -- T as y { metric 15 }`;
    expect(repairOf(text, 'S -- T, A -- T on x')).toEqual(['S>A [A->T on y]']);
  });

  test('crosses a LAN only to the members on the post-convergence path', () => {
    const text = `${routers('S T A B C')}${links('S-T:25 S-A B-T C-T')}lan L { members A, B, C }`;
    expect(repairOf(text, 'S -- T, B -- T')).toEqual(['S>A [16005, 16002]']);
  });

  test('takes the adjacency on a LAN to the member that is on that path', () => {
    const text = `${routers('S T A B C')}${links('S-T S-A B-T:20 C-T')}lan L { members A metric 100, B, C }`;
    expect(repairOf(text)).toEqual(['S>A [A->C on L, 16002]']);
  });

  test('may spread over several post-convergence paths', () => {
    const text = routers('S T A B C') + links('S-T S-A:30 A-B A-C B-T C-T');
    expect(repairOf(text)).toEqual(['S>A [16002]']);
  });

  test('takes the adjacency declared first, whether or not its label is stated', () => {
    const text = `${routers('S T A B C D')}${links('S-T S-A A-B B-C:100 C-T D-T')}
      link B -- D { metric 100  from B { adj-sid 900 } }`;
    expect(repairOf(text)).toEqual(['S>A [16004, B->C, 16002]']);
  });

  test.each([
    ['the target', 'S-T S-A A-T', 'S>A [A->T]'],
    ['the node to steer by', 'S-T S-A A-B B-T:20', 'S>A [A->B, 16002]'],
  ])("uses an adjacency where the next hop's SRGB cannot hold %s", (_sid, pairs, firstHop) => {
    expect(repairOf(`${routers('S T B')}node A { srgb 100-101 }\n${links(pairs)}`)).toEqual([
      firstHop,
    ]);
  });

  test("steers by a node's own SID, and not by a loopback that it shares", () => {
    const text = `${routers('S T')}node A\nnode Twin { loopback 10.9.9.9 sid 9 }
      node B { loopback 10.9.9.9 sid 9  prefix 10.0.0.7 sid 7 }\n${links('S-T S-A A-B B-T:20')}`;
    expect(repairOf(text)).toEqual(['S>A [16007, 16002]']);
  });

  test('leads to another member when the nearest one fails', () => {
    const text = `${routers('S A B')}node X\nnode Y\nanycast G { prefix 10.9.9.9 sid 9  members X, Y }
      ${links('S-X S-A A-B B-Y')}path p from S via G`;
    expect(trace(duringRepair(text, 'X'))).toEqual([
      'S>A [16003, 16009]',
      'A>B [16009]',
      'B>Y []',
      'Y delivered',
    ]);
  });

  test('steers by no anycast segment', () => {
    const text = `${routers('S T A')}node B\nnode C\nanycast G { prefix 10.9.9.9 sid 9  members C }
      ${links('S-T S-A A-B B-C C-T')}`;
    expect(repairOf(text)).toEqual(['S>A [A->B, 16002]']);
  });
});

describe('of several next hops', () => {
  test('those of equal cost that remain need no repair', () => {
    const text = routers('S T A B C') + links('S-A A-T S-B B-T S-C C-T');
    const walk = duringRepair(text + TO_T, 'A');
    expect(trace(walk).slice(0, 2)).toEqual(['S>B [16002]', 'S>C [16002]']);
    expect(walk.start.hops.map(hop => hop.out?.standIn)).toEqual([undefined, undefined]);
  });

  test('each loop-free alternate is taken', () => {
    expect(repairOf(routers('S T A B') + links('S-T S-A A-T S-B B-T'))).toEqual([
      'S>A [16002]',
      'S>B [16002]',
    ]);
  });

  test('each repair of the same length is taken', () => {
    expect(repairOf(routers('S T A B C') + links('S-T S-A S-B A-C B-C C-T:20'))).toEqual([
      'S>A [16005, 16002]',
      'S>B [16005, 16002]',
    ]);
  });

  // Both ways cost 40. Short is a loop-free alternate, but Long would send the packet back to S.
  test.each([
    ['first', 'S T Short Long C', 'S-Short:30 S-Long'],
    ['last', 'S T Long Short C', 'S-Long S-Short:30'],
  ])(
    'only the one that needs the fewest labels is taken, when it comes %s',
    (_order, nodes, fromS) => {
      const text = routers(nodes) + links(`S-T ${fromS} Short-T Long-C C-T:20`);
      expect(
        trace(converged(text + TO_T, 'S -- T'))
          .slice(0, 2)
          .sort(),
      ).toEqual(['S>Long [16002]', 'S>Short [16002]']);
      expect(repairOf(text)).toEqual(['S>Short [16002]']);
      expect(repairOf(text, 'S -- T, Short')).toEqual(['S>Long [16005, 16002]']);
    },
  );

  test('one that would need a tunnel gives way to one that does not', () => {
    const text = `${routers('S T A')}node X { ip-only }\n${links('S-T S-X X-T S-A A-T')}`;
    expect(repairOf(text)).toEqual(['S>A [16002]']);
  });

  test('one that was no tunnel is repaired, though the other was', () => {
    const text = `${routers('S A B')}node T { loopback 10.0.0.9 sid 9  encap udp }\nnode X { ip-only }
      ${links('S-X X-T S-A A-T S-B:20 B-T')}`;
    expect(repairOf(text, 'X, A')).toEqual(['S>B [16009]']);
  });
});

describe.each([
  ['php', '', ''],
  ['no-php', '16009', ', 16009'],
  ['explicit-null', '0', ', 0'],
])('an owner that advertises %s gets what it asks for', (flag, alone, below) => {
  const ends = `node S\nnode A\nnode T { loopback 10.0.0.9 sid 9 ${flag} }\nlink S -- T as x\n`;

  test('as the next hop of the repair', () => {
    expect(repairOf(`${ends}link S -- T as y { metric 20 }`, 'S -- T on x')).toEqual([
      `S>T [${alone}]`,
    ]);
  });

  test('below an adjacency label, which alone is marked', () => {
    const text = `${ends}link S -- A\nlink A -- T { metric 100  from A { adj-sid 900 } }\n${TO_T}`;
    const walk = duringRepair(text, 'S -- T');
    expect(trace(walk)[0]).toBe(`S>A [900${below}]`);
    expect(steering(walk)[0]).toEqual(['900']);
  });
});

describe('an adjacency label', () => {
  const square = `${routers('A B C D')}${links('A-B B-D D-C')}link B -- C { from B { adj-sid 900 } }
    path p from A via B, B -> C`;

  test('is repaired to its neighbour, with labels that all steer', () => {
    const walk = duringRepair(square, 'B -- C');
    expect(trace(walk)).toEqual(['A>B [900]', 'B>D [16003]', 'D>C []', 'C delivered']);
    expect(steering(walk)).toEqual([[], ['16003'], []]);
  });

  test('has no repair when the neighbour itself has failed', () => {
    expect(fates(duringRepair(square, 'C'))).toEqual([
      "B dropped: B's LFIB has no usable next hop for 900 (the adjacency to C): what failed leaves no way to C",
    ]);
  });
});

describe('no repair', () => {
  const ends = 'node S\nnode T { loopback 10.0.0.9 sid 9 }\nlink S -- T\n';

  test.each([
    ['the failure cuts the owner off', '', 'what failed leaves no way to T'],
    [
      'the next hop is IP-only',
      `node A { ip-only }\n${links('S-A A-T')}`,
      'a repair by A would need a tunnel',
    ],
    [
      'the link carries no MPLS',
      'node A\nlink S -- A { no-mpls }\nlink A -- T',
      'a repair by A would need a tunnel',
    ],
    [
      'no label gets past the next hop',
      'node A\nlink S -- A\nlink A -- T { no-mpls }',
      'no repair by A keeps to the post-convergence paths',
    ],
  ])('where %s', (_title, detour, reason) => {
    expect(fates(duringRepair(`${ends}${detour}\n${TO_T}`, 'S -- T'))).toEqual([
      `S dropped: S's LFIB has no usable next hop for T: ${reason}`,
    ]);
  });

  test('where the owner has no label to ask for', () => {
    const text = `node S\nnode M\nnode T { srgb 100-101  loopback 10.0.0.9 sid 9 no-php }\n${links('S-M M-T S-T:30')}`;
    expect(fates(duringRepair(text + TO_T, 'M'))).toEqual([
      "S dropped: S's LFIB has no usable next hop for T: no repair by T keeps to the post-convergence paths",
    ]);
  });

  test('for an entry that had no usable next hop before', () => {
    const text = `${routers('S T B')}node A { srgb 100-101 }\n${links('S-A A-T S-B:20 B-T')}`;
    expect(fates(duringRepair(text + TO_T, 'A'))).toEqual([
      "S dropped: S's LFIB has no usable next hop for T: A's SRGB 100-101 cannot hold index 2",
    ]);
  });
});
