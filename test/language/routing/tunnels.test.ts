import { expect, test } from 'vitest';
import { reasonText } from '../../../language/explain/outcomes.js';
import { roleOf } from '../../../language/explain/roles.js';
import { firstLoss, hopsOf } from '../../../language/routing/walk/walk.js';
import { example, links, trace, walkPath, walkVia } from '../../support/lab.js';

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

test.each([
  ['sid 7  encap udp', 'sid 7', 'G has no "encap"'],
  ['loopback 192.0.2.7/32', 'prefix 192.0.2.7/32', 'G has no loopback'],
  ['loopback 192.0.2.7/32', 'loopback 2001:db8::7', 'E has no IPv6 loopback'],
])('what a tunnel lacks is named: %s as %s', (from, to, cause) => {
  expect(reasonText(firstLoss(walkPath(figure.replace(from, to), 'steered'))!.outcome)).toContain(
    cause,
  );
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
