import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../../language/ide/edits.js';
import type { Code } from '../../../language/model/finding.js';
import { diagnostic, expectSilence, lines } from '../../support/diagnostics.js';
import { analyse, codes, expectFindings, links, MAIN, routers } from '../../support/lab.js';

const ABC = routers('A B C');
const LINE = ABC + links('A-B B-C');
const TO_C = 'path p from A via «C algo 128»';
const LEAVE = 'Leave the algorithm, and use C by the shortest path';

const algorithm = (settings: string) => `flex-algo 128 { sid-offset 100  ${settings} }`;

/** The titles of the fixes, each of which must leave a file with no diagnostic. */
function cures(code: Code, ...marked: string[]) {
  const [finding] = expectFindings(lines(...marked), code);
  const snapshot = analyse(lines(...marked).replace(/[«»]/g, ''));
  return (finding!.fixes?.() ?? []).map(({ title, edits }) => {
    const fixed = applyEdits(snapshot, MAIN, edits);
    expect(codes(fixed), fixed).toEqual([]);
    return title;
  });
}

describe('algo-not-joined on a SID', () => {
  const owner = 'node A { loopback 10.0.0.1 sid 1  algo 128 sid «101» }';

  test('its owner is no member', () => {
    const text = lines(owner, 'node B', 'flex-algo 128 { members B  metric te }');
    expect(diagnostic(text, 'algo-not-joined')).toEqual({
      message: 'A is no member of algorithm 128, so this SID gives no label.',
      related: ["line 3 «members B»: The algorithm's members"],
      fixes: [
        {
          title: 'Add A to the members of algorithm 128',
          gives: 'flex-algo 128 { members B, A  metric te }',
        },
      ],
    });
  });

  test.each([
    'flex-algo 128 {members B}',
    'flex-algo 128 { members B; metric te; }',
    'flex-algo 128 {\n  members B // the plane\n}',
    'set S { members B }  flex-algo 128 { members S }',
  ])('the fix adds it to %j', declaration => {
    expect(cures('algo-not-joined', owner, 'node B', declaration)).toHaveLength(1);
  });

  const group = 'anycast G { prefix 10.0.9.9 sid 9  algo 128 sid «109»  members A, B }';

  test('no member of a group is one', () => {
    const text = lines(ABC, group, 'flex-algo 128 { members C }');
    expect(diagnostic(text, 'algo-not-joined').message).toMatch(/^None of A and B is a member/);
    expect(cures('algo-not-joined', text)).toEqual(['Add A and B to the members of algorithm 128']);
  });

  test('one member of a group is enough', () => {
    expectSilence(lines(ABC, group.replace(/[«»]/g, ''), 'flex-algo 128 { members B }'));
  });

  test('a node that is no member just has no twin', () => {
    expectSilence(lines(ABC, algorithm('members B')));
  });
});

describe('algo-not-joined on a segment', () => {
  test('the ingress is no member', () => {
    const text = lines(LINE, algorithm('members B, C'), TO_C);
    expect(diagnostic(text, 'algo-not-joined').message).toMatch(
      /^A must read C algo 128, but is no member of algorithm 128\./,
    );
    expect(cures('algo-not-joined', text)).toEqual([
      'Add A to the members of algorithm 128',
      LEAVE,
    ]);
  });

  test('only the reader counts, not the ingress', () => {
    expectSilence(lines(LINE, algorithm('members B, C'), 'path p from A via B, C algo 128'));
  });

  test('each landing member that is none is named and added', () => {
    const text = lines(
      routers('A B1 B2 C') + links('A-B1 A-B2 B1-C B2-C'),
      'anycast G { prefix 10.0.9.9 sid 9  members B1, B2 }',
      algorithm('members C'),
      'path p from A via G, «C algo 128»',
    );
    expect(diagnostic(text, 'algo-not-joined').message).toMatch(/^B1 and B2 must read/);
    expect(cures('algo-not-joined', text)[0]).toBe('Add B1 and B2 to the members of algorithm 128');
  });

  test.each([
    ['C ALGO  128', 2],
    ['C ipv4 algo 128', 2],
    ['sid 103', 1],
  ])('written as %s', (segment, count) => {
    const path = `path p from A via «${segment}»`;
    expect(cures('algo-not-joined', LINE, algorithm('members B, C'), path)).toHaveLength(count);
  });

  test('a prefix with a SID only in the algorithm cannot leave it', () => {
    const text = LINE.replace('sid 3', 'algo 128 sid 103');
    expect(cures('algo-not-joined', text, algorithm('members B, C'), TO_C)).toEqual([
      'Add A to the members of algorithm 128',
    ]);
  });

  test('it comes before not-leaked', () => {
    const areas = 'area One { members A, B }  area Two { members B, C }';
    const text = lines(LINE, areas, algorithm('members B, C'), TO_C);
    expect(diagnostic(text, 'algo-not-joined').message).toMatch(/^A must read/);
  });

  test('and after no-label, where the far end is no member', () => {
    const { message } = diagnostic(lines(LINE, algorithm('members B'), TO_C), 'no-label');
    expect(message).toContain('C has no SID in algorithm 128, as it is no member.');
  });
});

describe('no-algo-path', () => {
  const GOOD = 'te-metric 5  delay 1ms  affinity blue, gold';
  const withLink = (settings: string) =>
    lines(ABC + `link A -- B { ${GOOD} }`, `link B -- C { ${settings} }`);

  test.each([
    ['metric delay', 'te-metric 5', 'it has no delay'],
    ['metric te', 'delay 5', 'it has no TE metric'],
    ['metric delay', 'from C { delay 5 }', 'it has no delay'],
    ['exclude-any red, pink', 'affinity red', 'it has the excluded affinity red'],
    ['include-any blue, green', 'affinity red', 'it lacks the affinity blue or green'],
    ['include-all blue, gold', 'affinity blue', 'it lacks the affinity gold'],
    ['exclude-srlg duct', 'srlg duct', 'it is in the excluded SRLG duct'],
    ['', 'no-mpls', 'it carries no MPLS'],
  ])('"%s" leaves out a link with "%s"', (rule, settings, why) => {
    const text = lines(withLink(settings), algorithm(rule), TO_C);
    const { message, related } = diagnostic(text, 'no-algo-path');
    expect(message).toBe(
      'A has no route to C in algorithm 128, so it drops the packet. ' +
        `Of the ordinary route, the algorithm leaves out B -- C (${why}).`,
    );
    expect(related).toEqual([
      'line 6 «128»: The algorithm',
      `line 5 «B -- C»: Left out, as ${why}`,
    ]);
  });

  test('an affinity of the other direction does not count', () => {
    const text = lines(withLink('from C { affinity red }'), algorithm('exclude-any red'));
    expectSilence(lines(text, 'path p from A via C algo 128'));
  });

  test('where algorithm 0 has no route either, the path is just broken', () => {
    const text = lines(ABC + links('A-B'), algorithm(''), 'path p from A via C algo 128');
    expect(codes(text)).toEqual(['path-broken']);
  });

  test('a router on the way that is no member can be added', () => {
    const text = lines(LINE, algorithm('members A, C'), TO_C);
    expect(diagnostic(text, 'no-algo-path').message).toContain('A -- B (B is no member)');
    expect(cures('no-algo-path', text)).toEqual(['Add B to the members of algorithm 128', LEAVE]);
  });

  test('so can several in a row', () => {
    const text = routers('A X Y Z C') + links('A-X X-Y Y-Z Z-C');
    expect(cures('no-algo-path', text, algorithm('members A, C'), TO_C)[0]).toBe(
      'Add X, Y and Z to the members of algorithm 128',
    );
  });

  test('an IP-only router is none by default, and there is no list to add it to', () => {
    const text = LINE.replace('10.0.0.2/32 sid 2', '10.0.0.2/32  ip-only').replace(
      'sid 3',
      'sid 3  encap udp',
    );
    expect(cures('no-algo-path', text, algorithm(''), TO_C)).toEqual([LEAVE]);
  });

  test.each([
    'link B -- C',
    'link B -- C {}',
    'link B -- C as spare',
    'link B -- C { metric 30 } // leased',
    'link B -- C {\n  srlg duct\n}',
    'link B -- C { from C { te-metric 4 } }',
    'lan L { members B, C }',
  ])('a TE metric can be given to %j', link => {
    const text = lines(ABC + `link A -- B { ${GOOD} }`, link, algorithm('metric te'), TO_C);
    expect(cures('no-algo-path', text)).toEqual([
      expect.stringMatching(/^Use the IGP metric as the TE metric of /),
      LEAVE,
    ]);
  });

  test('each link gets its own metric', () => {
    const text = lines(ABC + links('A-B:7 B-C') + algorithm('metric te'), TO_C);
    expect(diagnostic(text, 'no-algo-path').fixes[0]!.gives).toBe(
      lines('link A -- B { metric 7  te-metric 7 }', 'link B -- C { te-metric 10 }'),
    );
  });

  test('one fix admits a router and measures its links', () => {
    expect(cures('no-algo-path', LINE, algorithm('metric te  members A, C'), TO_C)).toEqual([
      'Add B to the members of algorithm 128, and use the IGP metric as the TE metric of ' +
        'A -- B and B -- C',
      LEAVE,
    ]);
  });

  test('no delay is made up', () => {
    expect(cures('no-algo-path', LINE, algorithm('metric delay'), TO_C)).toEqual([LEAVE]);
  });

  test('the link is found beyond a border', () => {
    const areas = 'area 0 { igp ospf  members B, C }  area 1 { backbone 0  members A, B }';
    const text = lines(withLink('metric 5'), areas, algorithm('metric te'), TO_C);
    expect(diagnostic(text, 'no-algo-path').message).toContain('B -- C (it has no TE metric)');
    expect(cures('no-algo-path', text)).toHaveLength(2);
  });

  test("an IPv6 prefix's route is that of its own topology", () => {
    const text = lines(
      LINE.replace('10.0.0.3/32', '2001:db8::3/128').replace('B -- C', 'B -- C { ipv6-metric 4 }'),
      'link A -- C { ipv4-only  te-metric 1 }',
      algorithm('metric te'),
      TO_C,
    );
    expect(diagnostic(text, 'no-algo-path').fixes[0]!.gives).toBe(
      lines('link A -- B { te-metric 10 }', 'link B -- C { ipv6-metric 4  te-metric 4 }'),
    );
  });

  test('the nearer members of a group are out of the algorithm', () => {
    const text = lines(
      LINE,
      'anycast G { prefix 10.0.9.9 sid 9  members B, C }',
      algorithm('members A, C'),
      'path p from A via «G algo 128»',
    );
    expect(cures('no-algo-path', text)[0]).toBe('Add B to the members of algorithm 128');
  });
});

describe("a twin's fault is shown on the SID that it comes from", () => {
  test('an index that another prefix has', () => {
    const text = lines(
      'node A { loopback 10.0.0.1 sid 102 }',
      'node B { loopback 10.0.0.2 sid «2» }',
      algorithm(''),
    );
    expect(diagnostic(text, 'sid-conflict').message).toMatch(
      /^Its twin's index, 102, also belongs to 10\.0\.0\.1\/32 on A/,
    );
    expect(cures('sid-conflict', text)).toHaveLength(1);
  });

  test('the free index is one whose twin is free as well', () => {
    const text = lines(
      'node A { loopback 10.0.0.1 sid 102  prefix 10.0.0.0/32 sid 103 }',
      'node B { loopback 10.0.0.2 sid «2» }',
      algorithm(''),
    );
    expect(cures('sid-conflict', text)).toHaveLength(1);
  });

  test('a conflict that the twins repeat is reported once', () => {
    const text = lines(
      'node A { loopback 10.0.0.1 sid 2 }',
      'node B { loopback 10.0.0.2 sid «2» }',
      algorithm(''),
    );
    expect(diagnostic(text, 'sid-conflict').message).toMatch(/^Index 2 also/);
  });

  test('of one prefix, the lower algorithm wins', () => {
    const text = 'node A { loopback 10.0.0.1 sid 1  algo 128 sid «1» }  flex-algo 128';
    expect(diagnostic(text, 'sid-conflict').message).toContain('the lower algorithm wins');
    expect(cures('sid-conflict', text)).toHaveLength(1);
  });

  test('two algorithms with one offset need another offset, not another index', () => {
    const text = lines(
      'node A { loopback 10.0.0.1 sid «1» }',
      algorithm(''),
      'flex-algo 129 { sid-offset 100 }',
    );
    expect(diagnostic(text, 'sid-conflict').message).toContain(
      'Give algorithm 129 another sid-offset.',
    );
    expect(cures('sid-conflict', text)).toEqual([]);
  });

  test("an index beyond the owner's SRGB", () => {
    const text = lines('node A { srgb 100-199  loopback 10.0.0.1 sid «1» }', algorithm(''));
    expect(diagnostic(text, 'sid-out-of-range').message).toMatch(
      /^Its twin in algorithm 128 has index 101, which does not fit A's SRGB 100-199/,
    );
  });
});

test.each<[string, Code]>([
  ['flex-algo «127»', 'out-of-range'],
  ['flex-algo «256»', 'out-of-range'],
  ['flex-algo 128  flex-algo «128»', 'duplicate-name'],
  ['node A { loopback 10.0.0.1 sid 1  algo «128» sid 2 }', 'unknown-name'],
  [
    'flex-algo 128  node A { prefix 10.0.0.1 algo 128 sid 1  algo «128» sid 2 }',
    'duplicate-setting',
  ],
  ['flex-algo 128 { exclude-srlg «duct» }', 'unknown-name'],
  [`${LINE}path p from A via C algo «200»`, 'unknown-name'],
])('%j is %s', (text, code) => {
  expectFindings(text, code);
});

test('algorithm 0 is not written', () => {
  expect(diagnostic(`${LINE}path p from A via C algo «0»`, 'unknown-name').message).toBe(
    'Algorithm 0 is the default, so leave out "algo 0".',
  );
});

test('an algorithm may name an affinity that no link has', () => {
  expectSilence('flex-algo 128 { exclude-any red }');
});
