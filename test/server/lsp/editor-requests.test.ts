import { EventEmitter, once } from 'node:events';
import { expect, test, vi } from 'vitest';
import { runInSlices } from '../../../server/lsp/time-slices.js';
import { OTHER_EDITOR } from '../../support/capabilities.js';
import { example } from '../../support/lab.js';
import { RawClient } from '../../support/raw-client.js';

const DYNAMIC = { dynamicRegistration: true };
const WILLING = {
  workspace: {
    configuration: true,
    didChangeConfiguration: DYNAMIC,
    didChangeWatchedFiles: DYNAMIC,
    codeLens: { refreshSupport: true },
  },
};

test.each([
  { manner: 'never answers', response: undefined },
  { manner: 'answers null', response: { result: null } },
  { manner: 'answers with neither a result nor an error', response: {} },
])('an editor that $manner is still served', async ({ response }) => {
  const client = new RawClient();
  client.respond = () => response;
  await client.start(WILLING, example('anycast'));
  expect(await client.ask('codeLens')).not.toEqual([]);
  expect((await client.heard('textDocument/publishDiagnostics')).diagnostics).toEqual([]);
});

test('an editor that never says that it is initialized is still served', async () => {
  const client = new RawClient();
  await client.request('initialize', { capabilities: WILLING });
  client.open(example('anycast'));
  expect(await client.ask('codeLens')).not.toEqual([]);
});

test('settings that come late still count, and the lenses are refreshed', async () => {
  const client = new RawClient();
  await client.start(WILLING, example('anycast'));
  expect(await client.ask('codeLens')).not.toEqual([]);
  const { id } = await client.until(({ method }) => method === 'workspace/configuration');
  client.send({ id, result: [{ codeLens: false }] });
  await client.heard('workspace/codeLens/refresh');
  expect(await client.ask('codeLens')).toEqual([]);
});

test('a late answer does not undo newer settings', async () => {
  const client = new RawClient();
  await client.start(WILLING, example('anycast'));
  const { id } = await client.until(({ method }) => method === 'workspace/configuration');
  client.notify('workspace/didChangeConfiguration', { settings: { srtopo: { codeLens: false } } });
  client.send({ id, result: [{ codeLens: true }] });
  expect(await client.ask('codeLens')).toEqual([]);
});

test.each([null, {}])('after a change with the settings %j, they are asked for', async settings => {
  const client = new RawClient();
  client.respond = () => ({ result: [{}] });
  await client.start(OTHER_EDITOR, example('anycast'));
  expect(await client.ask('codeLens')).not.toEqual([]);

  client.respond = () => ({ result: [{ codeLens: false }] });
  client.notify('workspace/didChangeConfiguration', { settings });
  await client.heard('workspace/inlayHint/refresh');
  expect(await client.ask('codeLens')).toEqual([]);
  expect(client.methodsHeard()).not.toContain('client/registerCapability');
  expect(client.methodsHeard()).not.toContain('workspace/codeLens/refresh');
});

test('long work ends though its progress notice is not granted, and a late notice is closed', async () => {
  const editor = new EventEmitter();
  const createWorkDoneProgress = vi.fn(() => once(editor, 'grant').then(([reporter]) => reporter));
  function* task() {
    while (createWorkDoneProgress.mock.calls.length === 0) yield { what: 'Counting', done: 1 };
    return 'finished';
  }
  const connection: any = { window: { createWorkDoneProgress } };
  expect(await runInSlices(task(), { connection, isStale: () => false })).toBe('finished');

  const reporter = { begin: vi.fn(), report: vi.fn(), done: vi.fn() };
  editor.emit('grant', reporter);
  await vi.waitFor(() => expect(reporter.done).toHaveBeenCalledOnce());
  expect(reporter.begin).toHaveBeenCalledOnce();
});
