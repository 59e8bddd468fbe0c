import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { CONFIGS } from '../support/imports.js';
import { Editor } from './editor.js';

const editor = new Editor();
beforeAll(async () => {
  await editor.start();
  for (const [file, text] of Object.entries(CONFIGS)) {
    mkdirSync(dirname(join(editor.folder, 'routers', file)), { recursive: true });
    writeFileSync(join(editor.folder, 'routers', file), text);
  }
  await editor.load();
});
afterAll(() => editor.stop());

test("a folder is imported from the explorer's menu", async () => {
  await editor.command('View: Show Explorer');
  await editor.page
    .locator('.explorer-folders-view')
    .getByText('routers', { exact: true })
    .click({ button: 'right' });
  await editor.page.getByRole('menuitem', { name: 'Import Network' }).click({ delay: 300 });
  await editor.acceptPath('routers.srtopo');
  await editor.page.locator('.notification-toast', { hasText: 'Imported 5 nodes' }).waitFor();
  await expect.poll(() => editor.text()).toContain('node eos {');
});

test('and exported again', async () => {
  await editor.command('srtopo: Export Network');
  await editor.pick('containerlab', 'containerlab');
  await editor.acceptPath('routers-containerlab');
  await expect
    .poll(() => existsSync(join(editor.folder, 'routers-containerlab', 'jun', 'frr.conf')))
    .toBe(true);
});
