import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { srtopoIn } from '../support/cli.js';
import { writeFiles } from '../support/write-files.js';
import { Editor } from './editor.js';

const PATIENTLY = { timeout: 60_000 };
const editor = new Editor();
beforeAll(async () => {
  await editor.start();
  writeFiles(editor.folder, {
    'a-main.srtopo': 'import "./a-parts/core.srtopo"\n\npath p from A via B\n',
    'a-parts/core.srtopo': 'node A\nnode B { loopback 10.0.0.2/32 sid 2 no-php }\nlink A -- B\n',
  });
  await editor.load();
  await editor.command('View: Show Explorer');
});
afterAll(() => editor.stop());

const lenses = async () =>
  (await editor.page.locator('.codelens-decoration').allInnerTexts()).join('\n');

async function renameInExplorer(name: string, newName: string) {
  await editor.inExplorer(name).click();
  await editor.page.keyboard.press('F2');
  await editor.page.locator('.explorer-folders-view input').fill(newName);
  await editor.page.keyboard.press('Enter');
  // The editor asks before an extension may edit along with a move.
  await editor.page.getByRole('button', { name: 'OK', exact: true }).click();
  await editor.inExplorer(newName).waitFor();
}

test('renaming a folder or a file in the explorer updates the import', async () => {
  await editor.open('a-main.srtopo');
  await expect.poll(lenses, PATIENTLY).toContain('✓ [16002]');

  await renameInExplorer('a-parts', 'a-site');
  await expect.poll(() => editor.text(), PATIENTLY).toContain('"./a-site/core.srtopo"');
  await editor.open('a-site/core.srtopo');
  await editor.page.locator('.statusbar').getByText('Part of a-main.srtopo').waitFor();

  await renameInExplorer('core.srtopo', 'routers.srtopo');
  await editor.open('a-main.srtopo');
  await expect.poll(() => editor.text(), PATIENTLY).toContain('"./a-site/routers.srtopo"');
  await expect.poll(lenses, PATIENTLY).toContain('✓ [16002]');
  await editor.command('File: Save All');
  await expect
    .poll(() => readFileSync(join(editor.folder, 'a-main.srtopo'), 'utf8'), PATIENTLY)
    .toContain('routers');
  expect(srtopoIn(editor.folder, 'check', 'a-main.srtopo').status).toBe(0);
});

test('the tick, the label and the size go when the only import does, tab or no tab', async () => {
  const status = editor.page.locator('.statusbar-item[id$="srtopo.network"]');
  await expect.poll(() => editor.text(), PATIENTLY).toContain('16002');
  rmSync(join(editor.folder, 'a-site'), { recursive: true });
  await editor.page.locator('.squiggly-error').first().waitFor();
  await expect.poll(lenses, PATIENTLY).not.toMatch(/✓|16002/);
  await expect.poll(() => editor.text(), PATIENTLY).not.toContain('16002');
  await expect.poll(() => status.getAttribute('aria-label'), PATIENTLY).toContain('in 1 file');
});

test('a rename that cannot be whole says why, and where', async () => {
  await editor.open('typo.srtopo', 'node West\nnode East\nlink West - East\n');
  await editor.goTo(2, 7);
  await editor.page.keyboard.press('F2');
  await editor.page.locator('input.rename-input').fill('North');
  await editor.page.keyboard.press('Enter');
  await editor.page.getByText('East at typo.srtopo:3').filter({ visible: true }).first().waitFor();
  expect(await editor.text()).toContain('node East');
});
