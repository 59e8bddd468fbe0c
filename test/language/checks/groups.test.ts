import { describe, expect, test } from 'vitest';
import { diagnostic, expectSilence, lines, numbered } from '../../support/diagnostics.js';
import { codes } from '../../support/lab.js';

const group = (members: string) => `anycast «G» { prefix 10.0.0.9 sid 9  members ${members} }`;
const unmarked = (text: string) => text.replace(/[«»]/g, '');

describe('anycast-srgb-mismatch', () => {
  const pair = lines('node A { srgb 100-199 }', 'node B { srgb 200-299 }', group('A, B'));

  test('with no CA-SRGB, the members need one SRGB', () => {
    expect(diagnostic(pair, 'anycast-srgb-mismatch')).toEqual({
      message:
        'The members of G have different SRGBs: 100-199 on A and 200-299 on B. ' +
        'The label after G suits only some of them, and the others drop or misroute the packet.',
      related: ["line 1 «100-199»: A's SRGB is 100-199", "line 2 «200-299»: B's SRGB is 200-299"],
      fixes: [
        { title: 'Give the members one SRGB, 100-199', gives: 'node B { srgb 100-199 }' },
        {
          title: 'State the CA-SRGB 100-199 for the network',
          gives: 'network { ca-srgb 100-199 }\n',
        },
      ],
    });
  });

  test('the fixes follow the majority, leave it as written, and use the network block that is there', () => {
    const text = lines(
      'network { msd 5 }',
      'node A',
      'node B { srgb 200-299 }',
      'node C { srgb 200-249, 250-299 }',
      group('A, B, C'),
    );
    expect(diagnostic(text, 'anycast-srgb-mismatch').fixes).toEqual([
      { title: 'Give the members one SRGB, 200-299', gives: 'node A { srgb 200-299 }' },
      {
        title: 'State the CA-SRGB 200-299 for the network',
        gives: 'network { msd 5  ca-srgb 200-299 }',
      },
    ]);
  });

  test('the CA-SRGB on offer is the SRGB of most members of all groups', () => {
    const text = lines(pair, 'node C\nnode D', 'anycast H { prefix 10.0.0.8 sid 8  members C, D }');
    expect(diagnostic(text, 'anycast-srgb-mismatch').fixes.map(fix => fix.title)).toEqual([
      'Give the members one SRGB, 100-199',
      'State the CA-SRGB 16000-23999 for the network',
    ]);
  });

  test('a long list of SRGBs and of members is cut short', () => {
    const alike = numbered('A', 4);
    const odd = numbered('B', 4);
    const text = lines(
      ...alike.map(name => `node ${name}`),
      ...odd.map((name, i) => `node ${name} { srgb ${i + 1}00-${i + 1}99 }`),
      group([...alike, ...odd].join(', ')),
    );
    expect(diagnostic(text, 'anycast-srgb-mismatch').message).toContain(
      ': 16000-23999 on A1, A2 and 2 more, 100-199 on B1, 200-299 on B2 and 2 more. ',
    );
  });

  test.each(['ca-srgb 100-199', 'anycast-scheme index'])('with %s they may differ', scheme => {
    expectSilence(lines(`network { ${scheme} }`, unmarked(pair)));
  });

  test('blocks that give the same labels agree', () => {
    expectSilence(unmarked(pair).replace('200-299', '100-149, 150-199'));
  });

  test('an invalid SRGB is no disagreement', () => {
    diagnostic(unmarked(pair).replace('200-299', '«299-200»'), 'invalid-block');
  });

  test('nor is an SRGB that a syntax error took', () => {
    expect(codes(unmarked(pair).replace('srgb 200', 'srbg 200'))).toEqual(['syntax']);
  });

  test('an SRGB that the syntax error left standing still counts', () => {
    const text = unmarked(pair).replace('200-299', '200-299\n  msd\n');
    expect(codes(text)).toEqual(['syntax', 'anycast-srgb-mismatch']);
  });
});

describe('anycast-flag', () => {
  const member = (srgb: string, written: string) =>
    lines(
      'network { ca-srgb 100-199 }',
      `node A { srgb ${srgb} }`,
      `anycast G { prefix 10.0.0.9 sid 9  members ${written} }`,
    );

  test.each(['php', 'explicit-null'])('%s keeps the APSL from a member with a V-LFIB', flag => {
    expect(diagnostic(member('200-299', `«A ${flag}»`), 'anycast-flag')).toEqual({
      message:
        'A has a V-LFIB, which opens only when its APSL arrives. ' +
        `With "${flag}" the APSL is gone by then, ` +
        'so A reads the next label in its LFIB, where it means something else or nothing.',
      related: ["line 2 «200-299»: A's SRGB is 200-299"],
      fixes: [
        {
          title: `Remove "${flag}", so that it is no-php`,
          gives: 'anycast G { prefix 10.0.0.9 sid 9  members A }',
        },
      ],
    });
  });

  test('the link to an invalid SRGB says that it is invalid', () => {
    const text = member('«299-200»', '«A php»');
    expect(diagnostic(text, 'invalid-block', 'anycast-flag').related).toEqual([
      "line 2 «299-200»: A's SRGB is not valid",
    ]);
  });

  test.each([
    ['a member with a V-LFIB may write no-php', '200-299', 'A no-php'],
    ['a member with a V-LFIB may write no flag', '200-299', 'A'],
    ['a member with no V-LFIB may write php', '100-199', 'A php'],
  ])('%s', (_, srgb, written) => {
    expectSilence(member(srgb, written));
  });
});
