import { describe, expect, test } from 'vitest';
import { labelText } from '../../../language/explain/labels.js';
import { stackFaultText } from '../../../language/explain/stack-faults.js';
import { analyse, links, routers, trace } from '../../support/lab.js';
import { fates, intact } from '../../support/walks.js';

const line = routers('A B C') + links('A-B B-C');

/** S reaches T through the one member of G. */
const throughGroup = (network: string, index = 30) => `network { ${network} }
  node S
  node M { srgb 1000-1999 }
  node T { loopback 10.0.0.3 sid ${index} }
  anycast G { prefix 10.9.9.9 sid 20  members M }
  ${links('S-M M-T')}path p from S via G, T`;

/** What each segment puts on the stack, or why it puts nothing there. */
const placed = (text: string) =>
  intact(text).plan.placements.map(({ use, label, fault }) => {
    if (fault) return stackFaultText(fault);
    return label ? labelText(label) : use;
  });

describe('the stack that an ingress pushes', () => {
  const chain = `node A { srgb 1000-1999  loopback 10.0.0.1 sid 1  prefix 10.0.1.1 sid 11 }
    node B { srgb 2000-2999  loopback 10.0.0.2 sid 2 }
    node C { srgb 3000-3999  loopback 10.0.0.3 sid 3 }
    link A -- B { from A { adj-sid 900 } }
    link B -- C { from B { adj-sid 901 } }\n`;

  test.each([
    [
      'each label is from the SRGB of the node that ends the segment before',
      'C, B, A',
      'A>B [2003, 3002, 2001]',
    ],
    [
      'a label after an adjacency is from the SRGB of its far end',
      'B, B -> C, A',
      'A>B [901, 3001]',
    ],
    ['the ingress pushes no label for an adjacency of its own', 'A -> B, C', 'A>B [2003]'],
    ['all leading segments that the ingress owns are skipped', 'A, sid 11, C', 'A>B [2003]'],
    ['a later segment that the ingress owns is pushed', 'B, A', 'A>B [2001]'],
    ['an index stands for the prefix that has it', 'sid 3, sid 2', 'A>B [2003, 3002]'],
  ])('%s', (_rule, via, firstHop) => {
    expect(trace(intact(`${chain}path p from A via ${via}`))[0]).toBe(firstHop);
  });

  test('only the segments after the first have a label of their own', () => {
    expect(placed(`${chain}path p from A via A, B, C`)).toEqual(['skipped', 'first', '2003']);
  });

  test("another node's adjacency label is looked up by the ingress, whatever it means there", () => {
    expect(fates(intact(`${chain}path p from A via B -> C`))).toEqual([
      'A dropped: A has no LFIB entry for 901: that is outside its SRGB 1000-1999 and is none of its local labels',
    ]);
    const clashing = chain.replace('901', '1003');
    expect(trace(intact(`${clashing}path p from A via B -> C`))[0]).toBe('A>B [2003]');
  });

  test('a host pushes labels as a router would', () => {
    const text = `${line}node H { host }\n${links('H-A')}path p from H via B, C`;
    expect(trace(intact(text))[0]).toBe('H>A [16002, 16003]');
  });

  test.each([
    ['is from the SRGB of the member, with no scheme', '', 30, 'S>M [1030]'],
    ['is a CAPSL, with a CA-SRGB', 'ca-srgb 2000-2999', 30, 'S>M [1020, 2030]'],
    ['is the index, in the index scheme', 'anycast-scheme index', 30, 'S>M [1020, 30]'],
    [
      'may be 16, the first label that is not reserved',
      'anycast-scheme index',
      16,
      'S>M [1020, 16]',
    ],
  ])('the label after an anycast segment %s', (_rule, network, index, firstHop) => {
    const hops = trace(intact(throughGroup(network, index)));
    expect(hops).toEqual([firstHop, 'M>T []', 'T delivered']);
  });

  test.each(['ca-srgb 2000-2999', 'anycast-scheme index'])(
    'with %s, the label after a node segment is an ordinary one',
    network => {
      const text = `network { ${network} }\n${line}path p from A via B, C`;
      expect(trace(intact(text))[0]).toBe('A>B [16003]');
    },
  );

  const members = `node S
    node Far { srgb 1000-1999  service vpn label 901 }
    node Near1 { srgb 2000-2999  service vpn label 902 }
    node Near2 { srgb 3000-3999  service vpn label 903 }
    node T { loopback 10.0.0.3 sid 3 }
    anycast G { prefix 10.9.9.9 sid 9  members Near2, Near1, Far }\n`;
  const reached = members + links('S-Near2 S-Near1 S-Far:20');

  test('of the landing members, the one declared first sets the next label', () => {
    expect(placed(`${reached}path p from S via G, T`)).toEqual(['first', '2003']);
  });

  test('where no member is reached, the member declared first sets it', () => {
    expect(placed(`${members}path p from S via G, T`)).toEqual(['first', '1003']);
  });

  test('the landing members are those reached from where the segment before ends', () => {
    const text = `${reached}${links('Far-T')}path p from S via T, G, T`;
    expect(placed(text)).toEqual(['first', '16009', '1003']);
  });

  test('a service label after an anycast segment is that of the first landing member', () => {
    const text = `${reached}path p from S via G { service vpn }`;
    expect(trace(intact(text)).slice(0, 2).sort()).toEqual(['S>Near1 [902]', 'S>Near2 [902]']);
  });

  test('a service is picked by its name', () => {
    const text = `${line}node D { service red label 900  service blue label 901 }
      ${links('A-D')}path p from A via A -> D { service blue }`;
    expect(trace(intact(text))).toEqual(['A>D [901]', 'D delivered']);
  });
});

describe('a stack that cannot be built', () => {
  const peers =
    'node E { loopback 10.0.0.5 sid 5  peer P { asn 2  peer-sid 900 }  peer Q { asn 2 } }';

  test.each([
    ['no prefix has index 77', '', 'sid 77'],
    ['no prefix has index …', '', 'sid 99999999999999999999'],
    ['D has no SID', 'node D { loopback 10.0.0.4 }', 'D'],
    ['B ipv6 has no SID', '', 'B ipv6'],
    ['G has no SID', 'anycast G { members B }', 'G'],
    ['D has no usable SID', 'node D { ip-only  loopback 10.0.0.4 sid 4 }', 'D'],
    ['D has no usable SID', 'node D { loopback 10.0.0.4 label 99 }', 'D'],
    [
      'D has no label, as it lost its index to 10.0.0.2/32 (B)',
      'node D { loopback 10.0.0.4/32 sid 2 }',
      'D',
    ],
    ['no link joins A and C', '', 'A -> C'],
    ['there is no such link as A -> B on x', 'link A -- C as x', 'A -> B on x'],
    ['2 links lead from A to B, with different labels', 'link A -- B as x', 'A -> B'],
    [
      'D is IP-only, so it has no adjacency labels',
      'node D { ip-only }\nlink A -- D',
      'A -> D, D -> A',
    ],
    ['there is no such peering as B -> P', peers, 'B, B -> P'],
    ['E -> Q has no peer-sid', peers, 'E, E -> Q'],
    ['B follows a peering, where the packet has left the domain', peers, 'E, E -> P, B'],
    [
      "D must read the label, but its SRGB 100-101 cannot hold C's index 3",
      'node D { srgb 100-101 }\nlink A -- D',
      'A -> D, C',
    ],
    [
      'D must read the label for C, but it has no valid SRGB',
      'node D { srgb 200-100 }\nlink A -- D',
      'A -> D, C',
    ],
    [
      'D must read the label for C, but it has no SRGB',
      'node D { ip-only }\nlink A -- D',
      'A -> D, C',
    ],
    ['no node is there to read a label for C', 'anycast G { prefix 10.9.9.9 sid 9 }', 'G, C'],
    [
      'there is no label for the service vpn where the path ends',
      'node D { service vpn label 900 }',
      'B { service vpn }',
    ],
    [
      'there is no label for the service vpn where the path ends',
      'node D { loopback 10.0.0.4 sid 4  service vpn label 5 }',
      'D { service vpn }',
    ],
    ['no prefix has index 77', '', 'sid 77 { service vpn }'],
    ['Nowhere holds a name that is not declared', '', 'Nowhere'],
    ['the path has an error in its text', '', 'B ->'],
  ])('%s', (reason, more, via) => {
    const walk = intact(`${line}${more}\npath p from A via ${via}`);
    expect(fates(walk)).toEqual([`A unresolved: ${reason}`]);
  });

  test.each([
    ["S's CA-SRGB 2000-2029 has no CAPSL for T's index 30", 'ca-srgb 2000-2029', 30],
    ["S has no valid CA-SRGB to give a CAPSL for T's index 30", 'ca-srgb 3000-2000', 30],
    [
      "T's index 15 would be the label itself, and labels below 16 are reserved",
      'anycast-scheme index',
      15,
    ],
  ])('%s', (reason, network, index) => {
    expect(fates(intact(throughGroup(network, index)))).toEqual([`S unresolved: ${reason}`]);
  });

  test('an IP-only ingress pushes no labels', () => {
    expect(fates(intact(`${line}node D { ip-only }\n${links('D-A')}path p from D via B`))).toEqual([
      'D unresolved: D is IP-only, so it pushes no labels',
    ]);
  });

  test('a segment with no known end leaves the next one with no label, but not the rest', () => {
    expect(placed(`${line}path p from A via sid 77, B, C`)).toEqual([
      'no prefix has index 77',
      'the segment before B has no known end',
      '16003',
    ]);
  });

  test('a node with no SID is still where its segment ends, and a group with no prefix is not', () => {
    const text = `${line}node D { srgb 500-599 }\nanycast G { members B }\npath p from A via D, B, G, C`;
    expect(placed(text)).toEqual([
      'D has no SID',
      '502',
      'G has no SID',
      'the segment before C has no known end',
    ]);
  });

  test('a group that lost its index still ends at its members', () => {
    const text = `${line}anycast G { prefix 10.9.9.9 sid 1  members B }\npath p from A via G, C`;
    expect(placed(text)).toEqual([
      'G has no label, as it lost its index to 10.0.0.1/32 (A)',
      '16003',
    ]);
  });
});

describe('what an index stands for', () => {
  const asRead = (text: string) => {
    const { network, engine } = analyse(text);
    const segments = engine.segmentsAsRead(network.paths[0]!);
    return segments.map(segment =>
      segment.kind === 'prefix' ? segment.prefix?.name : segment.kind,
    );
  };

  test.each([
    ['a sound path', 'from A via sid 3, B, sid 77'],
    ['a path from an unknown node', 'from Nowhere via sid 3, B, sid 77'],
  ])('is known in %s', (_title, path) => {
    expect(asRead(`${line}path p ${path}`)).toEqual(['C', 'B', 'index']);
  });

  test('is not known in a file with no nodes', () => {
    expect(asRead('path p from A via sid 3')).toEqual(['index']);
  });

  test.each([
    ['IPv4 beats IPv6', '10.0.0.9/32', '::/8'],
    ['the shorter length wins', '10.9.0.0/16', '10.0.0.0/24'],
    ['the lower address wins', '10.0.0.9/32', '10.0.0.10/32'],
  ])('of two prefixes with one index, %s, in either order', (_rule, winner, loser) => {
    const owners = [`node W { prefix ${winner} sid 7 }`, `node L { prefix ${loser} sid 7 }`];
    for (const nodes of [owners, owners.toReversed()]) {
      const text = `node S\n${nodes.join('\n')}\n${links('S-W S-L')}path p from S via sid 7`;
      expect(trace(intact(text))).toEqual(['S>W []', 'W delivered']);
    }
  });
});
