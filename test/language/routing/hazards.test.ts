import { describe, expect, test } from 'vitest';
import { analyse, expectFindings, findings, links } from '../../support/lab.js';

/** S lands on X and Y. Far takes over only when both fail. */
const group = (x: string, y: string, far = x) => `node S
  node X { ${x} }\nnode Y { ${y} }\nnode Far { ${far} }
  node T { loopback 10.0.0.2 sid 20 }
  anycast G { prefix 10.9.9.9 sid 9  members X, Y, Far }
  ${links('S-X S-Y S-Far:20 X-T Y-T Far-T')}`;

/** The code and the marked text of each finding on the path. */
function onPath(network: string, path: string) {
  const text = `${network}path p from ${path}`;
  return findings(analyse(text))
    .filter(({ span }) => span.start >= network.length)
    .map(({ code, span }) => `${code}: ${text.slice(span.start, span.end)}`);
}

describe('a prefix segment after an anycast one', () => {
  const OTHER = 'srgb 1000-1999';

  test('is ambiguous if the landing members need different labels', () => {
    expect(onPath(group('', OTHER), 'S via G, T')).toEqual(['ambiguous-label: T']);
  });

  test('is ambiguous if one of them has no label for it', () => {
    expect(onPath(group('', 'srgb 16000-16010'), 'S via G, T')).toEqual(['ambiguous-label: T']);
  });

  test('is sound if only a member that the packet never reaches differs', () => {
    expect(onPath(group('', '', OTHER), 'S via G, T')).toEqual([]);
  });

  test('is sound with a CA-SRGB', () => {
    expect(onPath(`network { ca-srgb 2000-2999 }\n${group('', OTHER)}`, 'S via G, T')).toEqual([]);
  });

  const owning = (srgb: string) =>
    `network { ca-srgb 2000-2999 }\n${group(`${srgb}  loopback 10.0.0.1 sid 1`, '', '')}`;

  test('is not in the V-LFIB of a landing member that owns it', () => {
    expect(onPath(owning(OTHER), 'S via G, X')).toEqual(['capsl-not-in-vlfib: X']);
  });

  test('may be owned by a member with no V-LFIB', () => {
    expect(onPath(owning('srgb 2000-2999'), 'S via G, X')).toEqual([]);
  });

  test('may be owned by a member that never sees its APSL', () => {
    const text = owning(OTHER).replace('members X', 'members X php');
    expect(onPath(text, 'S via G, X')).toEqual(['path-broken: p']);
  });

  test('is an ordinary one when the ingress is the member', () => {
    expect(onPath(owning(OTHER), 'X via G, X')).toEqual([]);
  });
});

describe('a local label after an anycast segment', () => {
  test('is never an adjacency, even of a member that is not reached', () => {
    expect(onPath(group('', ''), 'S via G, X -> T')).toEqual(['adjacency-after-anycast: X -> T']);
    expect(onPath(group('', ''), 'S via G, Far -> T')).toEqual([
      'adjacency-after-anycast: Far -> T',
    ]);
  });

  const VPN = 'service vpn label 800';

  test('may be a service that every member has', () => {
    expect(onPath(group(VPN, VPN), 'S via G { service vpn }')).toEqual([]);
  });

  test.each([
    ['lacks it', ''],
    ['has another label for it', 'service vpn label 801'],
    ['has that label for another service', 'service other label 800'],
    ['has that label for a peer', 'peer P { asn 2  peer-sid 800 }'],
    ['has a V-LFIB', `${VPN}  srgb 1000-1999  ca-srgb 16000-23999`],
  ])('is no service if a member, reached or not, %s', (_title, far) => {
    expect(onPath(group(VPN, VPN, far), 'S via G { service vpn }')).toEqual([
      'adjacency-after-anycast: vpn',
    ]);
  });

  test.each(['G', 'T, G'])('a service that no member has is only unknown, via %s', via => {
    expect(
      onPath(`${group('', '')}node Other { ${VPN} }\n`, `S via ${via} { service vpn }`),
    ).toEqual(['unknown-name: vpn']);
  });

  const set = (first: number, second: number) => `peer P { asn ${first}  peer-sid 801 }
    peer Q { asn ${second}  peer-sid 802 }  peer-set Both { peer-sid 800  members P, Q }`;

  test('may be a peer set that leads each member to the same ASes, in any order', () => {
    expect(onPath(group(set(2, 3), set(3, 2)), 'S via G, X -> Both')).toEqual([]);
    expect(
      onPath(group(set(2, 2), 'peer P { asn 2  peer-sid 800 }'), 'S via G, X -> Both'),
    ).toEqual([]);
  });

  test.each([
    ['leads it to other ASes', set(2, 4)],
    ['has that label for a service', VPN],
  ])('is no peer set if a member %s', (_title, y) => {
    expect(onPath(group(set(2, 3), y), 'S via G, X -> Both')).toEqual([
      'adjacency-after-anycast: X -> Both',
    ]);
  });

  test('a peer with no SID is reported for that alone', () => {
    expect(onPath(group('peer P { asn 2 }', ''), 'S via G, X -> P')).toEqual(['no-label: X -> P']);
  });
});

test('an adjacency must start where the packet is', () => {
  expectFindings(`${group('', '')}path p from S via T, «X -> S»`, 'segment-gap');
  expectFindings(`${group('', '')}path p from S via «X -> S»`, 'segment-gap');
  expectFindings(`${group('', '')}path p from S via T, T -> X, X -> S`);
});
