import { describe, expect, test } from 'vitest';
import { diagnostic, diagnostics, expectSilence, lines } from '../../support/diagnostics.js';

describe('no-area', () => {
  test('with no area declared, the network is one area', () => {
    expectSilence('node A  node B  link A -- B');
  });

  test("a node in none is offered its neighbours' areas, and its links say nothing more", () => {
    const text = lines(
      'node A  node B  node Far  node «Lost»',
      'area Core { members A }',
      'area 49.0001 { members B  backbone Core }',
      'area Other { members Far }',
      'link A -- Lost  link B -- Lost',
    );
    expect(diagnostic(text, 'no-area')).toMatchObject({
      message: 'Lost is in no area, so it has no routes, and nothing has a route to it.',
      fixes: [
        { title: 'Add Lost to the area Core', gives: 'area Core { members A, Lost }' },
        {
          title: 'Add Lost to the area 49.0001',
          gives: 'area 49.0001 { members B, Lost  backbone Core }',
        },
      ],
    });
  });

  test('a set brings its members into an area', () => {
    expectSilence('node A  node B  set Both { members A, B }  area 0 { members Both }');
  });

  const apart = lines('node A  node B', 'area One { members A }', 'area Two { members B }');

  test.each([
    ['link «A -- B»', 'link A -- B { area none }'],
    ['link «A -- B» { metric 5 }', 'link A -- B { metric 5  area none }'],
    ['link «A -- B» {\n  metric 5\n}', '  area none'],
  ])('the ends of %j share none', (link, gives) => {
    expect(diagnostic(lines(apart, link), 'no-area')).toMatchObject({
      message: 'A -- B is in no area, so it carries no route: A is in One and B is in Two.',
      fixes: [{ gives }],
    });
  });

  test('"area none" says that this is meant', () => {
    expectSilence(lines(apart, 'link A -- B { area none }'));
  });

  test('a LAN needs one area that holds two of its members', () => {
    const { fixes } = diagnostic(lines(apart, 'lan «L» { members A, B }'), 'no-area');
    expect(fixes).toMatchObject([{ gives: 'lan L { members A, B  area none }' }]);
    const joined = apart.replace('members B', 'members B, C');
    expectSilence(lines(joined, 'node C', 'lan L { members A, B, C }'));
  });
});

describe('invalid-area', () => {
  const two = lines(
    'node A  node B',
    'area Core { members A, B }',
    'area West { backbone Core  members B }',
  );

  test('a backbone that names a backbone is none', () => {
    const text = lines(two, 'area Far { backbone «West»  members B }');
    expect(diagnostic(text, 'invalid-area').message).toMatch(/^West is no backbone/);
  });

  test('an area is not its own backbone', () => {
    const text = 'node A  area Core { backbone «Core»  members A }';
    expect(diagnostic(text, 'invalid-area').message).toMatch(/^Core is no backbone/);
  });

  test('"igp" cannot stand beside "backbone"', () => {
    const text = lines(two, 'area «Far» { igp ospf  backbone Core  members B }');
    expect(diagnostic(text, 'invalid-area').message).toBe(
      'Far runs the IGP of its backbone, so it cannot state "igp" as well.',
    );
  });

  test.each([
    ['link A -- B { area Core, «West» }', 'West does not hold A, so the link carries none'],
    ['lan L { members A, B  area «West» }', 'West does not hold A, so the LAN carries none'],
    ['anycast G { prefix 10.0.0.9 sid 9 area «West»  members A }', 'West holds no member of G'],
  ])('%s', (declaration, words) => {
    expect(diagnostic(lines(two, declaration), 'invalid-area').message).toContain(words);
  });

  test("an advert's area must hold its owner", () => {
    const text = two.replace('node A', 'node A { loopback 10.0.0.1 sid 1 area Core, «West» }');
    expect(diagnostic(text, 'invalid-area').message).toContain('West does not hold A');
  });

  test('one member is enough for a group', () => {
    expectSilence(lines(two, 'anycast G { prefix 10.0.0.9 sid 9 area West  members A, B }'));
  });
});

describe("an area's name", () => {
  test('is compared as text', () => {
    const text = 'node A  area 0 { members A }  area 1 { backbone «0.0.0.0»  members A }';
    expect(diagnostic(text, 'unknown-name').message).toContain('no area named 0.0.0.0');
    expectSilence('node A  area 49.1 { members A }  area 49.0001 { members A }');
    expectSilence('node A  area 1 { members A }  area 01 { members A }');
  });

  test("may be a node's too, but not another area's", () => {
    const text = 'node A  area A { members A }  area «A» { members A }';
    expect(diagnostic(text, 'duplicate-name').related).toHaveLength(1);
  });

  test('bears the error if there are no members', () => {
    expect(diagnostic('area «Core» { igp ospf }', 'missing-setting').message).toContain('members');
  });
});

describe('invalid-leak', () => {
  const areas = lines(
    'node B1  node B2  node P  node M',
    'area Core { members B1, B2, P }',
    'area West { backbone Core  members B1, B2 }',
    'area East { backbone Core  members B2 }',
    'area Metro { igp ospf  members M, B1 }',
  );

  test.each([
    ['leak «Metro -> East»', 'No router is in both Metro and East'],
    ['leak «West -> East»', 'West and East can exchange routes only by their backbone, Core'],
    ['leak «Core -> Core»', 'It leads from Core to itself'],
  ])('%s', (leak, why) => {
    expect(diagnostic(lines(areas, leak), 'invalid-leak').message).toBe(
      `${why}, so this leak is ignored.`,
    );
  });

  test('a router under "at" must be in both, and those that are get named', () => {
    const text = lines(areas, 'leak «Core -> West» { at B1, P }');
    expect(diagnostic(text, 'invalid-leak').message).toBe(
      'Nothing leaks at P, as a router must be in both Core and West. These areas meet at B1 and B2.',
    );
  });

  test('any area may leak to another IGP', () => {
    expectSilence(lines(areas, 'leak West -> Metro', 'leak Metro -> West { at B1  metric 0 }'));
  });

  test('a leak that is ignored is still read for its own mistakes', () => {
    const text = lines(areas, 'leak «West -> East» { only «Nobody» }');
    expect(diagnostics(text, 'invalid-leak', 'unknown-name')).toHaveLength(2);
  });

  test('an unknown area is the only fault of its leak', () => {
    const { fixes } = diagnostic(lines(areas, 'leak Core -> «Wesst»'), 'unknown-name');
    expect(fixes).toMatchObject([{ gives: 'leak Core -> West' }]);
  });

  test('a misspelt numeric area is put right without quotes', () => {
    const text = lines(
      'node A',
      'area 49.0001 { members A }',
      'area 2 { backbone «49.0011»  members A }',
    );
    expect(diagnostic(text, 'unknown-name').fixes).toMatchObject([
      { gives: 'area 2 { backbone 49.0001  members A }' },
    ]);
  });
});

/** Two IGPs, which meet at B. */
const domains = (a: string, c: string, ...more: string[]) =>
  lines(
    `node A { ${a} }`,
    `node C { ${c} }`,
    'node B  node B2',
    'area One { members A, B }',
    'area Two { members C, B2 }',
    ...more,
  );
const BRIDGE = 'area Bridge { members B, B2 }';

describe('srgb-too-small counts only what the node has entries for', () => {
  const small = 'srgb «100-199»';
  const high = 'loopback 10.0.0.3 sid 500';

  test('not a SID that stays in another area', () => {
    expectSilence(domains('srgb 100-199', high, BRIDGE, 'leak Two -> Bridge'));
  });

  test('a SID that leaks reach it with', () => {
    const text = domains(small, high, BRIDGE, 'leak Two -> Bridge', 'leak Bridge -> One');
    expect(diagnostic(text, 'srgb-too-small').message).toContain('no label for index 500 (C).');
  });

  const algorithm = (members: string) =>
    lines(
      'node B { loopback 10.0.0.2 sid 2 }',
      `flex-algo 128 { sid-offset 1000  members ${members} }`,
    );

  test('not the SIDs of an algorithm that it has not joined', () => {
    expectSilence(lines('node A { srgb 100-199 }', algorithm('B')));
  });

  test('a twin in one that it has', () => {
    const text = lines(`node A { ${small} }`, algorithm('A, B'));
    expect(diagnostic(text, 'srgb-too-small')).toMatchObject({
      message: expect.stringContaining('index 1002 (B algo 128)'),
      related: ['line 2 «2»: Index 1002'],
    });
  });
});

describe('sid-conflict needs a router in both scopes', () => {
  const winner = 'loopback 10.0.0.1 sid 7';

  test('two domains may use one index', () => {
    expectSilence(domains(winner, 'loopback 10.0.0.3 sid 7', BRIDGE));
  });

  test('until a leak brings one to a router that has the other, which is named', () => {
    const text = domains(winner, 'loopback 10.0.0.3 sid «7»', BRIDGE, 'leak Two -> Bridge');
    const { message, fixes } = diagnostic(text, 'sid-conflict');
    expect(message).toContain('Index 7 also belongs to 10.0.0.1/32 on A');
    expect(message).toContain('B knows both: 10.0.0.3/32 in Bridge, and 10.0.0.1/32 in One.');
    expect(fixes).toMatchObject([{ gives: 'node C { loopback 10.0.0.3 sid 8 }' }]);
  });

  test('or leaks bring both into one area, which is named', () => {
    const leaks = 'leak Two -> Bridge  leak One -> Bridge';
    const text = domains(winner, 'loopback 10.0.0.3 sid «7»', BRIDGE, leaks);
    expect(diagnostic(text, 'sid-conflict').message).toContain('Leaks make both known in Bridge.');
  });

  test('a leak that filters it out keeps them apart', () => {
    const leak = 'leak Two -> Bridge { only 10.9.0.0/16 }';
    expectSilence(domains(winner, 'loopback 10.0.0.3 sid 7', BRIDGE, leak));
  });

  test('a border is in both with no leak at all', () => {
    const text = domains(winner, 'loopback 10.0.0.3 sid «7»').replace('C, B2', 'C, B2, B');
    expect(diagnostic(text, 'sid-conflict').message).toContain(
      'B knows both: 10.0.0.3/32 in Two, and 10.0.0.1/32 in One.',
    );
  });

  test('within one area there is no border to name', () => {
    const text = lines(
      `node A { ${winner} }`,
      'node C { loopback 10.0.0.3 sid «7» }',
      'area One { members A, C }',
    );
    expect(diagnostic(text, 'sid-conflict').message).not.toContain('both');
  });
});
