import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { CONFIGS } from '../support/import-samples.js';
import { writeFiles } from '../support/write-files.js';
import { Editor } from './editor.js';

const editor = new Editor();
beforeAll(async () => {
  await editor.start();
  writeFiles(join(editor.folder, 'routers'), CONFIGS);
  await editor.load();
});
afterAll(() => editor.stop());

test("a folder is imported from the explorer's menu", async () => {
  await editor.command('View: Show Explorer');
  await editor.inExplorer('routers').click({ button: 'right' });
  await editor.page.getByRole('menuitem', { name: 'Import Network' }).click({ delay: 300 });
  await editor.acceptPath('routers.srtopo');
  await editor.page.locator('.notification-toast', { hasText: 'Imported 5 nodes' }).waitFor();
  await expect.poll(() => editor.text()).toContain('node eos {');
});

test('and exported again', async () => {
  await editor.command('srtopo: Export Network');
  await editor.pick('containerlab', 'containerlab');
  await editor.acceptPath('routers-containerlab');
  const config = join(editor.folder, 'routers-containerlab', 'jun', 'frr.conf');
  await expect.poll(() => existsSync(config)).toBe(true);
});
