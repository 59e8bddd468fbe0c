import { describe, expect, test } from 'vitest';
import { links, routers } from '../../support/lab.js';
import { tableOf } from '../../support/walks.js';

const border = `node A {
    loopback 10.0.0.1/32 sid 5
    service vpn label 800
    peer P { asn 2  peer-sid 810  link up { peer-sid 811 }  link down { peer-sid 812 } }
    peer Q { asn 3  peer-sid 820 }
    peer-set Both { peer-sid 830  members P, Q }
  }
  node B { loopback 10.0.0.2/32 sid 2 }
  node C { srgb 500-599  loopback 10.0.0.3/32 sid 3 no-php }
  link A -- B as x { from A { adj-sid 900 } }
  link A -- B as y { from A { adj-sid 900 } }
  link A -- C\n`;

describe('an LFIB', () => {
  test('lists SIDs by index, then stated local labels, then provisional ones', () => {
    expect(tableOf(border, 'A')).toEqual([
      '16002 | index 2, B | pop → B on x; pop → B on y',
      '16003 | index 3, C | swap to 503 → C',
      '16005 | its own prefix 10.0.0.1/32 | pop',
      '800 | the service vpn | pop, deliver',
      '810 | the PeerNode SID of A -> P | pop → P on up; pop → P on down',
      '811 | the PeerAdj SID of A -> P on up | pop → P on up',
      '812 | the PeerAdj SID of A -> P on down | pop → P on down',
      '820 | the PeerNode SID of A -> Q | pop → Q',
      '830 | the PeerSet SID of A -> Both | pop → P on up; pop → P on down; pop → Q',
      '900 | the adjacency to B, over 2 links | pop → B on x; pop → B on y',
      'A->C | the adjacency to C | pop → C',
    ]);
  });

  test('after convergence, has lost what led only to what failed', () => {
    const failed = 'C, A -- B on x, A -- P on up, A -- Q';
    expect(tableOf(border, 'A', { failed })).toEqual([
      '16002 | index 2, B | pop → B on y',
      '16005 | its own prefix 10.0.0.1/32 | pop',
      '800 | the service vpn | pop, deliver',
      '810 | the PeerNode SID of A -> P | pop → P on down',
      '812 | the PeerAdj SID of A -> P on down | pop → P on down',
      '830 | the PeerSet SID of A -> Both | pop → P on down',
      '900 | the adjacency to B, over 2 links | pop → B on y',
    ]);
  });

  test('keeps the SID of a live node that is cut off', () => {
    expect(tableOf(routers('A B') + links('A-B'), 'A', { failed: 'A -- B' })).toEqual([
      '16001 | its own prefix 10.0.0.1/32 | pop',
      '16002 | index 2, B | no next hop',
    ]);
  });

  test('keeps an anycast SID until its last member fails', () => {
    const text = `node S\nnode X\nnode Y\nanycast G { prefix 10.9.9.9 sid 9  members X, Y }\n${links('S-X S-Y')}`;
    expect(tableOf(text, 'S', { failed: 'X' })).toEqual([
      '16009 | index 9, the anycast segment G | pop → Y',
      'S->Y | the adjacency to Y | pop → Y',
    ]);
    expect(tableOf(text, 'S', { failed: 'X, Y' })).toEqual([]);
  });

  test('is empty on a failed node', () => {
    expect(tableOf(border, 'A', { failed: 'A' })).toEqual([]);
  });

  test.each(['host', 'ip-only'])('is empty on a node that is %s', role => {
    expect(tableOf(`${routers('A')}node N { ${role} }\n${links('A-N')}`, 'N')).toEqual([]);
  });

  test('has no entry for an index that the SRGB cannot hold, or for a SID that lost its index', () => {
    const text = `node S { srgb 100-102 }\n${routers('A B C')}node L { loopback 10.0.0.9 sid 1 }`;
    expect(tableOf(text, 'S')).toEqual([
      '101 | index 1, A | no next hop',
      '102 | index 2, B | no next hop',
    ]);
  });

  test('gives a label to the SID, where a local label lies in the SRGB', () => {
    const text = `node A { loopback 10.0.0.1/32 sid 1  service x label 16001  service y label 16050 }`;
    expect(tableOf(text, 'A')).toEqual([
      '16001 | its own prefix 10.0.0.1/32 | pop',
      '16050 | the service y | pop, deliver',
    ]);
  });

  test('gives a label that two neighbours claim to the first', () => {
    const text = `node A\nnode B\nnode C
      link A -- B { from A { adj-sid 900 } }
      link A -- C { from A { adj-sid 900 } }`;
    expect(tableOf(text, 'A')).toEqual(['900 | the adjacency to B | pop → B']);
  });

  test('has a provisional label for each other member of a LAN', () => {
    expect(tableOf('node A\nnode B\nnode C\nlan L { members A, B, C }', 'A')).toEqual([
      'A->B on L | the adjacency to B | pop → B on L',
      'A->C on L | the adjacency to C | pop → C on L',
    ]);
  });

  test('says where a next hop is reached in a tunnel', () => {
    const text = `node A { loopback 10.0.0.1 }\nnode X { ip-only }
      node B { loopback 10.0.0.2 sid 2 no-php  encap udp }\n${links('A-X X-B')}`;
    expect(tableOf(text, 'A')[0]).toBe('16002 | index 2, B | swap to 16002 → X, in a tunnel to B');
  });

  test('reads the same with hundreds of SIDs', () => {
    const indexes = Array.from({ length: 250 }, (_, i) => i);
    const prefixes = indexes.map(i => `prefix 10.1.0.${i} sid ${i}`).join('\n');
    const text = `node A\nnode M { srgb 1000-1999 }\nnode B { ${prefixes} }\n${links('A-M M-B')}`;
    const rows = tableOf(text, 'A');
    expect(rows.slice(0, -1).map(row => row.replace(/\|.*\|/, '|'))).toEqual(
      indexes.map(i => `${16000 + i} | swap to ${1000 + i} → M`),
    );
    expect(rows.at(-1)).toBe('A->M | the adjacency to M | pop → M');
  });
});

describe('a member with a V-LFIB', () => {
  const member = (network: string) => `network { ${network} }
    node M { srgb 1000-1999  loopback 10.0.0.1/32 sid 1  service vpn label 800 }
    node T { loopback 10.0.0.2/32 sid 2 no-php }
    anycast G { prefix 10.9.9.9 sid 9  members M }\n${links('M-T')}`;

  test('opens it with its APSL, and with no other label of its own', () => {
    expect(tableOf(member('ca-srgb 2000-2999'), 'M').slice(0, 3)).toEqual([
      '1001 | its own prefix 10.0.0.1/32 | pop',
      '1002 | index 2, T | swap to 16002 → T',
      '1009 | its own APSL for G | pop, read on in the V-LFIB',
    ]);
  });

  test.each([
    ['CAPSL', 'ca-srgb 2000-2999', 2002],
    ['index, even below 16', 'anycast-scheme index', 2],
  ])("holds only other nodes' prefixes in it, by %s", (_key, network, label) => {
    expect(tableOf(member(network), 'M', { table: 'V-LFIB' })).toEqual([
      `${label} | index 2, T | swap to 16002 → T`,
    ]);
  });

  test('has no entry in it for an index that the CA-SRGB cannot hold', () => {
    expect(tableOf(member('ca-srgb 2000-2001'), 'M', { table: 'V-LFIB' })).toEqual([]);
  });

  test('is no member whose SRGB is the CA-SRGB', () => {
    expect(tableOf(member('ca-srgb 1000-1999'), 'M')[2]).toBe('1009 | its own APSL for G | pop');
  });
});
