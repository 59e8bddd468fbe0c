import { describe, expect, test } from 'vitest';
import { exportOf, TRIANGLE } from '../../support/exports.js';
import { example } from '../../support/lab.js';

const routersOf = (files: object) => Object.keys(files).map(file => file.split('.')[0]);

describe.each(['frr', 'iosxr', 'junos', 'eos'] as const)('for %s', target => {
  test.each([
    'network { metric 0 }',
    'network { msd 999 }',
    'network { srlb 23000-24999 }',
    'network { metric 5 }\nnetwork { metric 6 }',
  ])('%s stops every config', async defaults => {
    const { files, refusals } = await exportOf(TRIANGLE + defaults, target);
    expect(files).toEqual({});
    expect(refusals).toContain('The node C is not exported: it rests on the "network" block, ');
  });
});

test.each([
  ['node A { overload }', 'BC', 'a second declaration of A, which has the error duplicate-name'],
  ['link A -- Bx', 'BC', 'the link A -- Bx, which has the error unknown-name'],
  ['link A -- A', 'BC', 'the link A -- A, which has the error invalid-link'],
  ['link A -- B as x\nlink A -- B as x { metric 1 }', 'C', 'duplicate-name'],
  ['lan L { members A, Bx }', 'BC', 'the declaration of L'],
  ['lan L { members A }\nlan L { members B }', 'C', 'a second declaration of L'],
  [
    'anycast G { prefix 192.0.2.9 sid 9  members A }\nanycast G { members B }',
    'C',
    'a second declaration of G',
  ],
])('%s stops the configs that it bears on, and no others', async (error, left, reason) => {
  const { files, refusals } = await exportOf(TRIANGLE + error, 'iosxr');
  expect(routersOf(files).join('')).toBe(left);
  expect(refusals).toContain(reason);
  expect(refusals).toMatch(/\w[.?]$/);
});

test.each([
  ['path p from A via B\npath p from A via C', 'a second declaration of p'],
  ['set S { members A, Cx }\npath p from S via B', 'the declaration of S'],
  ['link B -- Dx\npath p from A via B, C', 'the link B -- Dx'],
])('%s stops the policy, and no other', async (error, source) => {
  const { files, refusals } = await exportOf(`${TRIANGLE}${error}\npath q from A via C`, 'iosxr');
  expect(refusals).toMatch(new RegExp(`path p.* is not exported: it rests on ${source}`));
  expect(files['A.cfg']!.match(/policy \S+/g)).toEqual(['policy q']);
});

describe('the exports of a peering', () => {
  const peering = example('peering');

  test.each(['exabgp', 'iproute2', 'bgp-ls'] as const)(
    'an error in the defaults stops %s',
    async target => {
      const { text, refusals } = await exportOf(`${peering}network { msd 999 }`, target);
      expect(text).not.toMatch(/route |peerNodeSid/);
      expect(refusals).toContain('it rests on the "network" block');
    },
  );

  test('an error in one peer stops what uses that peer alone', async () => {
    const text = `${peering.replace('asn 2', 'asn 0')}
      path toD from A via C, C -> D { destination 10.9.0.0/16 }`;
    const routes = await exportOf(text, 'exabgp');
    expect(routes.refusals).toContain('The path toD from A is not exported');
    expect(routes.text).toContain('# viaLower');
    expect(JSON.parse((await exportOf(text, 'bgp-ls')).text).routes).toHaveLength(4);
  });
});

describe('advice', () => {
  const text = `${example('peering')}
    node H2 { host }
    link H2 -- A
    path again from A via C, C -> D { destination 10.0.0.0/8 }
    path other from H2 via C { destination 10.7.0.0/16 }`;

  test.each([
    ['exabgp', ['Put yours in its place', 'give it another destination', 'the iproute2 export']],
    ['iproute2', ['the srtopo command can export its routes', 'Run each part on its own one.']],
    ['junos', ['it is a host, whose routes come from the iproute2 export']],
  ] as const)('on %s names no flag in the editor', async (target, phrases) => {
    const { notes, refusals } = await exportOf(text, target);
    for (const phrase of phrases) expect(notes + refusals).toContain(phrase);
    expect(notes + refusals).not.toMatch(/--\w/);
  });
});
