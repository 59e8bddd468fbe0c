import { describe, expect, test } from 'vitest';
import { diffOf } from '../../../support/planning.js';

function edits(old: string, current: string) {
  const { nodes, links, sids, paths } = diffOf(old, current).alterations;
  const all = [...nodes.values(), ...links.values(), ...sids.values(), ...paths.values()];

  return all.map(({ text }) => text);
}

const peer = (name: string, sid: number) => `peer ${name} { asn 2  peer-sid ${sid} }`;

describe('an edit to a node', () => {
  test.each([
    ['', 'srgb 100-199', 'SRGB 16000-23999 → 100-199'],
    ['', 'ip-only', 'role router → ip-only and SRGB 16000-23999 → none'],
    ['overload', '', 'overload set → none'],
    ['', 'encap udp', 'encap none → 6635'],
    ['encap udp', 'encap udp-dtls 10.0.0.9', 'encap 6635 → 6636 10.0.0.9'],
    [
      'loopback 10.0.0.1',
      'loopback 10.0.0.2  loopback 10.0.0.1  prefix 10.1.0.0/16',
      'loopbacks 10.0.0.1 → 10.0.0.2, 10.0.0.1',
    ],
    ['', 'service red label 901  service blue label 900', 'services none → blue 900, red 901'],
    [peer('P', 900), peer('P', 901), 'peerings A -> P 900 → A -> P 901'],
  ])('from "%s" to "%s"', (old, current, text) => {
    expect(edits(`node A { ${old} }`, `node A { ${current} }`)).toEqual([`node A: ${text}`]);
  });

  test('its own CA-SRGB', () => {
    const network = 'network { ca-srgb 100-199 }\n';
    expect(edits(`${network}node A`, `${network}node A { ca-srgb 200-299 }`)).toEqual([
      'node A: CA-SRGB none → 200-299',
    ]);
  });

  test('a block or a label that is invalid counts as none', () => {
    const invalid = 'network { ca-srgb 9-1 }\nnode A { ca-srgb 9-1 }';
    const valid = 'network { ca-srgb 100-199 }\nnode A { ca-srgb 100-199 }';
    expect(edits(invalid, valid)).toEqual(['node A: CA-SRGB none → 100-199']);
  });

  test('past three settings, the rest are counted', () => {
    expect(
      edits('node A', 'node A { srgb 100-199  overload  encap udp  loopback 10.0.0.1 }'),
    ).toEqual(['node A: SRGB 16000-23999 → 100-199, overload none → set and 2 more']);
  });

  test('a long value is cut', () => {
    expect(edits('node A', `node A { service ${'x'.repeat(70)} label 900 }`)).toEqual([
      `node A: services none → ${'x'.repeat(59)}…`,
    ]);
  });
});

describe('an edit to a link', () => {
  const nodes = 'node A\nnode B\nnode C\n';

  test.each([
    ['link A -- B', 'link A -- B { metric 20 }', 'link A -- B: metric 10 → 20'],
    [
      'link B -- A',
      'link B -- A { from B { metric 20 } }',
      'link B -- A: metric 10 → 10 from A, 20 from B',
    ],
    ['link A -- B as x', 'link A -- B as x { no-mpls }', 'link A -- B on x: MPLS on → off'],
    [
      'link A -- B',
      'link A -- B { from B { adj-sid 901 }  from A { adj-sid 900 } }',
      'link A -- B: adj-sid none → 900 on A, 901 on B',
    ],
    [
      'lan L { members B, A }',
      'lan L { members B, C, A }',
      'LAN L: metric 10 from A, 10 from B → 10 from A, 10 from B, 10 from C',
    ],
  ])('from "%s" to "%s"', (old, current, text) => {
    expect(edits(nodes + old, nodes + current)).toEqual([text]);
  });
});

describe('an edit to a SID', () => {
  test('a prefix with no name of its own is given once', () => {
    const node = (index: number) =>
      `node A { loopback 10.0.0.1 sid 1  prefix 10.1.0.0/16 sid ${index} }`;
    expect(edits(node(2), node(0))).toEqual(['SID of 10.1.0.0/16: index 2 → 0']);
  });

  test('owners come with their flags and metrics', () => {
    const group = (members: string) =>
      `node A\nnode B\nanycast G { prefix 10.9.9.9/32 sid 9  members ${members} }`;
    expect(edits(group('A'), group('B metric 5, A no-php'))).toEqual([
      'SID of G (10.9.9.9/32): owners A → A no-php, B metric 5',
    ]);
  });
});

describe('an edit to a path', () => {
  const node = 'node A { loopback 10.0.0.1 sid 1  service vpn label 900 }\n';

  test.each([
    ['path p from A via A', 'path p from A via A { service vpn }', 'path p: service none → vpn'],
    [
      'packet k at A labels 900',
      'packet k at A labels 16001, 900',
      'packet k: labels 900 → 16001, 900',
    ],
  ])('from "%s" to "%s"', (old, current, text) => {
    expect(edits(node + old, node + current)).toEqual([text]);
  });
});

test('what only one version has is added or removed', () => {
  const more = 'node A\nnode B { loopback 10.0.0.2 sid 2 }\nlink A -- B\npath p from A via B';
  const parts = ['node B', 'link A -- B', 'SID of B (10.0.0.2/32)', 'path p'];
  expect(edits('node A', more)).toEqual(parts.map(part => `${part} is added`));
  expect(edits(more, 'node A')).toEqual(parts.map(part => `${part} is removed`));
});

test('the order of ends, members, services and peers is no edit', () => {
  const old = `node A { service x label 900  service y label 901  ${peer('P', 902)}  ${peer('Q', 903)} }
    node B
    link A -- B { from A { metric 20 } }
    anycast G { prefix 10.9.9.9/32 sid 9  members A, B }`;
  const current = `node B
    node A { ${peer('Q', 903)}  ${peer('P', 902)}  service y label 901  service x label 900 }
    link B -- A { from A { metric 20 } }
    anycast G { prefix 10.9.9.9/32 sid 9  members B, A }`;
  expect(edits(old, current)).toEqual([]);
});
