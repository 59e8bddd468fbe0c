import { describe, expect, test } from 'vitest';
import { reasonText } from '../../../language/explain/outcomes.js';
import { hoverAt } from '../../../language/ide/hover/hover.js';
import { nodeNamed } from '../../../language/lower/find-by-name.js';
import { failuresNamed, pathVia } from '../../../language/lower/fragments.js';
import { firstLoss, hopsOf } from '../../../language/routing/walk/walk.js';
import {
  analyse,
  example,
  expectFindings,
  findings,
  links,
  MAIN,
  routers,
  trace,
} from '../../support/lab.js';

function whatIf(
  text: string,
  [from, via]: string[],
  fail: string,
  phase: 'converged' | 'repair' = 'repair',
) {
  const { network, engine } = analyse(text);
  const ingress = nodeNamed(network, 'from', from!);
  return engine.whatIf(
    engine.walk(pathVia(network, ingress, via!), ingress).plan,
    failuresNamed(network, 'fail', [fail]),
    phase,
  );
}

const ring = example('failures');

describe('TI-LFA', () => {
  test('steers past the node that would send the packet back, and marks its labels', () => {
    const walk = whatIf(ring, ['S', 'T'], 'S -- T');
    expect(trace(walk)).toEqual([
      'S>Z [5003, 3002]',
      'Z>Y [4003, 3002]',
      'Y>X [3002]',
      'X>T []',
      'T delivered',
    ]);
    expect(hopsOf(walk)[0]!.to.stack.map(label => label.repair ?? false)).toEqual([true, false]);
    expect(trace(whatIf(ring, ['S', 'T'], 'S -- T', 'converged'))[0]).toBe('S>Z [5002]');
  });

  test('uses an adjacency where no shortest path will do', () => {
    expect(
      trace(
        whatIf(
          `${routers('S T A B')}${links('S-T S-A B-T')}link A -- B { metric 100  from A { adj-sid 900 } }`,
          ['S', 'T'],
          'S -- T',
        ),
      )[0],
    ).toBe('S>A [900, 16002]');
  });

  test('prefers the remaining equal-cost next hops', () => {
    expect(trace(whatIf(example('anycast'), ['PE1', 'GroupA, PE3'], 'A1')).slice(0, 2)).toEqual([
      'PE1>R1 [7100, 2030]',
      'R1>A2 [2030]',
    ]);
  });

  test('takes each next hop that needs no more labels', () => {
    expect(
      trace(whatIf(routers('S T A B') + links('S-T S-A A-T S-B B-T'), ['S', 'T'], 'S -- T')).slice(
        0,
        2,
      ),
    ).toEqual(['S>A [16002]', 'S>B [16002]']);
  });

  test('repairs an adjacency label, which convergence then withdraws', () => {
    const text = `${routers('A B C D')}${links('A-B B-D D-C')}link B -- C { from B { adj-sid 900 } }`;
    expect(trace(whatIf(text, ['A', 'B, B -> C'], 'B -- C'))).toEqual([
      'A>B [900]',
      'B>D [16003]',
      'D>C []',
      'C delivered',
    ]);
    expect(
      reasonText(firstLoss(whatIf(text, ['A', 'B, B -> C'], 'B -- C', 'converged'))!.outcome),
    ).toContain('withdrawn');
  });

  test('gives a tunnel only its remaining next hops', () => {
    expect(trace(whatIf(example('sr-over-udp'), ['A', 'E'], 'B -- E')).at(-1)).toBe('B dropped');
    expect(trace(whatIf(example('sr-over-udp'), ['A', 'E'], 'B -- E', 'converged')).at(-1)).toBe(
      'E delivered',
    );
  });
});

describe('peering backups', () => {
  const figure = example('peering');
  test.each([
    ['', 'C -> F on lower', 'C -- F on lower', 'F delivered'],
    ['', 'C -> E', 'C -- E', 'F delivered'],
    ['', 'C -> F', 'C -- F', 'E delivered'],
    ['', 'C -> D', 'D -- C', 'C ip-lookup'],
    ['', 'C -> EF', 'C -- E, C -- F', 'C ip-lookup'],
    ['backup D', 'C -> E', 'C -- E', 'D delivered'],
    ['backup D', 'C -> E', 'C -- E, C -- D', 'C ip-lookup'],
    ['backup none', 'C -> E', 'C -- E', 'C dropped'],
    ['backup ip-lookup', 'C -> E', 'C -- E', 'C ip-lookup'],
  ])('%s %s without %s', (backup, segment, fail, end) => {
    expect(
      trace(
        whatIf(
          figure.replace('peer-sid 1022', `peer-sid 1022 ${backup}`),
          ['A', `C, ${segment}`],
          fail,
        ),
      ).at(-1),
    ).toBe(end);
  });

  test('an IP lookup names the best exit left', () => {
    const [finding] = expectFindings(
      `${figure}path p from A via C, C -> D { destination 10.0.0.0/8  «expect survives C -- D during repair» }`,
      'expectation-failed',
    );
    expect(finding!.message).toContain('the best exit left for 10.0.0.0/8 is C -> E');
  });
});

describe('expectations', () => {
  const withExpectation = (text: string) =>
    `${example('anycast')}path p from PE1 via GroupA, PE3 { ${text} }`;

  test.each([
    'stack 7100, 2030',
    'visits GroupA, R1, R3 -- PE3',
    'avoids PE2, PE4 -- R3',
    'survives A1, A3',
    'survives A1 -- A3 during repair',
    'survives any srlg',
  ])('%s holds', text => {
    expectFindings(withExpectation(`expect ${text}`));
  });

  test.each([
    ['stack 7100, 1030', '[7100, 2030] leaves PE1 towards R1'],
    ['visits A1', 'The route PE1 → R1 → A2 → A3 → R3 → PE3 does not cross A1.'],
    ['avoids A2 -- A4', 'The route PE1 → R1 → A2 → A4 crosses A2 -- A4.'],
    ['survives PE2, A3, PE4, A4', 'If A3 and A4 fail, the packet is dropped'],
    ['survives any link', 'If PE1 -- R1 fails, the packet is dropped at PE1.'],
    ['survives any node during repair', 'Just after R1 fails'],
  ])('%s fails, with the smallest counter-example', (text, message) => {
    expect(
      expectFindings(withExpectation(`«expect ${text}»`), 'expectation-failed')[0]!.message,
    ).toContain(message);
  });

  test('exits', () => {
    const [finding] = expectFindings(
      `${example('peering')}path p from A via C, C -> EF { expect exits E, F  «expect exits E» }`,
      'expectation-failed',
    );
    expect(finding!.message).toBe('The route A → P → C → F does not leave by E.');
  });

  test('a mismatch that hides until the nearest member dies', () => {
    const text = `node S\nnode Near\nnode Far { srgb 100-199 }\nnode T { loopback 10.0.0.9 sid 9 }\n${links('S-Near S-Far:20 Near-T Far-T')}`;
    expectFindings(
      `${text}anycast «G» { prefix 10.0.0.1 sid 1  members Near, Far }\npath p from S via G, T { «expect survives any node» }`,
      'anycast-srgb-mismatch',
      'expectation-failed',
    );
  });

  test('hover on one that holds says how many failures were tried', () => {
    const analysis = analyse(ring);
    findings(analysis);
    expect(hoverAt(analysis, MAIN, ring.indexOf('any link'))!.markdown).toContain(
      '**Holds.** 1 failure was tried. 4 others cannot change the walk.',
    );
  });
});
