/** Every view of a path shows the same verdict. */
import { expect, test } from 'vitest';
import { svgDocument } from '../../../language/diagram/svg.js';
import { scratch, srtopoIn } from '../../support/cli.js';
import { serve } from '../../support/editor.js';
import { linkedRouters, withSettings } from '../../support/planning.js';

const FILE = 'lab.srtopo';
const WHOLE = { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } };
const net = withSettings(linkedRouters('A-B B-C A-X:50 X-C:50'), { C: 'service vpn label 800' });

async function views(text: string) {
  const client = await serve({ [FILE]: text });
  await client.diagnostics(FILE);
  const [lens] = await client.ask('textDocument/codeLens', FILE);
  const hints = await client.ask('textDocument/inlayHint', FILE, { range: WHOLE });
  const { scene } = await client.ask('srtopo/scene', FILE);
  const hover = await client.at('hover', FILE, ' |p ');
  const folder = scratch({ [FILE]: text });
  const walk = srtopoIn(folder, 'walk', FILE);
  return {
    hints,
    walk,
    hover: hover.contents.value,
    shown: {
      lens: lens.command.title,
      panel: svgDocument(scene),
      text: walk.stdout,
      svg: srtopoIn(folder, 'walk', FILE, '--format', 'svg').stdout,
    },
  };
}

/** Without an SVG's tags, and with its wrapped lines joined. */
const words = (text: string) => text.replace(/(?:\s|<[^>]*>)+/g, ' ');

test('a sound path is ticked everywhere', async () => {
  const { shown, hints } = await views(`${net}path p from A via C { expect visits B }`);
  for (const text of Object.values(shown)) expect(text).toContain('✓');
  expect(hints.map((hint: any) => hint.label)).toEqual(['16003']);
});

test.each([
  ['the MSD is exceeded', '✕', 'network { msd 0 }\npath p from A via C'],
  ['an expectation fails', '✕', 'path p from A via C { expect avoids B }'],
  ['the network has an error (out-of-range)', '⚠', 'network { metric 0 }\npath p from A via C'],
  ['the network may be incomplete', '⚠', 'import "gone.srtopo"\npath p from A via C'],
])('no view has a tick where %s', async (reason, mark, declarations) => {
  const { shown, hints, hover, walk } = await views(net + declarations);
  for (const text of Object.values(shown)) {
    expect(text).not.toContain('✓');
    expect(words(text)).toContain(reason);
  }
  expect(hover).toContain(reason);
  expect(hints).toMatchObject([
    { label: `16003 ${mark}`, tooltip: expect.stringContaining(reason) },
  ]);
  expect(walk.status).toBe(0);
});

test('the labels below a service label are named wherever the outcome is', async () => {
  const text = `${net}packet p at B labels 16003, 800, 99, 98`;
  const { shown, hover } = await views(text);
  for (const view of [...Object.values(shown), hover.replaceAll('\\', '')]) {
    expect(view).not.toContain('✓');
    expect(words(view)).toContain('delivered at C with [99, 98] left');
  }
  const json = srtopoIn(scratch({ [FILE]: text }), 'walk', FILE, '--format', 'json');
  expect(json.status).toBe(0);
  expect(JSON.parse(json.stdout).paths[0].outcomes).toEqual([
    {
      node: 'C',
      result: 'delivered',
      reason: 'a service label ends the walk at C, with [99, 98] left below it',
    },
  ]);
});

test('walk tries "survives any" before it ticks', () => {
  const walk = (text: string) => srtopoIn(scratch({ [FILE]: text }), 'walk', FILE).stdout;
  const path = 'path p from A via C { expect survives any link }';
  expect(walk(net + path)).toContain('✓ delivered at C');
  expect(walk(linkedRouters('A-C') + path)).toContain('⚠ delivered at C, but an expectation fails');
});

test('a path past a limit has a lens that says so', async () => {
  const client = await serve({ [FILE]: `${net}path p from A via ${'B, C, '.repeat(128)}B` });
  const [lens] = await client.ask('textDocument/codeLens', FILE);
  expect(lens.command.title).toBe(
    '✕ a limit is exceeded · p is 257 deep, over the stack depth limit of 255, so it is not walked.',
  );
});

test('the editor hears when the verdict on the network is known', async () => {
  const client = await serve({ [FILE]: net });
  await client.diagnostics(FILE);
  const heard: string[] = [];
  client.connection.onNotification('srtopo/changed', () => {
    heard.push(client.published.has(client.uri(FILE)) ? 'after the check' : 'before it');
  });
  await client.set(FILE, `${net}path p from A via A -> B { expect survives any link }`);
  await client.diagnostics(FILE, ['expectation-failed']);
  const { verdict } = await client.ask('srtopo/network', FILE);
  expect(verdict).toEqual({ kind: 'errors', count: 1 });
  expect(heard.at(-1)).toBe('after the check');
});

test.each([
  ['ip-only', 'M is IP-only'],
  ['host', 'M is a host'],
])('a member that is %s has no V-LFIB because it reads no labels', async (role, cause) => {
  const client = await serve({
    [FILE]: `network { ca-srgb 2000-3000 }\nnode M { ${role} }
      anycast G { prefix 10.1.0.1/32 sid 9  members M }`,
  });
  const hover = await client.at('hover', FILE, 'node |M');
  expect(hover.contents.value).toContain(`No V-LFIB: ${cause}, so it reads no labels.`);
});
