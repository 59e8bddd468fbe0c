import { describe, expect, test } from 'vitest';
import { diagnostic, diagnostics, expectSilence, lines } from '../../support/diagnostics.js';

describe('block-overlap', () => {
  test('one label shared by the SRLB and the SRGB is an overlap', () => {
    expect(diagnostic('node A { srgb 100-199  srlb «199-299» }', 'block-overlap')).toEqual({
      message:
        "A's SRLB 199-299 overlaps its SRGB 100-199, " +
        'so one label could mean both a prefix and a local segment.',
      related: ["line 1 «100-199»: A's SRGB is 100-199"],
      fixes: [],
    });
  });

  test("the network's SRLB is reported once, however many nodes take it", () => {
    const text = lines('network { srlb «15000-16000» }', 'node A', 'node B');
    expect(diagnostic(text, 'block-overlap').related).toEqual([
      "line 2 «A»: A's SRGB is 16000-23999",
    ]);
  });

  test("a node's own SRLB is blamed, not the network's", () => {
    const text = lines('network { srlb 100-199 }', 'node A { srlb «16000-16099» }');
    diagnostic(text, 'block-overlap');
  });

  test('an SRLB may fill the gap between two ranges of the SRGB', () => {
    expectSilence('node A { srgb 100-199, 300-399  srlb 200-299 }');
  });

  test('an invalid SRLB overlaps nothing', () => {
    diagnostic('node A { srlb «17000-16000» }', 'invalid-block');
  });
});

describe('srgb-too-small', () => {
  test('an SRGB of ten labels cannot hold index 10', () => {
    const text = lines('node A { srgb «100-109» }', 'node B { loopback 10.0.0.2 sid 10 }');
    expect(diagnostic(text, 'srgb-too-small')).toEqual({
      message:
        "A's SRGB 100-109 holds indexes 0 to 9, so it has no label for index 10 (B). " +
        'Its neighbours cannot send such packets through it.',
      related: ['line 2 «10»: Index 10'],
      fixes: [],
    });
  });

  test('an SRGB of ten labels holds index 9', () => {
    expectSilence(lines('node A { srgb 100-109 }', 'node B { loopback 10.0.0.2 sid 9 }'));
  });

  test('each SRGB names the highest index, and counts the others that it lacks', () => {
    const text = lines(
      'node A { srgb «100-109» }',
      'node B { srgb «100-119» }',
      'node T { loopback 10.0.0.1 sid 30  prefix 10.0.0.2 sid 9 }',
      'node U { loopback 10.0.0.3 sid 10  prefix 10.0.0.4 sid 20 }',
    );
    const [a, b] = diagnostics(text, 'srgb-too-small', 'srgb-too-small');
    expect(a!.message).toContain('no label for index 30 (T) and 2 more indexes.');
    expect(b!.message).toContain('no label for index 30 (T) and 1 more index.');
  });

  test('a node that states no SRGB is marked on its name', () => {
    const text = lines('node «A»', 'node B { srgb 20000-29999  loopback 10.0.0.2 sid 8000 }');
    diagnostic(text, 'srgb-too-small');
  });

  test('an index that its own node cannot hold is not held against the others', () => {
    const text = lines('node A', 'node B { loopback 10.0.0.2 sid «8000» }');
    diagnostic(text, 'sid-out-of-range');
  });
});

describe('ca-srgb-too-small', () => {
  const target = 'node T { loopback 10.0.0.2 sid 10 }';

  test('every valid index needs a CAPSL', () => {
    expect(diagnostic(lines('network { ca-srgb «100-109» }', target), 'ca-srgb-too-small')).toEqual(
      {
        message:
          'The CA-SRGB 100-109 holds indexes 0 to 9, so there is no CAPSL for index 10 (T). ' +
          'Such a segment cannot follow an anycast one.',
        related: ['line 2 «10»: Index 10'],
        fixes: [],
      },
    );
  });

  test("a node that repeats the domain's CA-SRGB is marked too", () => {
    const text = lines('network { ca-srgb «100-109» }', 'node A { ca-srgb «100-109» }', target);
    diagnostics(text, 'ca-srgb-too-small', 'ca-srgb-too-small');
  });

  test("a CA-SRGB that is not the domain's is only a mismatch", () => {
    const text = lines('network { ca-srgb 100-199 }', 'node A { ca-srgb «100-109» }', target);
    diagnostic(text, 'ca-srgb-mismatch');
  });

  test('an invalid CA-SRGB is only invalid', () => {
    diagnostic(lines('network { ca-srgb «109-100» }', target), 'invalid-block');
  });
});
