import { execFileSync } from 'node:child_process';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Editor } from './editor.js';
import { commitAll } from './programs.js';

const editor = new Editor();
beforeAll(async () => {
  await editor.start();
  commitAll(editor.folder);
  await editor.load();
});
afterAll(() => editor.stop());

test('a list is found by picking nodes in the panel, walked, and inserted', async () => {
  await editor.open('failures.srtopo');
  await editor.openPanel();
  await editor.press('Find a list');
  for (const name of ['S', 'X', 'T']) await editor.node(name).click();
  await expect.poll(() => editor.summary()).toContain('Z, X from S: [5003]');
  await editor.press('Insert as path');
  await expect
    .poll(() => editor.text())
    .toContain('path S-to-X from S via Z, X { expect avoids T }');
  await editor.press('Find a list');
});

test('the comparison with the last commit draws the old and the new walk', async () => {
  await editor.goTo(18, 14);
  await editor.page.keyboard.type(' metric 100');
  await editor.command('srtopo: Compare with Last Commit');
  await expect
    .poll(() => editor.panel.locator('.comparison').innerText())
    .toContain('by link S -- T: metric 10 → 100');
  await editor.press('S to T');
  await expect
    .poll(() => editor.summary())
    .toContain('now: [5002] · 1 route · delivered at T (at the last commit: []');
  expect(await editor.panel.locator('.ghost').count()).toBe(1);
  await editor.press('Last commit');
  await expect.poll(() => editor.panel.locator('.ghost').count()).toBe(4);
});

/** Only those of this editor's own copy of the extension. */
function languageServerPids() {
  const processes = execFileSync('ps', ['-eo', 'pid,args'], { encoding: 'utf8' }).split('\n');
  return processes
    .filter(line => line.includes(editor.extension) && line.includes('srtopo.cjs lsp'))
    .map(line => parseInt(line));
}

test('when the server dies, the editor says so and restarts it, and the panel recovers', async () => {
  await editor.press('Close the comparison');
  const servers = languageServerPids();
  expect(servers).toHaveLength(1);
  process.kill(servers[0]!, 'SIGKILL');
  await editor.page.locator('.notification-toast', { hasText: 'is being restarted' }).waitFor();
  await editor.goTo(4, 25);
  await editor.page.keyboard.type(', X');
  await expect.poll(() => editor.summary()).toContain('delivered at X');
  expect(await editor.panel.locator('.notices').innerText()).not.toContain('has stopped');
});
