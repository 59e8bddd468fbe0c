import { expect, test } from 'vitest';
import { serve } from '../../support/editor.js';
import { example, links, routers } from '../../support/lab.js';

const members = `node S\nnode A1 { srgb 1000-1999  loopback 10.0.0.11 sid 11 }\nnode A2 {\n  srgb 2000-2999\n  loopback 10.0.0.12 sid 12\n}\nnode A3 { srgb 2000-2999 }
node T { loopback 10.0.0.30 sid 30 }\nanycast G { prefix 10.0.0.100 sid 100  members A1, A2, A3 }\n${links('S-A1 S-A2 A1-T A2-T A3-T')}`;
const common = `network { ca-srgb 2000-2999 }\n${members}`;

async function actionsFor(text: string, code: string) {
  const client = await serve({ 'a.srtopo': text });
  const diagnostics = await client.diagnostics('a.srtopo');
  const { range } = diagnostics.find(diagnostic => diagnostic.code === code);
  return {
    client,
    actions: await client.ask('textDocument/codeAction', 'a.srtopo', {
      range,
      context: { diagnostics: [] },
    }),
  };
}

test.each([
  [
    'ca-srgb-mismatch',
    example('anycast').replace('srgb 1000-2000', 'srgb 1000-2000  ca-srgb 1990-2990'),
    "domain's",
    'srgb 1000-2000  ca-srgb 2000-3000 }',
  ],
  [
    'ca-srgb-mismatch',
    'node A { ca-srgb 100-199 }\r\nnode B {\r\n\tmsd 3\r\n}',
    "domain's",
    '\tmsd 3\r\n\tca-srgb 100-199\r\n}',
  ],
  [
    'adjacency-after-anycast',
    `${common}path p from S via G, A1 -> T`,
    'own SID',
    'via A1, A1 -> T',
  ],
  ['adjacency-after-anycast', `${common}path p from S via G, A1 -> T`, 'Replace', 'via G, T'],
  ['ambiguous-label', `${members}path p from S via G, T`, 'one SRGB', 'node A1 { srgb 2000-2999'],
  [
    'ambiguous-label',
    `${members}path p from S via G, T`,
    'CA-SRGB',
    'network { ca-srgb 2000-2999 }\n\nnode S',
  ],
  [
    'anycast-srgb-mismatch',
    `network Lab { msd 9 }\n${members}`,
    'CA-SRGB',
    'network Lab { msd 9  ca-srgb 2000-2999 }',
  ],
  [
    'anycast-srgb-mismatch',
    members.replace('node A1 { srgb 1000-1999  loopback 10.0.0.11 sid 11 }', 'node A1'),
    'one SRGB',
    'node A1 { srgb 2000-2999 }',
  ],
  ['anycast-flag', common.replace('members A1', 'members A1 php'), 'Remove', 'members A1, A2'],
  [
    'sid-conflict',
    `${routers('A B')}node C { loopback 10.0.0.9 label 16001 }`,
    'next free',
    'label 16003',
  ],
  ['sid-out-of-range', 'node A { loopback 10.0.0.1 sid 16004 }', 'index 4', 'sid 4 }'],
  [
    'prefix-conflict',
    'node A { loopback 10.0.0.1 sid 1 }\nanycast G { prefix 10.0.0.1 sid 2  members A }',
    'index 1',
    'sid 1  members',
  ],
  ['segment-gap', `${common}path p from S via A1 -> T`, 'Insert', 'via A1, A1 -> T'],
  [
    'not-adjacent',
    `${routers('A B')}link A -- B as x\nlink A -- B as y\npath p from A via A -> B`,
    'on y',
    'via A -> B on y',
  ],
  [
    'undeclared-anycast',
    'node X {\n  prefix 10.0.0.9 sid 9;\n}\nnode Y { msd 1  prefix 10.0.0.9 sid 9 no-php } // y\n',
    'Declare',
    'node X {\n}\nnode Y { msd 1 } // y\n\nanycast Anycast {\n  prefix 10.0.0.9/32 sid 9\n  members X, Y no-php\n}\n',
  ],
  [
    'msd-exceeded',
    `network { msd 1 }\n${routers('A B C D')}${links('A-B B-C C-D')}path p from A via B, C, D`,
    'same links',
    'from A via D',
  ],
  [
    'expectation-failed',
    `${routers('A B C D')}${links('A-B B-D A-C C-D')}path p from A via D { expect avoids B }`,
    'avoids it',
    'via C, D {',
  ],
  [
    'expectation-failed',
    `${routers('A B C D')}${links('A-B B-D A-C:20 C-D')}path p from A via D { expect visits C -- D }`,
    'visits it',
    'via C, D {',
  ],
  [
    'adjacency-after-anycast',
    `${common.replace('  loopback 10.0.0.11 sid 11', '')}path p from S via G, A1 -> T`,
    'over that link',
    'via S -> A1, T',
  ],
  ['unknown-name', 'node "Core 2"\nnode B\nlink B -- Core2', 'Change', 'B -- "Core 2"'],
  ['syntax', 'node A { srbg 100-199 }', 'srgb', '{ srgb 100-199 }'],
  ['syntax', 'node A\nnod B', 'node', 'node B'],
  ['syntax', 'node A { loopback 10.0.0.1 sid 1 no-pph }', 'no-php', 'sid 1 no-php'],
])('%s: fix %#', async (code, text, title, result) => {
  const { client, actions } = await actionsFor(text, code);
  const fixed = client.applied(
    'a.srtopo',
    actions.find((action: any) => action.title.includes(title)).edit.changes[
      client.uri('a.srtopo')
    ],
  );
  expect(fixed).toContain(result);
  await client.set('a.srtopo', fixed);
  expect(await client.diagnostics('a.srtopo')).toEqual([]);
});

test('a fix that would add a diagnostic is not offered', async () => {
  expect(
    (await actionsFor(`${routers('A')}node B { loopback 10.0.0.9 sid 16001 }`, 'sid-out-of-range'))
      .actions,
  ).toEqual([]);
});

test('a fix reaches into an import', async () => {
  const client = await serve({
    'a.srtopo': 'import "b.srtopo"\nanycast G { prefix 10.0.0.1 sid 1  members A, B }',
    'b.srtopo': 'node A\nnode B { srgb 100-199 }',
  });
  const [{ range }] = await client.diagnostics('a.srtopo', ['anycast-srgb-mismatch']);
  const [{ edit }] = await client.ask('textDocument/codeAction', 'a.srtopo', {
    range,
    context: { diagnostics: [] },
  });
  expect(edit.changes).toMatchObject({ [client.uri('b.srtopo')]: [{ newText: '16000-23999' }] });
});
