import { expect, test } from 'vitest';
import { LSPErrorCodes, SymbolKind } from 'vscode-languageserver';
import { EXTENSION, OTHER_EDITOR } from '../../support/capabilities.js';
import { example } from '../../support/lab.js';
import { RawClient } from '../../support/raw-client.js';

const TEXT = `// Two routers,
// and a path that fails.
node Alpha { loopback 10.0.0.1 sid 1 }
node Beta {
  loopback 10.0.0.2 sid 2
  service vpn label 30000
}
node Gamma { loopback 10.0.0.3 sid 2 }
link Alpha -- Beta
link Beta -- Gamma
path p from Alpha via Beta { expect survives Alpha -- Beta }
`;
const ALL = { start: { line: 0, character: 0 }, end: { line: 11, character: 0 } };
const ON_ALPHA = { position: { line: 8, character: 6 } };

async function serve(capabilities: object, text = TEXT) {
  const client = new RawClient();
  client.respond = () => ({ result: null });
  const offered = await client.start(capabilities, text);
  const actions = (only?: string[]) =>
    client.ask('codeAction', { range: ALL, context: { diagnostics: [], only } });
  return { client, offered, actions };
}

function keysOf(items: object[]) {
  return [...new Set(items.flatMap(Object.keys))].sort();
}

test('an editor that declares nothing gets only the plainest forms', async () => {
  const { client, offered, actions } = await serve({});
  expect(offered).toMatchObject({ renameProvider: true, codeActionProvider: true });
  expect(keysOf(await client.ask('definition', ON_ALPHA))).toEqual(['range', 'uri']);
  expect(await actions()).toEqual([]);

  const { contents } = await client.ask('hover', ON_ALPHA);
  expect(contents.kind).toBe('plaintext');
  expect(contents.value).toMatch(/^Alpha · SRGB [^*|&\\]+$/);

  const symbols = await client.ask('documentSymbol');
  expect(keysOf(symbols)).toEqual(['containerName', 'kind', 'location', 'name']);
  expect(symbols[2]).toMatchObject({ name: 'vpn', containerName: 'Beta' });
  const { result: found } = await client.request('workspace/symbol', { query: '' });
  const kinds = [...symbols, ...found].map(({ kind }) => kind);
  expect(Math.max(...kinds)).toBeLessThanOrEqual(SymbolKind.Array);

  const published = await client.heard('textDocument/publishDiagnostics');
  expect(keysOf([published])).toEqual(['diagnostics', 'uri']);
  expect(keysOf(published.diagnostics)).toEqual(['code', 'message', 'range', 'severity', 'source']);
  expect(client.methodsHeard()).toEqual(['textDocument/publishDiagnostics']);
});

test('the extension gets the richest forms', async () => {
  const { client, offered, actions } = await serve(EXTENSION);
  expect(offered.renameProvider).toEqual({ prepareProvider: true });
  expect(offered.executeCommandProvider).toBeUndefined();
  expect(await client.ask('definition', ON_ALPHA)).toMatchObject([{ targetUri: client.uri }]);
  expect((await client.ask('hover', ON_ALPHA)).contents.value).toContain('**Alpha**');
  expect((await client.ask('documentSymbol'))[1].children).toMatchObject([{ name: 'vpn' }]);
  expect(keysOf(await actions())).toContain('isPreferred');
  expect((await client.ask('codeLens'))[0].command.command).toBe('srtopo.preview');

  const { version, diagnostics } = await client.heard('textDocument/publishDiagnostics');
  expect(version).toBe(1);
  expect(keysOf(diagnostics)).toEqual(
    expect.arrayContaining(['codeDescription', 'relatedInformation']),
  );
  expect(client.methodsHeard()).toContain('srtopo/changed');
});

test("another editor's lens runs on the server, and tells of the path", async () => {
  const { client, offered } = await serve(OTHER_EDITOR);
  const [{ command }] = await client.ask('codeLens');
  expect(offered.executeCommandProvider.commands).toContain(command.command);
  expect(await client.request('workspace/executeCommand', command)).toMatchObject({ result: null });
  expect((await client.heard('window/showMessage')).message).toMatch(/^p, path\n\nLeaves Alpha/);
});

test('another editor is offered edits, and no action that needs the panel', async () => {
  const forExtension = await (await serve(EXTENSION)).actions();
  expect(keysOf(forExtension)).toContain('command');

  const { actions } = await serve(OTHER_EDITOR);
  const all = await actions();
  expect(keysOf(all)).toEqual(['diagnostics', 'edit', 'kind', 'title']);
  expect(await actions(['refactor', 'quickfix'])).toEqual(all);
  expect(await actions([''])).toEqual(all);
  expect(await actions(['source.organizeImports', 'quickfix.other', 'quick'])).toEqual([]);
});

test('without literals, a fix is a command, which is refused once the text has moved', async () => {
  const { client, actions } = await serve({ workspace: { applyEdit: true } });
  const commands = await actions();
  expect(keysOf(commands)).toEqual(['arguments', 'command', 'title']);
  const [fix] = commands;
  expect(await client.request('workspace/executeCommand', fix)).toMatchObject({ result: null });
  const { edit } = await client.heard('workspace/applyEdit');
  expect(edit.changes[client.uri]).toMatchObject([{ newText: '3' }]);

  client.change({ text: `\n${TEXT}` });
  expect((await client.request('workspace/executeCommand', fix)).error).toEqual({
    code: LSPErrorCodes.RequestFailed,
    message: 'The file has changed, and the fix no longer applies.',
  });
});

test('kinds, limits and formats are those that the editor lists', async () => {
  const { client, offered } = await serve({
    textDocument: {
      hover: { contentFormat: ['plaintext', 'markdown'] },
      documentSymbol: { symbolKind: { valueSet: [SymbolKind.Function] } },
      foldingRange: { rangeLimit: 1 },
      semanticTokens: { requests: { full: true }, tokenTypes: ['function'], tokenModifiers: [] },
    },
  });
  expect((await client.ask('hover', ON_ALPHA)).contents.kind).toBe('plaintext');
  const kinds = (await client.ask('documentSymbol')).map(({ kind }: any) => kind);
  expect(new Set(kinds)).toEqual(new Set([SymbolKind.Function]));
  expect(await client.ask('foldingRange')).toHaveLength(1);
  expect(offered.semanticTokensProvider).toMatchObject({
    legend: { tokenTypes: ['function'], tokenModifiers: [] },
    full: true,
  });
  expect((await client.ask('semanticTokens/full')).data).toEqual([10, 5, 1, 0, 0]);
});

test('a fold has no kind that the editor does not list', async () => {
  const foldingRange = { foldingRangeKind: { valueSet: ['region'] } };
  const { client } = await serve({ textDocument: { foldingRange } });
  expect(await client.ask('foldingRange')).toContainEqual({ startLine: 0, endLine: 1 });
});

test('positions are in UTF-16, though the editor prefers UTF-8, and the server says so', async () => {
  const { client, offered } = await serve(OTHER_EDITOR, 'node "😀é"\rnode B\r\nlink "😀é" -- B');
  expect(offered.positionEncoding).toBe('utf-16');
  const range = await client.ask('prepareRename', { position: { line: 2, character: 14 } });
  expect(range).toEqual({ start: { line: 2, character: 14 }, end: { line: 2, character: 15 } });
});

test('a search for a symbol waits until the folders have been read', async () => {
  const client = new RawClient({ 'a/b/c/d/e/f/g/h.srtopo': 'node Deep' });
  const rootUri = client.uri.replace('/a.srtopo', '');
  client.send(
    { id: 'start', method: 'initialize', params: { rootUri, capabilities: {} } },
    { id: 'search', method: 'workspace/symbol', params: { query: 'Deep' } },
  );
  expect((await client.responseTo('search')).result).toMatchObject([{ name: 'Deep' }]);
});

test('no mark is left in any plain hover of an example', async () => {
  const text = example('anycast');
  const { client } = await serve({}, text);
  const words = text
    .split('\n')
    .flatMap((row, line) =>
      [...row.matchAll(/\w+/g)].map(({ index }) => ({ line, character: index })),
    );
  const hovers = [];
  for (const position of words) hovers.push(await client.ask('hover', { position }));
  const all = hovers.map(hover => hover?.contents.value).join('\n');
  expect(all).toContain('V-LFIB');
  expect(all).not.toMatch(/[*`\\]|&nbsp;|:--|^\||^---/m);
});
