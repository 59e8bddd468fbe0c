import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import {
  analyse,
  codes,
  example,
  expectFindings,
  findings,
  links,
  routers,
} from '../../support/lab.js';

const lab = `node S { msd 3 }
node A1 { srgb 1000-2000  loopback 10.0.0.11 sid 11  service vpn label 900 }
node A2 { srgb 2000-3000  loopback 10.0.0.12 sid 12  service vpn label 900 }
node T { loopback 10.0.0.30 sid 30 }
node Bare
node Island { loopback 10.0.0.40 sid 40 }
anycast G { prefix 10.0.0.100 sid 100  members A1, A2 }
link A1 -- T { from A1 { adj-sid 501 } }
link A2 -- T { from A2 { adj-sid 502 } }
link T -- Bare as x
link T -- Bare as y
${links('S-A1 S-A2')}`;
const common = `network { ca-srgb 2000-3000 }\n${lab}`;

test.each([
  [
    'adjacency-after-anycast',
    'path p from S via G, «A2 -> T»',
    'A1 has no V-LFIB entry for 502 and drops the packet. A2 finds 502 in its LFIB and sends the packet to T.',
  ],
  ['adjacency-after-anycast', 'path p from S via G, «T -> S»', "an adjacency label is T's alone"],
  ['adjacency-after-anycast', 'path p from S via G { service «vpn» }', 'none has a V-LFIB'],
  ['capsl-not-in-vlfib', 'path p from S via G, «A1»', 'A1 owns it'],
  ['no-label', 'path p from S via «Bare»', 'Bare has no SID'],
  ['no-label', 'path p from S via «sid 77», T', 'No prefix has index 77'],
  ['no-label', 'path p from S via «T ipv6»', 'T ipv6 has no SID'],
  ['not-adjacent', 'path p from S via «S -> T»', 'No link joins S and T'],
  ['not-adjacent', 'path p from S via T, «T -> Bare»', 'Pick one with "on"'],
  ['unknown-name', 'path p from S via T, T -> Bare on «z»', 'no link or LAN named z'],
  [
    'unknown-name',
    'path p from S via T { service «vpn» }',
    'T, where the path ends, has no service',
  ],
  ['segment-gap', 'path p from S via T, «A1 -> T»', 'the packet is at T'],
  ['msd-exceeded', 'path «p» from S via T, A1, T, A2', 'its MSD is 3'],
  ['path-broken', 'path «p» from S via Island', 'no route to 10.0.0.40/32'],
  ['path-broken', 'packet «p» at A1 labels 1100, 1030', 'no V-LFIB entry for 1030'],
])('%s: %s', (code, path, message) => {
  expect(expectFindings(common + path, code)[0]!.message).toContain(message);
});

test('ambiguous-label gives each member its due', () => {
  const [, finding] = expectFindings(
    `${lab.replace('anycast G', 'anycast «G»')}path p from S via G, «T»`,
    'anycast-srgb-mismatch',
    'ambiguous-label',
  );
  expect(finding!.message).toContain('1030 on A1 and 2030 on A2');
});

test('an index below 16 has no label after an anycast segment in the index scheme', () => {
  expectFindings(
    `network { anycast-scheme index }\n${lab}node Low { loopback 10.0.0.5 sid 5 }\nlink T -- Low\npath p from S via G, «Low»\npath q from S via Low`,
    'no-label',
  );
});

test('ca-srgb-mismatch says what each member does, and links the places', () => {
  const text = example('anycast').replace('srgb 1000-2000', 'srgb 1000-2000 ca-srgb 1990-2990');
  const { message, related } = findings(analyse(text)).find(
    finding => finding.code === 'ca-srgb-mismatch',
  )!;
  expect(message).toContain(
    "A1's CA-SRGB is 1990-2990, but the domain's is 2000-3000. A1 reads CAPSL 2030 (PE3) as index 40 and sends the packet to PE4. Each of A2, A3 and A4 reads 2030 as index 30",
  );
  expect(related!.map(({ span }) => text.slice(span.start, span.end))).toEqual([
    '2000-3000',
    'GroupA',
    'PE3',
    'PE2',
  ]);
});

test('a mismatch on an ingress says what it pushes', () => {
  const text = example('anycast').replace('sid 10 }', 'sid 10 ca-srgb 2010-3010 }');
  expect(
    findings(analyse(text)).find(finding => finding.code === 'ca-srgb-mismatch')!.message,
  ).toContain('PE1 pushes CAPSL 2040 for PE3 after GroupA');
});

test('several ingresses give one diagnostic for one cause', () => {
  expectFindings(
    `${routers('A B C')}node D\n${links('A-C B-C')}set Edge { members A, B }\npath p from Edge, C via «D»`,
    'no-label',
  );
});

test("a link's MSD overrides the node's", () => {
  expect(
    codes(
      `network { msd 0 }\n${routers('A B C')}link A -- B { from A { msd 1 } }\n${links('B-C')}path p from A via C`,
    ),
  ).toEqual([]);
});

test.each(readdirSync('examples').map(file => file.replace('.srtopo', '')))(
  'the example %s has just the diagnostics that its comments name',
  name => {
    const text = example(name);
    const analysis = analyse(text);
    const named = text.split('\n').flatMap(
      (line, i) =>
        /^\s*\/\/ ([a-z]+(?:-[a-z]+)+): /
          .exec(line)
          ?.slice(1)
          .map(code => `${i + 1} ${code}`) ?? [],
    );
    expect(
      findings(analysis).map(({ span, code }) => `${analysis.range(span).start.line} ${code}`),
    ).toEqual(named);
  },
);
