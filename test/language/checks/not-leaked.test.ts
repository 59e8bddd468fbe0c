import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../../language/ide/edits.js';
import { diagnostic, expectSilence, lines } from '../../support/diagnostics.js';
import {
  analyse,
  codes,
  expectFindings,
  findings,
  links,
  MAIN,
  routers,
} from '../../support/lab.js';
import { swapped, withSettings } from '../../support/planning.js';

/** W - B1 - P - B2 - E, with the indexes 1 to 5. */
const LINE = routers('W B1 P B2 E') + links('W-B1 B1-P P-B2 B2-E');
const ISIS = lines(
  LINE + 'area Core { members B1, P, B2 }',
  'area West { backbone Core  members W, B1 }',
  'area East { backbone Core  members B2, E }',
);
const THREE_IGPS = ISIS.replaceAll('backbone Core', 'igp ospf');
const TO_E = 'path p from W via «E»';

/** The titles of the fixes, each of which must leave a file with no diagnostic. */
function cures(...marked: string[]) {
  const [finding] = expectFindings(lines(...marked), 'not-leaked');
  const snapshot = analyse(lines(...marked).replace(/[«»]/g, ''));
  return (finding!.fixes?.() ?? []).map(({ title, edits }) => {
    const fixed = applyEdits(snapshot, MAIN, edits);
    expect(codes(fixed), fixed).toEqual([]);
    return title;
  });
}

describe('the message', () => {
  test('names the scope and the leak that is missing', () => {
    expect(diagnostic(lines(ISIS, TO_E), 'not-leaked')).toMatchObject({
      message:
        'W, in West, must read E, but 10.0.0.5/32 is known only in East and Core. ' +
        'No leak passes it from Core to West. So W has no entry for it, and drops the packet.',
      fixes: [
        { title: 'Leak E from Core to West', gives: '\nleak Core -> West { only E }' },
        { title: 'Go by the border B1', gives: 'path p from W via B1, E' },
      ],
    });
  });

  test('links each leak that filters it out', () => {
    const text = lines('leak Core -> West { only P }', 'leak Core -> East', ISIS, TO_E);
    expect(diagnostic(text, 'not-leaked').related).toEqual([
      'line 1 «Core -> West»: This leak does not pass it',
    ]);
  });

  test('names each leak of several', () => {
    expect(diagnostic(lines(THREE_IGPS, TO_E), 'not-leaked').message).toContain(
      'No leak passes it from East to Core and from Core to West.',
    );
  });

  test('says what the index means to the reader', () => {
    const reused = withSettings(THREE_IGPS, { B1: 'prefix 10.1.0.0/24 sid 5 area West' });
    expect(diagnostic(lines(reused, TO_E), 'not-leaked').message).toContain(
      'There, index 5 means 10.1.0.0/24.',
    );
  });

  test('blames the node where the segment before ends', () => {
    const text = lines(ISIS, 'path p from P via W, «E»');
    expect(diagnostic(text, 'not-leaked').message).toMatch(/^W, in \w+, must read E/);
  });

  test('blames the member of a group that is outside the scope', () => {
    const group = 'anycast G { prefix 10.0.9.9 sid 9  members W, B2 }';
    const text = lines(ISIS, group, 'path p from B1 via G, «E»');
    expect(diagnostic(text, 'not-leaked').message).toMatch(/^W, in \w+, must read E/);
  });

  test('says so when no router joins the areas', () => {
    const text = lines(
      routers('W E') + 'link W -- E { area none }',
      'area One { members W }  area Two { members E }',
      TO_E,
    );
    expect(diagnostic(text, 'not-leaked')).toMatchObject({
      message: expect.stringContaining('No leak could bring it there'),
      fixes: [],
    });
  });
});

describe('there is none', () => {
  test('under OSPF, where the backbone leaks down by default', () => {
    const ospf = swapped(ISIS, 'area Core {', 'area Core { igp ospf ');
    expectSilence(lines(ospf, 'path p from W via E'));
  });

  test.each(['', '{ only E }', '{ only 10.0.0.4/30 }', '{ at B1  metric 7 }'])(
    'with "leak Core -> West %s"',
    body => {
      expectSilence(lines(ISIS, `leak Core -> West ${body}`, 'path p from W via E'));
    },
  );

  test('where the prefix is in scope but cut off', () => {
    const cut = swapped(ISIS, 'link P -- B2\n', '');
    expect(codes(lines(cut, 'leak Core -> West', 'path p from W via E'))).toEqual(['path-broken']);
  });
});

describe('each fix leaves a clean file', () => {
  const BOTH = ['Leak E from Core to West', 'Go by the border B1'];

  test.each([
    '',
    'leak Core -> West { only none }',
    'leak Core -> West { only P, 10.9.0.0/16 } // the reflectors',
    'leak Core -> West {\n  at B1\n  only P\n}',
    'leak Core -> East; leak East -> Core /* all\n of it */',
  ])('beside %j', leak => {
    expect(cures(ISIS, leak, TO_E)).toEqual(BOTH);
  });

  test('in a file of one line', () => {
    expect(cures(lines(ISIS, TO_E).replaceAll('\n', ' '))).toEqual(BOTH);
  });

  test('where a stated leak has replaced the default', () => {
    expect(cures(ISIS, 'leak East -> Core { only none }', 'path p from P via «E»')).toEqual([
      'Leak E from East to Core',
      'Go by the border B2',
    ]);
  });

  test('up and then down', () => {
    expect(cures(ISIS, 'leak East -> Core { only none }', TO_E)).toEqual([
      'Leak E from East to Core and from Core to West',
    ]);
  });

  test('through three IGPs', () => {
    expect(cures(THREE_IGPS, TO_E)).toEqual(['Leak E from East to Core and from Core to West']);
  });

  test('a later leak that passes it already is not written again', () => {
    expect(cures(THREE_IGPS, 'leak Core -> West', TO_E)).toEqual([
      'Leak E from East to Core',
      'Go by the border B2',
    ]);
  });

  test('not out of the IGP and back in, as it would refuse the prefix', () => {
    const text = lines(
      'area Side { igp ospf  members E, X }',
      'node X  link E -- X  link X -- W',
      swapped(ISIS, 'members W, B1', 'members W, B1, X'),
      'leak East -> Core { only none }',
    );
    const inEastOnly = swapped(text, 'sid 5', 'sid 5 area East');
    const sideFirst = swapped(inEastOnly, 'members B2, E }', 'members E, B2 }');
    expect(cures(sideFirst, TO_E)).toEqual(['Leak E from East to Core and from Core to West']);
  });

  test('to a group', () => {
    const group = 'anycast Exits { prefix 10.0.9.9 sid 9  members E }';
    expect(cures(ISIS, group, 'path p from W via «Exits»')).toEqual([
      'Leak Exits from Core to West',
      'Go by the border B1',
    ]);
  });

  test('a group of borders comes before its members', () => {
    const group = 'anycast Borders { prefix 10.0.9.9 sid 9  members B1 }';
    expect(cures(ISIS, group, TO_E)).toEqual([BOTH[0], 'Go by the border Borders', BOTH[1]]);
  });

  test('to an IPv6 prefix', () => {
    const dual = swapped(ISIS, 'sid 5 }', 'sid 5  loopback 2001:db8::5 sid 65 }');
    expect(cures(dual, 'path p from W via «E ipv6»')).toEqual([
      'Leak 2001:db8::5/128 from Core to West',
      'Go by the border B1',
    ]);
  });

  test('in an algorithm, which the border is reached by too', () => {
    const algorithm = 'flex-algo 128 { sid-offset 100 }';
    expect(cures(ISIS, algorithm, 'path p from W via «E algo 128»')).toEqual([
      'Leak E from Core to West',
      'Go by the border B1 algo 128',
    ]);
  });

  test('to a segment that is written as an index', () => {
    expect(cures(ISIS, 'path p from W via «sid 5»')).toEqual(BOTH);
  });

  test('between areas with numbers for names', () => {
    const numeric = ISIS.replaceAll('Core', '0').replaceAll('West', '49.0001');
    expect(cures(numeric, TO_E)[0]).toBe('Leak E from 0 to 49.0001');
  });

  test.each(['none', 'metric', 'at', '"far east"'])('to a node called %s', name => {
    const renamed = lines(ISIS, TO_E).replace(/\bE\b/g, name);
    expect(cures(renamed)).toHaveLength(2);
  });

  test.each(['sid', 'algo', '"the border"'])('by a border called %s', name => {
    const renamed = lines(ISIS, TO_E).replace(/\bB1\b/g, name);
    expect(cures(renamed)).toHaveLength(2);
  });

  test('a border with no SID is no way round', () => {
    const bare = swapped(ISIS, 'node B1 { loopback 10.0.0.2/32 sid 2 }', 'node B1');
    expect(cures(bare, TO_E)).toEqual([BOTH[0]]);
  });

  test('the leak goes in the file that has the areas', () => {
    const snapshot = analyse('import "net.srtopo"\npath p from W via E', { 'net.srtopo': ISIS });
    const [leak] = findings(snapshot)[0]!.fixes!();
    expect(applyEdits(snapshot, 'net.srtopo', leak!.edits)).toBe(
      `${ISIS}\n\nleak Core -> West { only E }`,
    );
  });
});

test('a border that is overloaded is named, as no leak there would help', () => {
  const text = lines(withSettings(ISIS, { B1: 'overload' }), 'leak Core -> West', TO_E);
  const { message, fixes } = diagnostic(text, 'not-leaked');
  expect(message).toContain('B1 is overloaded');
  expect(fixes.map(fix => fix.title)).toEqual(['Go by the border B1']);
});
