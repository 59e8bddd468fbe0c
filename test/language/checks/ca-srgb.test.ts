import { describe, expect, test } from 'vitest';
import { diagnostic, diagnostics, expectSilence, lines } from '../../support/diagnostics.js';
import { analyse, codes, findings, links } from '../../support/lab.js';

const NO_DAMAGE = 'No CAPSL in use differs yet, but the next one may.';

describe("the domain's CA-SRGB", () => {
  test("is the network's", () => {
    const text = lines('network { ca-srgb 100-199 }', 'node A { ca-srgb «200-299» }');
    expect(diagnostic(text, 'ca-srgb-mismatch')).toEqual({
      message: `A's CA-SRGB is 200-299, but the domain's is 100-199. ${NO_DAMAGE}`,
      related: ["line 1 «100-199»: The domain's CA-SRGB, 100-199"],
      fixes: [{ title: "Use the domain's CA-SRGB, 100-199", gives: 'node A { ca-srgb 100-199 }' }],
    });
  });

  test('is else the one that most nodes state', () => {
    const text = lines(
      'node A { ca-srgb «100-199» }',
      'node B { ca-srgb 200-299 }',
      'node C { ca-srgb 200-249, 250-299 }',
    );
    expect(diagnostic(text, 'ca-srgb-mismatch').related).toEqual([
      "line 2 «200-299»: The domain's CA-SRGB, 200-299",
    ]);
  });

  test('binds a router that states none, whose SRGB then serves', () => {
    const text = lines('node A { ca-srgb 100-199 }', 'node «B»');
    expect(diagnostic(text, 'ca-srgb-mismatch')).toMatchObject({
      message:
        'B states no CA-SRGB, so its SRGB 16000-23999 serves as one, ' +
        `but the domain's is 100-199. ${NO_DAMAGE}`,
      fixes: [{ gives: 'node B { ca-srgb 100-199 }' }],
    });
  });

  test('does not bind a node with no SR', () => {
    expectSilence(
      lines(
        'network { ca-srgb 100-199 }',
        'node H { host  ca-srgb 200-299 }',
        'node I { ip-only }',
      ),
    );
  });

  test('is not held against a node whose own a syntax error may have taken', () => {
    const text = lines('node A { ca-srgb 100-199 }', 'node B { ca-srbg 100-199 }');
    expect(codes(text)).toEqual(['syntax']);
  });

  test('is held against one whose own the syntax error left standing', () => {
    const text = lines('node A { ca-srgb 100-199 }', 'node B {\n  ca-srgb 200-299\n  msd\n}');
    expect(codes(text)).toEqual(['ca-srgb-mismatch', 'syntax']);
  });

  test('is held against nobody if it is invalid', () => {
    const text = lines('network { ca-srgb «199-100» }', 'node A { ca-srgb 200-299 }');
    diagnostic(text, 'invalid-block');
  });
});

/** S reaches T and U through A1 or A2. `odd` gives some nodes a CA-SRGB of their own. */
function lab(odd: Record<string, string>, ...more: string[]) {
  const node = (name: string, index: number) => {
    const own = odd[name] ? `  ca-srgb ${odd[name]}` : '';
    return `node ${name} { loopback 10.0.0.${index} sid ${index}${own} }`;
  };
  return lines(
    'network { ca-srgb 2000-2999 }',
    node('S', 3),
    node('A1', 2),
    node('A2', 4),
    node('T', 30),
    node('U', 40),
    'anycast G { prefix 10.0.0.100 sid 100  members A1, A2 }',
    ...more,
    links('S-A1 S-A2 A1-T A2-T T-U'),
  );
}

/** The mismatch's message after its first sentence, and the segments that it links to. */
function damage(text: string) {
  const mismatch = findings(analyse(text)).find(({ code }) => code === 'ca-srgb-mismatch')!;
  const uses = mismatch.related!.filter(({ message }) => message.startsWith('The path'));
  return {
    message: mismatch.message.slice(mismatch.message.indexOf('. ') + 2),
    segments: uses.map(({ span }) => text.slice(span.start, span.end)),
  };
}

describe('a member with another CA-SRGB', () => {
  const odd = { A1: '1990-2989' };

  test('is shown misreading the CAPSL of a path, beside the members that read it right', () => {
    const text = lab({ A1: '«1990-2989»' }, 'path «p» from S via G, T');
    const [mismatch] = diagnostics(text, 'ca-srgb-mismatch', 'path-broken');
    expect(mismatch).toMatchObject({
      message:
        "A1's CA-SRGB is 1990-2989, but the domain's is 2000-2999. " +
        'A1 reads CAPSL 2030 (T) as index 40 and sends the packet to U. ' +
        'A2 reads 2030 as index 30 and sends the packet to T.',
      related: [
        "line 1 «2000-2999»: The domain's CA-SRGB, 2000-2999",
        'line 7 «G»: A1 is a member of G',
        'line 8 «T»: The path p depends on this CAPSL',
      ],
    });
  });

  test('with no path, is shown misreading the lowest index that is not its own', () => {
    expect(damage(lab(odd)).message).toBe(
      'A1 reads CAPSL 2003 (S) as index 13, which no prefix has, and drops the packet. ' +
        'A2 reads 2003 as index 3 and sends the packet to S.',
    );
  });

  test('is shown in the group that the path goes through', () => {
    const text = lab(
      odd,
      'anycast H { prefix 10.0.0.101 sid 101  members A1, U }',
      'path p from S via H, T',
    );
    expect(damage(text).message).toBe(
      'A1 reads CAPSL 2030 (T) as index 40 and sends the packet to U. ' +
        'U reads 2030 as index 30 and sends the packet to T.',
    );
  });

  test.each([
    ['only the segment right after the group', 'from S via A2, S, G, T, U', ['T']],
    ['each time the group is passed', 'from S via G, T, G, U', ['T', 'U']],
    ['a segment once, whatever the ingresses', 'from S, U via G, T', ['T']],
    ['a segment written as an index', 'from S via G, sid 30', ['sid 30']],
    ['a path whose ingress is unknown', 'from Nowhere via G, T', ['T']],
    ['no segment after an adjacency', 'from S via G, A2 -> T, U', []],
    ['no segment that has no SID', 'from S via G, T ipv6, U', []],
  ])('links to %s', (_, path, segments) => {
    expect(damage(lab(odd, `path p ${path}`)).segments).toEqual(segments);
  });

  test('does not link to a CAPSL that both blocks give alike', () => {
    const paths = ['path p from S via G, T', 'path q from S via G, U'];
    expect(damage(lab({ A1: '2000-2035, 5000-5999' }, ...paths)).segments).toEqual(['U']);
  });

  test('is shown as an ingress too, if it pushes a CAPSL', () => {
    const text = lab(odd, 'path p from A1 via S, G, U');
    expect(damage(text).message).toBe(
      'A1 reads CAPSL 2040 (U) as index 50, which no prefix has, and drops the packet. ' +
        'A2 reads 2040 as index 40 and sends the packet to U. ' +
        "As an ingress, A1 pushes CAPSL 2030 for U after G, where the domain's is 2040. " +
        'A1 reads 2030 as index 40 and sends the packet to U. ' +
        'A2 reads 2030 as index 30 and sends the packet to T.',
    );
  });
});

describe('an ingress with another CA-SRGB', () => {
  const odd = { S: '2010-3009' };

  test('is shown pushing the wrong CAPSL, with what the members make of it', () => {
    expect(damage(lab(odd, 'path p from S via G, T'))).toEqual({
      message:
        "As an ingress, S pushes CAPSL 2040 for T after G, where the domain's is 2030. " +
        'Each of A1 and A2 reads 2040 as index 40 and sends the packet to U.',
      segments: ['T'],
    });
  });

  test('may have no CAPSL at all', () => {
    expect(damage(lab({ S: '2000-2029' }, 'path p from S via G, T')).message).toBe(
      "As an ingress, S has no CAPSL for T after G, where the domain's is 2030.",
    );
  });

  test('with no path, is shown on the lowest index that is neither its own nor the group', () => {
    const text = lines(
      'network { ca-srgb 2000-2999 }',
      'node S { loopback 10.0.0.1 sid 1  ca-srgb 2010-3009 }',
      'node A { loopback 10.0.0.3 sid 3 }',
      'anycast G { prefix 10.0.0.2 sid 2  members A }',
    );
    expect(damage(text).message).toBe(
      "As an ingress, S pushes CAPSL 2013 for A after G, where the domain's is 2003. " +
        'A reads 2013 as index 13, which no prefix has, and drops the packet.',
    );
  });

  test.each([
    ['a path that it is the second ingress of', 'from U, S via G, T', ['T']],
    ["no other ingress's path", 'from U via G, T', []],
    ['no segment after a node', 'from S via T, U', []],
  ])('links to %s', (_, path, segments) => {
    expect(damage(lab(odd, `path p ${path}`)).segments).toEqual(segments);
  });

  test('does not link to a CAPSL that both blocks give alike', () => {
    const paths = ['path p from S via G, T', 'path q from S via G, U'];
    expect(damage(lab({ S: '2000-2035, 5000-5999' }, ...paths)).segments).toEqual(['U']);
  });
});

describe('no damage is made up', () => {
  test.each(['S', 'A1'])('if the block of %s differs only beyond the indexes in use', name => {
    expect(damage(lab({ [name]: '2000-2500' })).message).toBe(NO_DAMAGE);
  });

  test('if there is no group', () => {
    expect(damage(lab({ S: '3000-3999' }).replace(/anycast.*/, '')).message).toBe(NO_DAMAGE);
  });

  test("from an index that the domain's block has no CAPSL for", () => {
    const text = lab({ S: '2000-2999' }, 'path p from S via G, U').replace(
      '2000-2999',
      '2000-2035',
    );
    expect(damage(text)).toEqual({ message: NO_DAMAGE, segments: [] });
  });
});
