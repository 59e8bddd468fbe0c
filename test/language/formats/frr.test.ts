import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { exportNetwork, loadExporter } from '../../../language/formats/export/export.js';
import { factsOf, imported } from '../../support/imports.js';
import { analyse } from '../../support/lab.js';

async function exported(text: string, target: 'frr' | 'containerlab' = 'frr') {
  const checked = { engine: analyse(text).engine, findings: [], partial: false };
  const { content, refusals, notes } = exportNetwork(checked, await loadExporter(target));
  const files = Object.fromEntries(content as Map<string, string>);
  return { files, refusals, notes: [...notes].join('\n') };
}

/** Routers A, B, C and so on, with the SIDs 1, 2, 3. Each text follows its loopback's SID. */
const routers = (...settings: string[]) =>
  settings
    .map((more, i) => `node ${'ABCDE'[i]} { loopback 192.0.2.${i + 1} sid ${i + 1} ${more} }\n`)
    .join('');

const OTHER_SRGB = 'srgb 30000-30999';
const LINE = 'link A -- B\nlink B -- C\n';
const SQUARE = 'link A -- B\nlink A -- C\nlink B -- D\nlink C -- D\n';
const TRIANGLE = `${LINE}link A -- C { metric 20 }\n`;
const DETOUR = 'link A -- B\nlink B -- D\nlink A -- C { metric 15 }\nlink C -- D\n';

test('IS-IS comes before the metrics, and forwarding, MPLS and TI-LFA are on', async () => {
  const { files, notes } = await exported(
    `${routers('', '', '')}${LINE}node D { ip-only }\nlink C -- D`,
  );
  expect(files['B.conf']).toMatch(/^ip forwarding$[^]*^router isis 1$[^]*^interface lo$/m);
  expect(files['B.conf']!.match(/ti-lfa node-protection link-fallback/g)).toHaveLength(2);
  expect(files['B.conf']!.match(/mpls enable/g)).toHaveLength(3);
  expect(files['D.conf']).not.toMatch(/ti-lfa|mpls/);
  expect(notes).toContain('a result "during repair" is not promised');
  expect(notes).not.toContain('The SRGBs differ');
});

test('a note warns of TI-LFA across unequal SRGBs', async () => {
  const { notes } = await exported(routers('', '', OTHER_SRGB) + LINE);
  expect(notes).toContain('The SRGBs differ, so a TI-LFA backup');
});

test.each([
  ['srlb 100000-165535', 'its SRLB has more than the 65535 labels'],
  ['srlb 100000-100000', 'its SRLB has one label'],
  ['srgb 15500-17000', "overlaps FRRouting's default SRLB"],
  ['prefix 10.0.0.0/8 metric 16777216', 'a prefix metric of 16777216'],
  ['prefix 0.0.0.0/0', 'takes no 0.0.0.0/0'],
  ['prefix 240.0.0.1', 'takes no 240.0.0.1/32'],
])('a router with %s is refused', async (setting, reason) => {
  const { files, refusals } = await exported(routers(setting, 'srlb 100000-165534'));
  expect(refusals).toEqual([expect.stringContaining(reason)]);
  expect(Object.keys(files)).toEqual(['B.conf']);
});

test('a no-php anycast SID is refused for IPv4, where its owners would pass it round', async () => {
  const design = (prefix: string) =>
    `${routers('', '', '')}${LINE}anycast G { prefix ${prefix} sid 9  members A no-php, C }`;
  expect((await exported(design('192.0.2.9'))).refusals).toEqual([
    expect.stringMatching(/node A .* no-php on the anycast prefix 192.0.2.9/),
  ]);
  expect((await exported(design('2001:db8::9'))).refusals).toEqual([]);
});

test('a link with the maximum metric forms no adjacency, and is read back', async () => {
  const text = `${routers('', '')}link A -- B { metric 16777215 }`;
  const { files, refusals, notes } = await exported(text);
  expect(refusals).toEqual([]);
  expect(files['A.conf']).toMatch(/interface eth1\n( .*\n)* isis passive/);
  expect(notes).toContain('A -- B is passive');
  expect(imported(files).facts).toEqual(factsOf(analyse(text).network));
});

test.each(['link A -- B { from A { metric 16777215 } }', 'lan L { members A metric 16777215, B }'])(
  'the maximum metric in one direction is refused: %s',
  async link => {
    expect((await exported(routers('', '') + link)).refusals).toEqual([
      expect.stringMatching(/node A .* still route over its metric of 16777215/),
    ]);
  },
);

test("a list starts with a lone next hop's SID, so that the label after it can be that hop's", async () => {
  const { files, refusals, notes } = await exported(
    `${routers('', OTHER_SRGB, '')}${LINE}path p from A via C, B`,
  );
  expect(refusals).toEqual([]);
  expect(files['A.conf']!.match(/(?<=mpls label ).*/g)).toEqual(['16002', '30003', '16002']);
  expect(notes).toContain("The list of p from A starts with its next hop's SID");
});

test("a list keeps the ingress's label where that is popped, and a note tells of failures", async () => {
  const { files, refusals, notes } = await exported(
    `${routers('', OTHER_SRGB, OTHER_SRGB, '')}${SQUARE}path p from A via B`,
  );
  expect(refusals).toEqual([]);
  expect(files['A.conf']!.match(/mpls label.*/g)).toEqual(['mpls label 16002']);
  expect(notes).toContain('wrong first label if a failure turns it to C');
});

const there = (times: number) => Array(times).fill('B, C').join(', ');
const SIX = 'loopback 2001:db8::3 sid 33';

test.each([
  [routers('', OTHER_SRGB, '', '') + SQUARE, 'D', 'No one list is right for all'],
  [routers('', 'explicit-null', '') + LINE, 'B, C', 'but B must get 0'],
  [routers('', `no-php ${OTHER_SRGB}`, '') + LINE, 'C', 'No php SID of B'],
  [routers('', OTHER_SRGB, SIX) + LINE, 'C ipv6', 'No php SID of B'],
  [routers('', '', SIX) + LINE, 'B, C ipv6', 'only if they are of one family'],
  [routers('', '', '') + LINE, `${there(8)}, B`, 'it has 17 labels'],
  [routers('', '', '') + TRIANGLE, 'C', 'at A, FRRouting takes the label of C off towards B too'],
  [`${routers('', '', '', '')}${TRIANGLE}link C -- D`, 'D, C, A', 'at C, FRRouting takes'],
  [
    `${routers('', '', '')}${LINE}anycast G { prefix 192.0.2.9 sid 9  members B metric 50, C }`,
    'G',
    'through B to a cheaper owner',
  ],
  [
    routers('', 'prefix 192.0.2.9 sid 9', '') + LINE,
    'B, sid 9',
    'at B, FRRouting does not pop its own label',
  ],
  [
    routers('', '', OTHER_SRGB, '') + DETOUR,
    'D { expect survives any link }',
    'the loss of A -- B. Then FRRouting pushes the first label, 16004, unchanged, but C must get 30004',
  ],
  [
    routers('', OTHER_SRGB, '', '') + DETOUR,
    'D { expect survives B }',
    'the loss of B. Then it needs another first hop',
  ],
])('a path that FRRouting would not follow is refused: %#', async (network, via, reason) => {
  const { files, refusals } = await exported(`${network}\npath p from A via ${via}`);
  expect(refusals).toEqual([expect.stringContaining(reason)]);
  expect(refusals[0]).toContain('The path p from A');
  expect(files['A.conf']).not.toContain('segment-list');
});

test.each([
  [routers('', '', '') + LINE, there(8)],
  [routers('', '', 'no-php') + TRIANGLE, 'C'],
  [routers('', '', '', OTHER_SRGB) + DETOUR, 'D { expect survives any link }'],
  [
    `${routers('', OTHER_SRGB, '', '')}${LINE}link B -- D\nlink C -- D\n`,
    'D { expect survives B -- D }',
  ],
])('its near miss is exported: %#', async (network, via) => {
  const { files, refusals } = await exported(`${network}path p from A via ${via}`);
  expect(refusals).toEqual([]);
  expect(files['A.conf']).toContain('segment-list p');
});

test('a wrong entry that no path uses gets a note', async () => {
  const { refusals, notes } = await exported(routers('', '', '') + TRIANGLE);
  expect(refusals).toEqual([]);
  expect(notes).toContain('At A, FRRouting takes the label of C off towards B too');
});

test('no route is written from an endpoint to itself', async () => {
  const { files, notes } = await exported(
    `${routers('', '', '')}${LINE}path p from A via C { destination 192.0.2.3/32 }`,
  );
  expect(files['A.conf']).not.toContain('ip route ');
  expect(notes).toContain('No static route steers 192.0.2.3/32');
});

test("containerlab gets no node with its own machine's name, and no interface that it lacks", async () => {
  const text = 'node host\nnode B\nnode H { host }\nlink host -- B\nlink B -- H';
  const { files } = await exported(text, 'containerlab');
  const { nodes, links } = parse(files['srtopo.clab.yml']!).topology;
  const [container = ''] = Object.keys(nodes);
  expect(container).toMatch(/^host.+/);
  expect(links).toEqual([{ endpoints: [`${container}:eth1`, 'B:eth1'] }]);
  expect(nodes[container].binds).toContain('host/frr.conf:/etc/frr/frr.conf');
  expect(nodes.B.exec.join()).not.toContain('eth2');
});
