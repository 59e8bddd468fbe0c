import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../../../language/ide/edits.js';
import { complete } from '../../../../language/model/task.js';
import { rerouteFixes } from '../../../../language/plan/find/reroute.js';
import { analyse, codes, findings, links, MAIN, routers } from '../../../support/lab.js';
import { linkedRouters, swapped, withSettings } from '../../../support/planning.js';

/** For the last finding, which must have that code: each fix's title, and the text after it. */
function fixes(text: string, code: string) {
  const snapshot = analyse(text);
  const finding = findings(snapshot).at(-1)!;
  expect(finding.code).toBe(code);
  return complete(rerouteFixes(snapshot.engine, finding)).map(({ title, edits }) => ({
    title,
    text: applyEdits(snapshot, MAIN, edits),
  }));
}

/** The one fix puts `via` in place of the «marked» list, and leaves nothing to report. */
function expectList(marked: string, code: string, purpose: string, via: string) {
  const text = marked.replace(/«.*»/, via);
  expect(fixes(marked.replace(/[«»]/g, ''), code)).toEqual([
    { title: `Use a list ${purpose}: ${via}`, text },
  ]);
  expect(codes(text)).toEqual([]);
}

const square = linkedRouters('A-B A-C B-D C-D');

describe('a list that is too deep', () => {
  const line = linkedRouters('A-B B-C C-D D-E');
  const expectShorter = (marked: string, via: string) =>
    expectList(marked, 'msd-exceeded', 'over the same links', via);

  test('loses the segments that steer nothing', () => {
    expectShorter(`${withSettings(line, { A: 'msd 1' })}path p from A via «C, C -> D, E»`, 'E');
  });

  test('keeps to its links, though others are cheaper', () => {
    const text = withSettings(linkedRouters('A-B B-C C-D A-X:5 X-C:5'), { A: 'msd 1' });
    expectShorter(`${text}path p from A via «B, B -> C, C, D»`, 'B, D');
  });

  test('keeps to the one of two parallel links that it took', () => {
    const text = `${withSettings(line, { A: 'msd 1' })}link A -- B as slow { metric 20 }\n`;
    expectShorter(`${text}path p from A via «A -> B on slow, C, D, E»`, 'A -> B on slow, E');
  });

  test('keeps to the members of a LAN that it took', () => {
    const text = `${withSettings(routers('A B C D'), { A: 'msd 2' })}lan L { members A, B, C }\nlink C -- D\n`;
    expectShorter(`${text}path p from A via «B, B -> C, C, D»`, 'B, D');
  });

  test('has no fix that leaves its links', () => {
    const text = withSettings(linkedRouters('A-B B-X X-T B-C C-T:25 A-C:30'), { A: 'msd 1' });
    expect(fixes(`${text}path p from A via C, T`, 'msd-exceeded')).toEqual([]);
  });

  test('has no fix over a parallel link with a higher MSD', () => {
    const text = `${withSettings(line, { A: 'msd 0' })}link A -- B as deep { metric 20  from A { msd 5 } }\n`;
    expect(fixes(`${text}path p from A via C`, 'msd-exceeded')).toEqual([]);
  });

  test('keeps a detour to one of its own waypoints', () => {
    expectShorter(`${withSettings(line, { A: 'msd 2' })}path p from A via «C, D, E, C»`, 'E, C');
  });

  test('leaves room for the service label', () => {
    const text = withSettings(square, { A: 'msd 2', D: 'service vpn label 900' });
    expectShorter(`${text}path p from A via «B, B -> D, D» { service vpn }`, 'B, D');
  });

  test.each([
    ['every label steers', 'msd 1', ''],
    ['the service label would not fit', 'msd 2', '{ service vpn }'],
  ])('has no fix if %s', (_, msd, body) => {
    const text = withSettings(line, { A: msd, C: 'service vpn label 900' });
    expect(fixes(`${text}path p from A via D, E, C ${body}`, 'msd-exceeded')).toEqual([]);
  });
});

describe('a failed expectation', () => {
  const expectMet = (marked: string, verb: string, via: string) =>
    expectList(marked, 'expectation-failed', `that ${verb} it`, via);

  test('to visit a node', () => {
    expectMet(`${square}path p from A via «D» { expect visits C }`, 'visits', 'C, D');
  });

  test('to avoid a node', () => {
    expectMet(`${square}path p from A via «D» { expect avoids C }`, 'avoids', 'B, D');
  });

  test('is found among other paths and expectations, which still hold', () => {
    const text = `${linkedRouters('A-B A-C A-X B-D C-D X-D')}path other from D via A\n`;
    expectMet(
      `${text}path p from A via «D» { expect visits D  expect avoids B, C }`,
      'avoids',
      'X, D',
    );
  });

  test('with a service, where no MSD is known', () => {
    const text = withSettings(square, { D: 'service vpn label 900' });
    expectMet(`${text}path p from A via «D» { service vpn  expect visits C }`, 'visits', 'C, D');
  });

  test('is met from the ingress that fails it', () => {
    expectMet(`${square}path p from C, A via «D» { expect visits C }`, 'visits', 'C, D');
  });

  const star = linkedRouters('A-H B-H C-H D-H');

  test("keeps the path's own waypoints, and visits after them", () => {
    expectMet(`${star}path p from A via «B, D» { expect visits C }`, 'visits', 'B, C, D');
  });

  test('keeps an adjacency as a waypoint', () => {
    expectMet(`${star}path p from A via «H, H -> B, D» { expect visits C }`, 'visits', 'B, C, D');
  });

  test('keeps an index as a waypoint', () => {
    expectMet(`${star}path p from A via «sid 2, D» { expect visits C }`, 'visits', 'B, C, D');
  });

  test('visits before them if only that fits the MSD', () => {
    const text = withSettings(linkedRouters('A-B B-H A-H:15 H-C H-E'), { A: 'msd 2' });
    expectMet(`${text}path p from A via «C, E» { expect visits B }`, 'visits', 'B, C, E');
  });

  test('drops a waypoint that is to be avoided', () => {
    expectMet(`${square}path p from A via «B, D» { expect avoids B }`, 'avoids', 'C, D');
  });

  test('visits in the other order if only that fits the MSD', () => {
    const text = withSettings(linkedRouters('A-B B-C C-D A-D:25'), { A: 'msd 1' });
    expectMet(`${text}path p from A via «D» { expect visits C, B }`, 'visits', 'B, D');
  });

  test.each([
    ['no route meets it', 'path p from A via D { expect avoids B, C }'],
    ['it is about labels', 'path p from A via D { expect stack 99 }'],
    ['it is about failures', 'path p from A via B, D { expect survives B }'],
    ['it is of a packet', 'packet k at A labels 16004 { expect avoids B }'],
  ])('has no fix if %s', (_, path) => {
    expect(fixes(square + path, 'expectation-failed')).toEqual([]);
  });
});

describe('an adjacency after an anycast segment', () => {
  const text = `${square}anycast G { prefix 10.9.9.9/32 sid 9  members B, C }\n`;

  test('gives way to a list that ends over that link', () => {
    expectList(
      `${text}path p from A via «G, C -> D»`,
      'adjacency-after-anycast',
      'over that link',
      'C, D',
    );
  });

  test('gives way to a list that crosses that link and goes on', () => {
    const longer = `${text}node E { loopback 10.0.0.5 sid 5 }\n${links('D-E')}`;
    expectList(
      `${longer}path p from A via «G, C -> D, E»`,
      'adjacency-after-anycast',
      'over that link',
      'C, E',
    );
  });
});

test('a finding that no other list is known to clear gets none', () => {
  const cut = swapped(square, 'B -- D', 'B -- D { no-mpls }');
  expect(fixes(`${cut}path p from A via D`, 'path-broken')).toEqual([]);
});

test('a long list is cut in the title, and whole in the text', () => {
  const name = 'C'.repeat(70);
  const text = `${square}path p from A via D { expect avoids B }`.replaceAll('C', name);
  expect(fixes(text, 'expectation-failed')).toEqual([
    {
      title: `Use a list that avoids it: ${'C'.repeat(59)}…`,
      text: swapped(text, 'via D', `via ${name}, D`),
    },
  ]);
});
