import { describe, expect, test } from 'vitest';
import { diagnostic, diagnostics, expectSilence, lines } from '../../support/diagnostics.js';

describe('a local label in the SRGB', () => {
  test('may be taken by any prefix', () => {
    expect(diagnostic('node A { service vpn label «16000» }', 'label-conflict')).toEqual({
      message:
        "16000 lies in A's SRGB 16000-23999. It stands for index 0, which any prefix may take.",
      related: ["line 1 «A»: A's SRGB is 16000-23999"],
      fixes: [],
    });
  });

  test('leads to the prefix that has its index', () => {
    const text = lines(
      'node A { service vpn label «16005» }',
      'node T { loopback 10.0.0.5 sid 5 }',
    );
    expect(diagnostic(text, 'label-conflict').message).toBe(
      "16005 lies in A's SRGB 16000-23999. " +
        'It stands for index 5, so A sends packets with it towards T.',
    );
  });

  test('is reported as that, even if it is also used twice', () => {
    const text = 'node A { service a label «16005»  service b label «16005» }';
    const [first, second] = diagnostics(text, 'label-conflict', 'label-conflict');
    expect(second!.message).toBe(first!.message);
  });
});

describe('one label for two purposes', () => {
  const adjacency = (link: string, label: string) => `link ${link} { from A { adj-sid ${label} } }`;

  test('the first neighbour keeps it', () => {
    const text = lines(
      'node A\nnode B\nnode C',
      adjacency('A -- B', '900'),
      adjacency('A -- C', '«900»'),
    );
    expect(diagnostic(text, 'label-conflict')).toEqual({
      message:
        'A already uses 900 for the adjacency to B, ' +
        'so packets meant for the adjacency to C go there instead.',
      related: ['line 4 «900»: The first use, which counts'],
      fixes: [],
    });
  });

  test('a service and a peering cannot share it', () => {
    const text = 'node A { service vpn label 900  peer P { asn 2  peer-sid «900» } }';
    expect(diagnostic(text, 'label-conflict').message).toBe(
      'A already uses 900 for the service vpn, ' +
        'so packets meant for the peering A -> P go there instead.',
    );
  });

  test('a service and an adjacency cannot share it', () => {
    const text = lines('node A { service vpn label 900 }', 'node B', adjacency('A -- B', '«900»'));
    diagnostic(text, 'label-conflict');
  });

  test('parallel links to one neighbour may share it', () => {
    expectSilence(
      lines('node A\nnode B', adjacency('A -- B as x', '900'), adjacency('A -- B as y', '900')),
    );
  });

  test('two nodes may each use it', () => {
    expectSilence(lines('node A { service a label 900 }', 'node B { service b label 900 }'));
  });
});
