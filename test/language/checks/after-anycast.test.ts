import { describe, expect, test } from 'vitest';
import { diagnostic, expectSilence, lines } from '../../support/diagnostics.js';
import { links } from '../../support/lab.js';

/** S reaches T through A1 or A2. The path is on line 7, and `a1` and `a2` add to the members. */
function lab(path: string, { network = '', a1 = '', a2 = '' } = {}) {
  return lines(
    `network { ${network} }`,
    'node S',
    `node A1 { loopback 10.0.0.11 sid 11  ${a1} }`,
    `node A2 { loopback 10.0.0.12 sid 12  ${a2} }`,
    'node T { loopback 10.0.0.30 sid 30 }',
    'anycast G { prefix 10.0.0.100 sid 100  members A1, A2 }',
    `path p from S via ${path}`,
    'link A1 -- T { from A1 { adj-sid 501 } }',
    links('A2-T S-A1 S-A2'),
  );
}

const COMMON = 'ca-srgb 16000-23999';
const OWN_SRGB = 'srgb 1000-1999';

const MEMBERS = [
  'line 6 «G»: The anycast group G',
  'line 3 «A1»: A1, a member without a V-LFIB',
  'line 4 «A2»: A2, a member without a V-LFIB',
];

describe('an adjacency after a group', () => {
  const afterGroup = (text: string) => diagnostic(text, 'adjacency-after-anycast');

  test('works on one member alone', () => {
    expect(afterGroup(lab('G, «A1 -> T»'))).toEqual({
      message:
        'A1 -> T follows the anycast segment G, which can end at any of A1 and A2, ' +
        "but the adjacency label 501 is A1's alone. " +
        'A1 finds 501 in its LFIB and sends the packet to T. ' +
        'A2 has no LFIB entry for 501 and drops the packet.',
      related: [...MEMBERS, 'line 8 «501»: The label 501'],
      fixes: [
        { title: "Steer by A1's own SID instead of G", gives: 'path p from S via A1, A1 -> T' },
        { title: "Replace the adjacency by T's SID", gives: 'path p from S via G, T' },
      ],
    });
  });

  test('is wrong even in a group of one', () => {
    const text = lab('G, «A1 -> T»').replace('members A1, A2', 'members A1');
    expect(afterGroup(text).message).toContain('G, which can end at A1, but');
  });

  test('has no label to link to if the link states no adj-sid', () => {
    const { message, related } = afterGroup(lab('G, «A2 -> T»'));
    expect(message).toContain("the adjacency label A2->T is A2's alone.");
    expect(related).toEqual(MEMBERS);
  });

  test('is reported as that, even if there is no such link', () => {
    expect(afterGroup(lab('G, «T -> S»')).message).toBe(
      'T -> S follows the anycast segment G, which can end at any of A1 and A2, ' +
        "but an adjacency label is T's alone.",
    );
  });

  test.each([
    ['A1 -> S', "Steer by A1's own SID instead of G"],
    ['S -> A1', "Replace the adjacency by A1's SID"],
  ])('%s is offered no SID of S, which has none', (segment, title) => {
    expect(afterGroup(lab(`G, «${segment}»`)).fixes.map(fix => fix.title)).toEqual([title]);
  });

  test('a prefix that two nodes share is an anycast segment too, with no group to link to', () => {
    const text = lab('sid 9, «A2 -> T»', {
      a1: 'prefix 10.0.0.9 sid 9',
      a2: 'prefix 10.0.0.9 sid «9»',
    });
    expect(diagnostic(text, 'undeclared-anycast', 'adjacency-after-anycast').related).toEqual(
      MEMBERS.slice(1),
    );
  });
});

describe('a peering after a group', () => {
  const a1 = 'peer P { asn 2  peer-sid 900 }';

  test('is right if every member has that label to that AS', () => {
    expectSilence(lab('G, A1 -> P', { a1, a2: 'peer Q { asn 2  peer-sid 900 }' }));
  });

  test('is wrong if a member has it to another AS', () => {
    const text = lab('G, «A1 -> P»', { a1, a2: 'peer Q { asn 3  peer-sid 900 }' });
    expect(diagnostic(text, 'adjacency-after-anycast')).toEqual({
      message:
        'A1 -> P follows the anycast segment G, which can end at any of A1 and A2, ' +
        'but the peering label 900 works only if every member has it, to the same AS, ' +
        'and none has a V-LFIB. ' +
        'A1 finds 900 in its LFIB and sends the packet to P (AS 2). ' +
        'A2 finds 900 in its LFIB and sends the packet to Q (AS 3).',
      related: [...MEMBERS, 'line 3 «900»: The label 900'],
      fixes: [
        { title: "Steer by A1's own SID instead of G", gives: 'path p from S via A1, A1 -> P' },
      ],
    });
  });
});

describe('a service after a group', () => {
  const vpn = 'service vpn label 900';

  test('is right if every member has that label for it', () => {
    expectSilence(lab('G { service vpn }', { a1: vpn, a2: vpn }));
  });

  test('is wrong if a member has a V-LFIB', () => {
    const text = lab('G { service «vpn» }', { network: COMMON, a1: vpn, a2: `${vpn} ${OWN_SRGB}` });
    expect(diagnostic(text, 'adjacency-after-anycast')).toEqual({
      message:
        'The service label 900 follows the anycast segment G. ' +
        'That works only if every member has it for vpn and none has a V-LFIB. ' +
        'A1 finds 900 in its LFIB and delivers the packet to the service vpn. ' +
        'A2 has no V-LFIB entry for 900 and drops the packet.',
      related: [
        'line 6 «G»: The anycast group G',
        'line 3 «A1»: A1, a member without a V-LFIB',
        'line 4 «A2»: A2, a member with a V-LFIB',
        'line 3 «900»: The label 900',
      ],
      fixes: [],
    });
  });
});

describe('ambiguous-label', () => {
  const mismatched = (path: string, a2: string) =>
    lab(path, { a1: OWN_SRGB, a2 }).replace('anycast G', 'anycast «G»');

  test('with no CA-SRGB, the members that the packet lands on must need one label', () => {
    const text = mismatched('G, «T»', 'srgb 2000-2999');
    expect(diagnostic(text, 'anycast-srgb-mismatch', 'ambiguous-label')).toEqual({
      message:
        'No one label for T suits the members of G that the packet lands on: ' +
        'index 30 is 1030 on A1 and 2030 on A2. ' +
        'A1 reads 1030 as index 30 and sends the packet to T. ' +
        'A2 has no LFIB entry for 1030 and drops the packet.',
      related: [
        "line 3 «1000-1999»: A1's SRGB is 1000-1999",
        "line 4 «2000-2999»: A2's SRGB is 2000-2999",
      ],
      fixes: [
        {
          title: 'Give the members one SRGB, 1000-1999',
          gives: 'node A2 { loopback 10.0.0.12 sid 12  srgb 1000-1999 }',
        },
        {
          title: 'State the CA-SRGB 1000-1999 for the network',
          gives: 'network { ca-srgb 1000-1999 }',
        },
      ],
    });
  });

  test('a member that the packet does not land on has no say', () => {
    const text = mismatched('G, T', 'srgb 2000-2999').replace('S -- A2', 'S -- A2 { metric 20 }');
    diagnostic(text, 'anycast-srgb-mismatch');
  });

  test('nodes that share a prefix outside any group are offered a CA-SRGB of their own SRGB', () => {
    const text = lab('sid 9, «T»', {
      a1: `${OWN_SRGB}  prefix 10.0.0.9 sid 9`,
      a2: 'prefix 10.0.0.9 sid «9»',
    }).replace(/anycast.*/, '');
    expect(diagnostic(text, 'undeclared-anycast', 'ambiguous-label').fixes[1]!.title).toBe(
      'State the CA-SRGB 1000-1999 for the network',
    );
  });

  test('a member whose SRGB is too small has no label to offer', () => {
    const text = lab('G, «T»', { a1: 'srgb «1000-1199»' })
      .replace('sid 30', 'sid 300')
      .replace('anycast G', 'anycast «G»');
    const { message } = diagnostic(
      text,
      'srgb-too-small',
      'anycast-srgb-mismatch',
      'ambiguous-label',
    );
    expect(message).toBe(
      'No one label for T suits the members of G that the packet lands on: ' +
        'index 300 is none on A1 and 16300 on A2.',
    );
  });
});

describe('capsl-not-in-vlfib', () => {
  test('a member with a V-LFIB cannot be the next segment', () => {
    const text = lab('G, «A1»', { network: COMMON, a1: OWN_SRGB });
    expect(diagnostic(text, 'capsl-not-in-vlfib')).toEqual({
      message:
        "A1 follows G, but A1 owns it, and a V-LFIB holds none of its node's own prefixes. " +
        'A packet that lands there with 16011 is dropped.',
      related: [
        'line 6 «G»: The anycast group G',
        'line 3 «A1»: A1, a member with a V-LFIB',
        'line 4 «A2»: A2, a member without a V-LFIB',
      ],
      fixes: [],
    });
  });

  test('a member with none can', () => {
    expectSilence(lab('G, A2', { network: COMMON, a1: OWN_SRGB }));
  });

  test('a group cannot follow itself', () => {
    const text = lab('G, «G»', { network: 'anycast-scheme index' });
    expect(diagnostic(text, 'capsl-not-in-vlfib').message).toContain('but A1 and A2 own it,');
  });

  test('it comes before the lack of a label', () => {
    const text = lab('G, «A1»', { network: 'anycast-scheme index' });
    expect(diagnostic(text, 'capsl-not-in-vlfib').message).toContain(
      'A packet that lands there with that label is dropped.',
    );
  });
});

test('in the index scheme, an index below 16 has a label anywhere but after a group', () => {
  const withLowIndex = (path: string) =>
    lab(path, { network: 'anycast-scheme index' }).replace('sid 30', 'sid 15');
  expectSilence(withLowIndex('T'));
  expect(diagnostic(withLowIndex('G, «T»'), 'no-label').message).toBe(
    "T's index 15 would be the label itself, and labels below 16 are reserved. " +
      'The ingress cannot build the stack.',
  );
});
