import { describe, expect, test } from 'vitest';
import {
  diagnostic,
  diagnostics,
  expectSilence,
  lines,
  numbered,
} from '../../support/diagnostics.js';
import { codes, links, routers } from '../../support/lab.js';

const NO_STACK = 'The ingress cannot build the stack.';

/** A chain A, B, C, with these declarations from line 1 on. */
const chain = (...first: string[]) => lines(...first, routers('A B C'), links('A-B B-C'));

const border = lines(
  'node X { loopback 10.0.0.9 sid 9  peer P { asn 2  peer-sid 900 } }',
  'link C -- X',
);

describe('no-label', () => {
  test('a node with no SID is no segment', () => {
    expect(diagnostic(chain('node Bare', 'path p from A via «Bare», C'), 'no-label')).toEqual({
      message: `Bare has no SID. ${NO_STACK}`,
      related: ['line 1 «Bare»: Bare is declared here'],
      fixes: [],
    });
  });

  test('an index that no prefix has is the one cause, though the next label depends on it', () => {
    expect(diagnostic(chain('path p from A via «sid 77», C'), 'no-label')).toEqual({
      message: `No prefix has index 77. ${NO_STACK}`,
      related: [],
      fixes: [],
    });
  });

  test('a node has no SID in a family that it does not advertise', () => {
    expect(diagnostic(chain('path p from A via «C ipv6»'), 'no-label').message).toBe(
      `C ipv6 has no SID. ${NO_STACK}`,
    );
  });

  test('a SID that lost its index has no label', () => {
    const text = chain('node L { loopback 10.0.0.9 sid «3» }', 'path p from A via «L»');
    expect(diagnostic(text, 'sid-conflict', 'no-label').message).toBe(
      `L has no label, as it lost its index to 10.0.0.3/32 (C). ${NO_STACK}`,
    );
  });

  test('a label outside the SRGB is no usable SID', () => {
    const text = chain('node L { loopback 10.0.0.9 label «99999» }', 'path p from A via «L»');
    expect(diagnostic(text, 'sid-out-of-range', 'no-label').message).toBe(
      `L has no usable SID. ${NO_STACK}`,
    );
  });

  test('a peering with no peer-sid links to the peer', () => {
    const text = lines('node X { peer «P» { asn 2 } }', 'path p from X via «X -> P»');
    expect(diagnostic(text, 'missing-setting', 'no-label')).toMatchObject({
      message: `X -> P has no peer-sid. ${NO_STACK}`,
      related: ['line 1 «P»: The peering'],
    });
  });

  test('an IP-only node has no adjacency labels', () => {
    const text = chain(
      'node I { ip-only }',
      'path p from A via A -> I, «I -> C»',
      links('A-I I-C'),
    );
    expect(diagnostic(text, 'no-label')).toMatchObject({
      message: `I is IP-only, so it has no adjacency labels. ${NO_STACK}`,
      related: [],
    });
  });

  test('an unknown name is the one cause', () => {
    diagnostic(chain('path p from A via «Nowhere», C'), 'unknown-name');
  });

  test('a SID that a syntax error took is not missed a second time', () => {
    const text = chain('node L { lopback 10.0.0.9 sid 9 }', 'path p from A via L');
    expect(codes(text)).toEqual(['syntax']);
  });

  test('nor is a label whose SRGB a syntax error took', () => {
    const node = 'node L {\n  srbg 100-199\n  loopback 10.0.0.9 label 109\n}';
    expect(codes(chain(node, 'path p from A via L'))).toEqual(['syntax']);
  });
});

describe('not-adjacent', () => {
  test.each([
    ['no link joins the two', 'A -> C', 'No link joins A and C.'],
    ['the link of that name is elsewhere', 'A -> B on x', 'There is no such link as A -> B on x.'],
    ["the peer is another node's", 'A -> P', 'There is no such peering as A -> P.'],
  ])('%s', (_, segment, reason) => {
    const text = chain(`path p from A via «${segment}»`, border, 'link B -- X as x');
    expect(diagnostic(text, 'not-adjacent').message).toBe(`${reason} ${NO_STACK}`);
  });

  test('several links with different labels need "on", which only the named ones can take', () => {
    const text = lines(
      'node A\nnode B',
      'link A -- B',
      'link A -- B as x',
      'lan L { members A, B }',
      'path p from A via «A -> B»',
    );
    expect(diagnostic(text, 'not-adjacent')).toEqual({
      message: '3 links lead from A to B, with different labels. Pick one with "on" and its name.',
      related: [
        'line 3 «A -- B»: The link without a name',
        'line 4 «A -- B»: The link x',
        'line 5 «L»: The LAN L',
      ],
      fixes: [
        { title: 'Use A -> B on x', gives: 'path p from A via A -> B on x' },
        { title: 'Use A -> B on L', gives: 'path p from A via A -> B on L' },
      ],
    });
  });

  test('the first five links are offered', () => {
    const parallel = numbered('l', 6).map(name => `link A -- B as ${name}`);
    const text = lines('node A\nnode B', ...parallel, 'path p from A via «A -> B»');
    expect(diagnostic(text, 'not-adjacent').fixes.map(fix => fix.title)).toEqual(
      numbered('Use A -> B on l', 5),
    );
  });
});

describe('segment-gap', () => {
  test('an adjacency must start where the segment before it ends', () => {
    expect(diagnostic(chain('path p from A via C, «B -> A»'), 'segment-gap')).toEqual({
      message:
        'B -> A starts at B, but the packet is at C then, ' +
        'where the label means something else or nothing.',
      related: ['line 1 «C»: The segment before it'],
      fixes: [{ title: 'Insert B before it', gives: 'path p from A via C, B, B -> A' }],
    });
  });

  test('a first adjacency must start at the ingress', () => {
    const { message, related } = diagnostic(chain('path p from A via «B -> C»'), 'segment-gap');
    expect(message).toContain('B -> C starts at B, but the packet is at A then');
    expect(related).toEqual([]);
  });

  test('after a group, a peering must start at a member', () => {
    const text = chain(
      'node M { peer Q { asn 2  peer-sid 900 } }',
      'anycast G { prefix 10.0.0.8 sid 8  members M }',
      'path p from A via G, «X -> P»',
      border,
      'link A -- M',
    );
    expect(diagnostic(text, 'segment-gap').message).toContain(
      'X -> P starts at X, but the packet is at a member of G then',
    );
  });

  test('nothing may follow a peering', () => {
    const text = chain('path p from A via X, X -> P, «B»', border);
    expect(diagnostic(text, 'segment-gap')).toEqual({
      message:
        'B follows a peering. The packet has left the domain by then, and nothing reads this label.',
      related: ['line 1 «X -> P»: The segment before it'],
      fixes: [],
    });
  });

  test('segments that join up are silent', () => {
    expectSilence(chain('path p from A via A -> B, B -> C, X, X -> P', border));
  });
});

test('each faulty segment has its diagnostic, and only the first that applies', () => {
  diagnostics(chain('path p from A via B, «A -> C», «sid 77»'), 'not-adjacent', 'no-label');
});
