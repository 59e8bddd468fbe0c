import { describe, expect, test } from 'vitest';
import { judgeOf } from '../../../language/checks/verdict/judge.js';
import { verdictText } from '../../../language/explain/verdicts.js';
import { networkVerdict } from '../../../language/facade/network-verdict.js';
import { failuresNamed } from '../../../language/lower/fragments.js';
import { analyse, example, findings } from '../../support/lab.js';
import { linkedRouters, swapped, withSettings } from '../../support/planning.js';

/** A to C goes by B. X and Y are a dear way round, and S hangs off it. */
const net = linkedRouters('A-B B-C A-X:50 X-Y:50 Y-C:50 X-S');
const path = 'path p from A via C';
const WELL = '✓ all is well';

/** Of the first path, once everything has been checked. */
function verdict(text: string) {
  const snapshot = analyse(text);
  findings(snapshot);
  return verdictText(judgeOf(snapshot).ofPath(snapshot.network.paths[0]!));
}

describe('a path', () => {
  test('that is delivered, and meets its expectations, is sound', () => {
    expect(verdict(`${net}${path} { expect visits B  expect survives any link }`)).toBe(WELL);
  });

  test.each([
    ['expect avoids B', '✕ an expectation fails'],
    ['expect survives B, X', '✕ an expectation fails'],
    ['expect visits Nowhere', '✕ the path has an error (unknown-name)'],
    ['destination 10.0.0.0/99', '✕ the path has an error (invalid-prefix)'],
  ])('with "%s" is not', (setting, wanted) => {
    expect(verdict(`${net}${path} { ${setting} }`)).toBe(wanted);
  });

  test('fails by the MSD of its second ingress', () => {
    const text = `${withSettings(net, { S: 'msd 0' })}path p from A, S via C`;
    expect(verdict(text)).toBe('✕ the MSD is exceeded');
  });

  test('fails if its name is declared again', () => {
    const text = `${net}${path}\npath p from A via B`;
    expect(verdict(text)).toBe('✕ the path has an error (duplicate-name)');
  });

  test("is not touched by another path's error", () => {
    expect(verdict(`${net}${path}\npath q from A via Nowhere`)).toBe(WELL);
  });

  test('waits for "survives any", and then follows it', () => {
    const snapshot = analyse(`${net}path p from A via S { expect survives any link }`);
    const now = () => verdictText(judgeOf(snapshot).ofPath(snapshot.network.paths[0]!));
    expect(now()).toBe('… not every failure has been tried yet');
    findings(snapshot);
    expect(now()).toBe('✕ an expectation fails');
  });

  test.each(['node {', 'import "gone.srtopo"'])('is in doubt beside %s', line => {
    expect(verdict(`${net}${path}\n${line}`)).toBe('⚠ the network may be incomplete');
  });
});

describe('an error elsewhere', () => {
  const hasError = (place: string, code: string) => `⚠ ${place} has an error (${code})`;

  test('bears on a path through its node, and on no other', () => {
    const mismatched = (node: string) =>
      `network { ca-srgb 2000-3000 }\n${withSettings(net, { [node]: 'ca-srgb 1990-2990' })}${path}`;
    expect(verdict(mismatched('B'))).toBe(hasError('B', 'ca-srgb-mismatch'));
    expect(verdict(mismatched('X'))).toBe(WELL);
  });

  test('bears on a path that would have shared its load with its node', () => {
    const square = withSettings(linkedRouters('A-B B-C A-X X-C'), { X: 'srgb 9-1' });
    expect(verdict(square + path)).toBe(hasError('X', 'invalid-block'));
  });

  test('bears on a path that is to survive by way of its node', () => {
    const text = `${withSettings(net, { X: 'msd 999999' })}${path} { expect survives B }`;
    expect(verdict(text)).toBe(hasError('X', 'out-of-range'));
  });

  test('in a metric bears on any path that the link could draw', () => {
    const invalid = (ends: string) =>
      net.replace(new RegExp(`link ${ends}.*`), `link ${ends} { metric 0 }`) + path;
    expect(verdict(invalid('A -- B'))).toBe(hasError('A -- B', 'out-of-range'));
    expect(verdict(invalid('X -- Y'))).toBe(hasError('X -- Y', 'out-of-range'));
    expect(verdict(invalid('X -- S'))).toBe(WELL);
  });

  test.each([
    ['network { metric 0 }', 'out-of-range'],
    ['network { msd 9 }\nnetwork { msd 1 }', 'duplicate-setting'],
    ['link A -- Nowhere', 'unknown-name'],
  ])('in "%s" bears on every path', (declaration, code) => {
    expect(verdict(`${net}${declaration}\n${path}`)).toBe(hasError('the network', code));
  });

  test('bears on the side of a conflict that wins', () => {
    const text = `${swapped(net, 'sid 4 ', 'sid 3 ')}${path}`;
    expect(verdict(text)).toBe(hasError('S', 'sid-conflict'));
  });

  test('bears on a node whose second declaration is ignored', () => {
    expect(verdict(`${net}node B { overload }\n${path}`)).toBe(hasError('B', 'duplicate-name'));
    expect(verdict(`${net}node S { overload }\n${path}`)).toBe(WELL);
  });

  test('in a set or a group bears on the paths that use it', () => {
    const text = `${net}set Edge { members A, Nowhere }
      anycast G { prefix 10.1.0.1/32 sid 99  members C, Nowhere }\n`;
    expect(verdict(`${text}path p from Edge via C`)).toBe(hasError('Edge', 'unknown-name'));
    expect(verdict(`${text}path p from A via G`)).toBe(hasError('G', 'unknown-name'));
    expect(verdict(text + path)).toBe(WELL);
  });
});

describe('a walk under a failure', () => {
  function without(node: string, text: string) {
    const snapshot = analyse(text);
    const { network, engine } = snapshot;
    const [first] = network.paths;
    const plan = engine.plan(first!, first!.ingresses[0]!.value);
    const walk = engine.whatIf(plan, failuresNamed(network, 'failure', [node]), 'converged');
    return verdictText(judgeOf(snapshot).ofWalk(walk));
  }

  test('is judged by where it goes', () => {
    expect(without('B', net + path)).toBe(WELL);
    expect(without('C', net + path)).toBe('✕ a packet from A is lost');
    const faultyDetour = withSettings(net, { X: 'msd 999999' }) + path;
    expect(without('B', faultyDetour)).toBe('⚠ X has an error (out-of-range)');
  });

  test('is no better than its path', () => {
    expect(without('A1', example('mistakes'))).toBe('✕ a packet is lost when nothing has failed');
  });
});

describe('a network', () => {
  function checked(text: string) {
    const snapshot = analyse(text);
    findings(snapshot);
    return verdictText(networkVerdict(snapshot));
  }

  test('has no tick before it is checked', () => {
    expect(networkVerdict(analyse(net + path))).toEqual({ kind: 'unchecked' });
  });

  test('is sound with warnings, and counts its errors', () => {
    expect(checked(`${net}link A -- B\n${path}`)).toBe(WELL);
    expect(checked(`${withSettings(net, { S: 'msd 999999' })}${path}`)).toBe('✕ 1 error');
  });

  test('is no better than its worst path', () => {
    const text = 'node A { service vpn label 800 }\npacket p at A labels 800, 99';
    expect(checked(text)).toBe('⚠ labels are left below a service label');
  });
});
