import { expect, test } from 'vitest';
import { SymbolKind } from 'vscode-languageserver';
import { lines } from '../../support/diagnostics.js';
import { serve } from '../../support/editor.js';

const MAIN = 'main.srtopo';

test('an area and an algorithm are coloured alike, and not as a node of the same name', async () => {
  const client = await serve({ [MAIN]: lines('node A', 'area A { members A }', 'flex-algo 128') });
  const { data } = await client.ask('textDocument/semanticTokens/full', MAIN);
  const types = data.filter((_: number, i: number) => i % 5 === 3);
  const [node, area] = types;
  expect(area).not.toBe(node);
  expect(types).toEqual([node, area, node, area]);
});

test('the outline gives each new declaration its kind', async () => {
  const client = await serve({ [MAIN]: lines('area 0', 'leak 0 -> 1', 'flex-algo 128') });
  expect(await client.ask('textDocument/documentSymbol', MAIN)).toMatchObject([
    { name: '0', kind: SymbolKind.Module },
    { name: '0 -> 1', kind: SymbolKind.Operator },
    { name: 'algo 128', kind: SymbolKind.Struct },
  ]);
});
