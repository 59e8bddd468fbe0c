import { describe, expect, test } from 'vitest';
import { diagnostic, diagnostics, expectSilence, lines } from '../../support/diagnostics.js';

describe('sid-conflict', () => {
  test.each([
    ['IPv4 beats IPv6', '2001:db8::1/128', '10.0.0.9/32'],
    ['the shorter prefix wins', '10.0.0.1/32', '10.9.0.0/16'],
    ['the lower address wins', '10.0.0.10/32', '10.0.0.9/32'],
  ])('%s, whichever is declared first', (why, loser, winner) => {
    const text = lines(`node A { prefix ${loser} sid «5» }`, `node B { prefix ${winner} sid 5 }`);
    expect(diagnostic(text, 'sid-conflict')).toEqual({
      message:
        `Index 5 also belongs to ${winner} on B, and ${why}. ` +
        `${loser} has no label anywhere, and packets with that index go to B.`,
      related: ['line 2 «5»: The SID that wins'],
      fixes: [
        { title: 'Use index 6, the next free one', gives: `node A { prefix ${loser} sid 6 }` },
      ],
    });
  });

  test('a group that wins is named, not its member', () => {
    const text = lines(
      'node A { loopback 10.0.0.2 sid «5» }',
      'anycast G { prefix 10.0.0.1 sid 5  members A }',
    );
    expect(diagnostic(text, 'sid-conflict').message).toContain('10.0.0.1/32 on G');
  });

  test('the fix moves every advert of the prefix, and keeps a label a label', () => {
    const text = lines(
      'node W { loopback 10.0.0.1 sid 5 }',
      'anycast G { prefix 10.0.0.9 sid «5»  members A }',
      'node A { prefix 10.0.0.9 label «16005» }',
    );
    expect(diagnostic(text, 'sid-conflict', 'sid-conflict').fixes).toEqual([
      {
        title: 'Use index 6, the next free one',
        gives: lines(
          'anycast G { prefix 10.0.0.9 sid 6  members A }',
          'node A { prefix 10.0.0.9 label 16006 }',
        ),
      },
    ]);
  });

  test('there is no fix when the SRGB is full', () => {
    const text = 'node A { srgb 100-101  prefix 10.0.0.1 sid 1  prefix 10.0.0.2 sid «1» }';
    expect(diagnostic(text, 'sid-conflict').fixes).toEqual([]);
  });
});

describe('prefix-conflict', () => {
  const first = 'node A { prefix 10.0.0.1 sid 1 }';

  test('of two indexes for one prefix, the first counts', () => {
    const text = lines(first, 'node B { prefix 10.0.0.1 sid «2» }');
    expect(diagnostic(text, 'prefix-conflict')).toEqual({
      message: '10.0.0.1/32 already has index 1 on A, so index 2 is ignored and gives no label.',
      related: ['line 1 «1»: The index that counts'],
      fixes: [{ title: 'Use index 1', gives: 'node B { prefix 10.0.0.1 sid 1 }' }],
    });
  });

  test('an index is not offered in place of a label', () => {
    const text = lines(first, 'node B { prefix 10.0.0.1 label «16002» }');
    expect(diagnostic(text, 'prefix-conflict').fixes).toEqual([]);
  });
});

describe('undeclared-anycast', () => {
  test('the later of two nodes is marked, and a group keeps their flags and metrics', () => {
    const text = lines(
      'node A { msd 5  prefix 10.0.0.9 sid 9 no-php }',
      'node B { msd 5  prefix 10.0.0.9 sid «9» metric 20 }',
      'node C',
    );
    expect(diagnostic(text, 'undeclared-anycast')).toEqual({
      message:
        'B advertises 10.0.0.9/32 with index 9, as A does, but no anycast group declares that. ' +
        'The packet can land on either, and this SID opens no V-LFIB.',
      related: ['line 1 «9»: The same prefix and index'],
      fixes: [
        {
          title: 'Declare the anycast group Anycast',
          gives: lines(
            'node A { msd 5 }',
            'node B { msd 5 }',
            '',
            'anycast Anycast {',
            '  prefix 10.0.0.9/32 sid 9',
            '  members A no-php, B metric 20',
            '}',
          ),
        },
      ],
    });
  });

  test('a group for three nodes follows the last of them, and takes a name that is free', () => {
    const text = lines(
      'node Anycast { prefix 10.0.0.9 sid 9 }',
      'node B { prefix 10.0.0.9 sid «9» }',
      'node "C 1" { prefix 10.0.0.9 sid «9» }',
    );
    const [second] = diagnostics(text, 'undeclared-anycast', 'undeclared-anycast');
    expect(second!.fixes).toEqual([
      {
        title: 'Declare the anycast group Anycast2',
        gives: lines(
          'node Anycast { }',
          'node B { }',
          'node "C 1" { }',
          '',
          'anycast Anycast2 {',
          '  prefix 10.0.0.9/32 sid 9',
          '  members Anycast, B, "C 1"',
          '}',
        ),
      },
    ]);
  });

  test("a node outside a group that advertises the group's SID is marked, though it comes first", () => {
    const text = lines(
      'node Outsider { prefix 10.0.0.9 sid «9» }',
      'node A',
      'anycast G { prefix 10.0.0.9 sid 9  members A }',
    );
    expect(diagnostic(text, 'undeclared-anycast')).toEqual({
      message:
        'Outsider advertises 10.0.0.9/32 with index 9, as G does, but is no member of it. ' +
        'The packet can land on either, and this SID opens no V-LFIB.',
      related: ['line 3 «9»: The same prefix and index'],
      fixes: [],
    });
  });

  test.each([
    [
      "a member may repeat its group's SID",
      lines('node A { prefix 10.0.0.9 sid 9 }', 'anycast G { prefix 10.0.0.9 sid 9  members A }'),
    ],
    [
      'two groups with one prefix and SID both declare it',
      lines(
        'node A\nnode B',
        'anycast G { prefix 10.0.0.9 sid 9  members A }',
        'anycast H { prefix 10.0.0.9 sid 9  members B }',
      ),
    ],
    [
      'one node that states a SID twice is no anycast',
      'node A { loopback 10.0.0.9 sid 9  prefix 10.0.0.9 sid 9 }',
    ],
    [
      'a shared prefix with no SID is no anycast segment',
      lines('node A { prefix 10.1.0.0/24 }', 'node B { prefix 10.1.0.0/24 }'),
    ],
  ])('%s', (_, text) => {
    expectSilence(text);
  });
});
