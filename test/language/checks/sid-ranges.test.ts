import { describe, expect, test } from 'vitest';
import { diagnostic, expectSilence, lines } from '../../support/diagnostics.js';
import { codes } from '../../support/lab.js';

describe('sid-out-of-range', () => {
  test('the last index of an SRGB fits', () => {
    expectSilence('node A { srgb 1000-1099  loopback 10.0.0.1 sid 99 }');
  });

  test('the index after it does not', () => {
    const text = 'node A { srgb 1000-1099  loopback 10.0.0.1 sid «100» }';
    expect(diagnostic(text, 'sid-out-of-range')).toEqual({
      message: "Index 100 does not fit A's SRGB 1000-1099, which holds indexes 0 to 99.",
      related: ["line 1 «1000-1099»: A's SRGB is 1000-1099"],
      fixes: [],
    });
  });

  test('an absolute label written as an index is offered its index', () => {
    expect(diagnostic('node A { loopback 10.0.0.1 sid «16004» }', 'sid-out-of-range')).toEqual({
      message:
        "Index 16004 does not fit A's SRGB 16000-23999, which holds indexes 0 to 7999. " +
        'It looks like an absolute label, which would be index 4.',
      related: ["line 1 «A»: A's SRGB is 16000-23999"],
      fixes: [
        { title: 'Use index 4, which is that label', gives: 'node A { loopback 10.0.0.1 sid 4 }' },
      ],
    });
  });

  test.each([
    ['may be an index', 99, ' If it is an index, write "sid" in place of "label".'],
    ['is too large to be an index', 100, ''],
  ])('a label outside the SRGB that %s', (_, label, hint) => {
    const text = `node A { srgb 1000-1099  loopback 10.0.0.1 label «${label}» }`;
    expect(diagnostic(text, 'sid-out-of-range').message).toBe(
      `The label ${label} is outside A's SRGB 1000-1099, so it stands for no index.${hint}`,
    );
  });

  test("a group's index must fit every member, and all that it does not fit are named", () => {
    const text = lines(
      'network { anycast-scheme index }',
      'node A',
      'node B { srgb 1000-1099 }',
      'node C { srgb 2000-2099 }',
      'anycast G { prefix 10.0.0.9 sid «100»  members A, B, C }',
    );
    expect(diagnostic(text, 'sid-out-of-range').message).toBe(
      "Index 100 does not fit B's SRGB 1000-1099, which holds indexes 0 to 99. " +
        'Nor does it fit that of C.',
    );
  });

  test('an invalid SRGB is the one cause', () => {
    diagnostic('node A { srgb «199-100»  loopback 10.0.0.1 sid 500 }', 'invalid-block');
  });

  test('a SID is not held against the default SRGB if a syntax error may have taken the real one', () => {
    expect(codes('node A {\n  srbg 20000-29999\n  loopback 10.0.0.1 sid 9000\n}')).toEqual([
      'syntax',
    ]);
  });

  test('it is held against an SRGB that the syntax error left standing', () => {
    const text = 'node A {\n  srgb 100-199\n  loopback 10.0.0.1 sid 9000\n  msd\n}';
    expect(codes(text)).toEqual(['sid-out-of-range', 'syntax']);
  });

  test('a group with no prefix has no index to check', () => {
    diagnostic(lines('node A', 'anycast «G» { members A }'), 'missing-setting');
  });
});

describe.each([
  ['host', 'A is a host'],
  ['ip-only', 'A is IP-only'],
])('not-sr-capable: a node that is %s', (role, fact) => {
  test('may have a prefix, but no SID', () => {
    const text = `node A { ${role}  prefix 10.1.0.0/16  loopback 10.0.0.1 sid «1» }`;
    expect(diagnostic(text, 'not-sr-capable').message).toBe(
      `${fact}, so it reads no labels and cannot have a SID.`,
    );
  });

  test('cannot be a member of a group', () => {
    const text = lines(
      `node A { ${role} }`,
      'node B',
      'anycast G { prefix 10.0.0.9 sid 9  members «A», B }',
    );
    expect(diagnostic(text, 'not-sr-capable').message).toBe(
      `${fact}, so it cannot read the labels of packets that it attracts as a member of G.`,
    );
  });
});
