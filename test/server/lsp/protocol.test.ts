import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { ErrorCodes, ResponseError } from 'vscode-languageserver';
import { PROGRAM, scratch } from '../../support/cli.js';
import { Client } from '../../support/client.js';
import { serve } from '../../support/editor.js';
import { example } from '../../support/lab.js';

const FILE = 'a.srtopo';

test('an editor that refuses every request is still served', async () => {
  const client = new Client(PROGRAM, scratch());
  onTestFinished(() => client.stop());
  const refused: string[] = [];
  client.connection.onRequest((method: string) => {
    refused.push(method);
    return new ResponseError(ErrorCodes.MethodNotFound, 'No.');
  });
  const workspace = {
    configuration: true,
    didChangeConfiguration: { dynamicRegistration: true },
    didChangeWatchedFiles: { dynamicRegistration: true },
  };
  await client.connection.sendRequest('initialize', { capabilities: { workspace } });
  await client.connection.sendNotification('initialized', {});
  await client.set(FILE, example('anycast'));

  expect(await client.ask('textDocument/codeLens', FILE)).not.toEqual([]);
  expect(await client.diagnostics(FILE)).toEqual([]);
  expect(refused.sort()).toEqual([
    'client/registerCapability',
    'client/registerCapability',
    'workspace/configuration',
  ]);
});

test('a file is the same however its URI is escaped, and can be changed in part', async () => {
  const client = await serve({ 'a+b.srtopo': 'node A\nnode B\nlink A -- B' });
  await client.diagnostics('a+b.srtopo', []);
  const uri = client.uri('a+b.srtopo').replace('%2B', '+');
  const range = { start: { line: 1, character: 5 }, end: { line: 1, character: 6 } };
  await client.connection.sendNotification('textDocument/didChange', {
    textDocument: { uri, version: 2 },
    contentChanges: [{ range, text: 'C' }],
  });

  await client.diagnostics('a+b.srtopo', ['unknown-name']);
  const symbols = await client.ask('textDocument/documentSymbol', '', { textDocument: { uri } });
  expect(symbols.map(({ name }: any) => name)).toEqual(['A', 'C', 'A -- B']);
});

test('a search for a symbol starts at a word, and may skip letters', async () => {
  const client = await serve({ [FILE]: 'node westCore1\nnode east_core\nnode score' });
  await client.diagnostics(FILE);
  const search = async (query: string) => {
    const symbols = await client.ask('workspace/symbol', FILE, { query });
    return symbols.map(({ name }: any) => name);
  };
  expect(await search('CORE')).toEqual(['westCore1', 'east_core']);
  expect(await search('wc1')).toEqual(['westCore1']);
  expect(await search('ore')).toEqual([]);
  expect(await search('')).toHaveLength(3);
});

test('a request for a delta of the colours gets them all', async () => {
  const client = await serve({ [FILE]: 'node A' });
  const { data } = await client.ask('textDocument/semanticTokens/full/delta', FILE);
  expect(data).toEqual([0, 5, 1, 0, 1]);
});

test.each([
  { shutDown: true, status: 0 },
  { shutDown: false, status: 1 },
])(
  'exit gives status $status when it is $shutDown that shutdown came first',
  async ({ shutDown, status }) => {
    const client = await serve({ [FILE]: 'node A' });
    if (shutDown) await client.connection.sendRequest('shutdown');
    const exited = once(client.process, 'exit');
    await client.connection.sendNotification('exit');
    expect(await exited).toEqual([status, null]);
  },
);
