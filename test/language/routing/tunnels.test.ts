import { describe, expect, test } from 'vitest';
import { roleOf } from '../../../language/explain/roles.js';
import { hopsOf, leavingStacks } from '../../../language/routing/walk/walk.js';
import { example, links, trace, walkPath, walkVia } from '../../support/lab.js';
import { converged, duringRepair, fates, intact } from '../../support/walks.js';

const figure = example('sr-over-udp');

test('Figure 3: with PHP, the last tunnel carries an explicit null', () => {
  const walk = walkPath(figure, 'steered');
  expect(trace(walk)).toEqual([
    'A>B [5007, 7008] ~E',
    'B>E [5007, 7008] ~E',
    'E>F [7008] ~G',
    'F>G [7008] ~G',
    'G>D [0] ~H',
    'D>H [0] ~H',
    'H delivered',
  ]);
  expect(walk.states.map(state => roleOf(walk, state))).toEqual([
    'ingress',
    'legacy transit',
    'SR transit',
    'legacy transit',
    'penultimate',
    'legacy transit',
    'egress',
  ]);
});

test('Figure 4: without PHP, each label stays to the end of its segment', () => {
  expect(
    trace(walkPath(figure.replace(/(sid \d)/g, '$1 no-php'), 'steered')).filter(
      (_, i) => i % 2 === 0,
    ),
  ).toEqual(['A>B [5005, 5007, 7008] ~E', 'E>F [7007, 7008] ~G', 'G>D [8008] ~H', 'H delivered']);
});

test("the destination's family picks the null, and DTLS has its own port", () => {
  const last = hopsOf(
    walkPath(
      figure
        .replace('E, G, H\n', 'E, G, H { destination 2001:db8::/32 }\n')
        .replace('sid 8  encap udp', 'sid 8  encap udp-dtls'),
      'steered',
    ),
  ).at(-1)!.to;
  expect([last.stack[0]!.value, last.tunnel!.port]).toEqual([2, 6636]);
});

test('an SR router leaves a tunnel to another alone', () => {
  const walk = walkVia(
    figure.replace('node C { ip-only }', 'node C').replace('node D { ip-only }', 'node D'),
    'A',
    'H',
  );
  expect(walk.states.map(state => roleOf(walk, state))).toEqual([
    'ingress',
    'legacy transit',
    'pass-through',
    'pass-through',
    'egress',
  ]);
});

test('each nearest member gets its own tunnel and its own APSL', () => {
  const text = `network { ca-srgb 2000-3000 }\nnode S { loopback 10.0.0.1 }\nnode B { ip-only }\nnode X { srgb 1000-1999  loopback 10.0.0.2  encap udp }
    node Y { srgb 2000-3000  loopback 10.0.0.3  encap udp }\nanycast G { prefix 10.0.0.9 sid 9  members X, Y }\n${links('S-B B-X B-Y')}`;
  expect(trace(walkVia(text, 'S', 'G')).slice(0, 2)).toEqual(['S>B [1009] ~X', 'S>B [0] ~Y']);
});

test('an adjacency over a link without MPLS tunnels to the neighbour', () => {
  expect(
    trace(
      walkVia(
        'node A { loopback 10.0.0.1 }\nnode B { loopback 10.0.0.2  encap udp }\nlink A -- B { no-mpls }',
        'A',
        'A -> B',
      ),
    ),
  ).toEqual(['A>B [0] ~B', 'B delivered']);
});

/** S reaches T past an IP-only router. */
const pastLegacy = (s: string, t: string) =>
  `node S { ${s} }\nnode X { ip-only }\nnode T { ${t} }\n${links('S-X X-T')}`;
const V4 = 'loopback 10.0.0.1';
const V6 = 'loopback 2001:db8::1';
const END = 'loopback 10.0.0.2 sid 2  encap udp';
const TO_T = 'path p from S via T';

describe("a tunnel's ends", () => {
  const dualStack = 'loopback 2001:db8::2  loopback 10.0.0.2 sid 2  encap udp';

  test.each([
    ['IPv4 loopbacks where both have them', `${V6}  ${V4}`, '', 'ipv4 10.0.0.1 10.0.0.2'],
    ['IPv6 loopbacks otherwise', V6, '', 'ipv6 2001:db8::1 2001:db8::2'],
    [
      "encap's address, and a loopback of its family",
      `${V4}  ${V6}`,
      '2001:db8::99',
      'ipv6 2001:db8::1 2001:db8::99',
    ],
  ])('are %s', (_rule, source, address, ends) => {
    const walk = intact(pastLegacy(source, `${dualStack} ${address}`) + TO_T);
    const tunnel = hopsOf(walk)[0]!.to.tunnel!;
    expect(`${tunnel.family} ${tunnel.source} ${tunnel.destination}`).toBe(ends);
  });

  test.each([
    [V4, 'loopback 10.0.0.2 sid 2', 'T has no "encap" to end a tunnel'],
    [V4, 'prefix 10.0.0.2 sid 2  encap udp', 'T has no loopback to end a tunnel'],
    [V6, END, 'S has no IPv4 loopback to start a tunnel to T'],
    [
      V4,
      'prefix 10.0.0.2 sid 2  loopback 2001:db8::2  encap udp',
      'S has no IPv6 loopback to start a tunnel to T',
    ],
    [V4, `${END} 2001:db8::99`, 'S has no IPv6 loopback to start a tunnel to T'],
  ])('from { %s } to { %s }: %s', (source, end, lack) => {
    expect(fates(intact(pastLegacy(source, end) + TO_T))).toEqual([
      `S dropped: S's LFIB has no usable next hop for T: X is IP-only, and ${lack}`,
    ]);
  });

  test('must read labels', () => {
    const text = `node S { ${V4} }\nnode X { ip-only }\nlink S -- X { no-mpls }\npath p from S via S -> X`;
    expect(fates(intact(text))).toEqual([
      "S dropped: S's LFIB has no usable next hop for the adjacency to X: the link to X carries no MPLS, and X reads no labels, so it cannot end a tunnel",
    ]);
  });

  test("need room for the label in the owner's SRGB", () => {
    const text = pastLegacy(V4, 'srgb 100-101  loopback 10.0.0.2 sid 2 no-php  encap udp');
    expect(fates(intact(text + TO_T))).toEqual([
      "S dropped: S's LFIB has no usable next hop for T: T's SRGB 100-101 cannot hold index 2",
    ]);
  });

  test('are only the members nearest to the next hop', () => {
    const text = `${pastLegacy(V4, END)}node Far { loopback 10.0.0.3  encap udp }
      anycast G { prefix 10.9.9.9 sid 9  members Far, T }\n${links('X-Far:20')}path p from S via G`;
    expect(trace(intact(text))).toEqual(['S>X [0] ~T', 'X>T [0] ~T', 'T delivered']);
  });
});

describe('the explicit null in a tunnel', () => {
  const network = `${pastLegacy(`${V4} sid 1  prefix 2001:db8::1 sid 11`, `${END}  prefix 2001:db8::2 sid 12`)}
    node U { loopback 10.0.0.3  encap udp }\nlink S -- U { no-mpls  from S { adj-sid 900 } }\n`;

  test.each([
    ['the last prefix, if that is IPv6', 'path p from S via S, T ipv6', 'S>X [2] ~T'],
    ['the last prefix, if that is IPv4', 'path p from S via S ipv6, T', 'S>X [0] ~T'],
    ['the last prefix before an adjacency', 'path p from S via S, S ipv6, S -> U', 'S>U [2] ~U'],
    [
      'the destination before any prefix',
      'path p from S via T ipv6 { destination 10.0.0.0/8 }',
      'S>X [0] ~T',
    ],
    ["a pasted label's prefix", 'packet p at S labels 16012', 'S>X [2] ~T'],
    ['IPv4 for a pasted adjacency label', 'packet p at S labels 900', 'S>U [0] ~U'],
  ])('goes by %s', (_rule, path, firstHop) => {
    expect(trace(intact(network + path))[0]).toBe(firstHop);
  });
});

describe('the source port', () => {
  const network = pastLegacy(`${V4} sid 1`, END);

  // Each is 49152 plus the low 14 bits of the FNV-1a hash of the flow.
  test.each([
    [TO_T, 'S,,T', 51954],
    ['path p from T via T', 'T,,T', 59189],
    [`${TO_T} { destination 10.0.0.0/8 }`, 'S,10.0.0.0/8,T', 61626],
    ['packet p at S labels 16001, 16002', 'S,,16001,16002', 61791],
  ])('of %s is a hash of the flow %s', (path, _flow, port) => {
    expect(intact(network + path).sourcePort).toBe(port);
  });
});

describe('a tunnel under a failure', () => {
  const twoWays = (metric: number) =>
    `${pastLegacy(V4, END)}node Y { ip-only }\n${links(`X-Y:5 Y-T:${metric}`)}${TO_T}`;
  const BY_Y = ['S>X [0] ~T', 'X>Y [0] ~T', 'Y>T [0] ~T', 'T delivered'];

  test('keeps its remaining next hops during repair', () => {
    expect(trace(duringRepair(twoWays(5), 'X -- T'))).toEqual(BY_Y);
  });

  test('gets no new next hop until convergence', () => {
    expect(fates(duringRepair(twoWays(20), 'X -- T'))).toEqual([
      "X dropped: X has no IP route to the tunnel's end, 10.0.0.2 (T)",
    ]);
    expect(trace(converged(twoWays(20), 'X -- T'))).toEqual(BY_Y);
  });

  test('has no repair where it starts', () => {
    const text = `${pastLegacy(V4, END)}node M\n${links('S-M:20 M-T')}${TO_T}`;
    expect(fates(duringRepair(text, 'X'))).toEqual([
      "S dropped: S's LFIB has no usable next hop for T: its tunnel's next hop has failed, and a tunnel has no repair",
    ]);
  });
});

describe('tunnels that share a link', () => {
  test('stay apart if they end at different members, though one stack leaves the ingress', () => {
    const walk = intact(`${pastLegacy(V4, END)}node U { loopback 10.0.0.3  encap udp }
      anycast G { prefix 10.9.9.9 sid 9  members U, T }\n${links('X-U')}path p from S via G`);
    expect(trace(walk).slice(0, 2)).toEqual(['S>X [0] ~T', 'S>X [0] ~U']);
    expect(leavingStacks(walk)).toHaveLength(1);
  });

  test('stay apart if they start at different nodes', () => {
    const walk = intact(`${pastLegacy(V4, END)}node I\nnode R { loopback 10.0.0.3 }
      ${links('I-S I-R R-X')}path p from I via T`);
    const lastHops = hopsOf(walk).filter(hop => hop.from.node.name === 'X');
    expect(lastHops.map(hop => hop.to.tunnel?.source)).toEqual(['10.0.0.1', '10.0.0.3']);
    expect(fates(walk)).toEqual(['T delivered: the stack is empty at T']);
  });
});
