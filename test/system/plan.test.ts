import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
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
  const insert = editor.panel.getByRole('button', { name: 'Insert as path' });
  await insert.dblclick({ delay: 80 });
  await expect.poll(() => editor.notices()).toContain('Inserted the path S-to-X.');
  await editor.settled();
  await editor.field('Avoid').fill('S -- Z');
  await expect.poll(() => editor.summary()).toMatch(/^X from S/);
  await insert.click();
  await expect.poll(() => editor.notices()).toContain('Inserted the path S-to-X-2.');
  await editor.command('View: Focus First Editor Group');
  await editor.command('File: Save');
  const inserted = () =>
    readFileSync(join(editor.folder, 'failures.srtopo'), 'utf8').match(/^path S-to.*/gm);
  await expect
    .poll(inserted)
    .toEqual([
      'path S-to-X from S via Z, X { expect avoids T }',
      'path S-to-X-2 from S via X { expect avoids S -- Z }',
    ]);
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

test('the comparison follows edits, stays with its file, and comes back after a reload', async () => {
  const comparison = () => editor.panel.locator('.comparison').allInnerTexts();
  await editor.goTo(18, 25);
  await editor.page.keyboard.type('0');
  await expect.poll(comparison).toEqual([expect.stringContaining('metric 10 → 1000')]);
  await editor.command('File: Save');
  await editor.open('anycast.srtopo');
  await expect.poll(() => editor.summary()).toContain('toPE3 from PE1');
  expect(await comparison()).toEqual([]);
  await editor.open('failures.srtopo');
  await expect.poll(() => editor.summary()).toContain('at the last commit:');
  await editor.reload();
  await expect.poll(() => editor.summary()).toMatch(/^to T from S, at the last commit:/);

  const examples = editor.panel.locator('.causes .chip');
  const listed = await examples.count();
  await editor.panel
    .getByRole('button', { name: /^and \d+ more$/ })
    .first()
    .click();
  expect(await examples.count()).toBeGreaterThan(listed);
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
  await expect.poll(languageServerPids).toHaveLength(1);
  const servers = languageServerPids();
  process.kill(servers[0]!, 'SIGKILL');
  await editor.page.locator('.notification-toast', { hasText: 'is being restarted' }).waitFor();
  await editor.goTo(4, 25);
  await editor.page.keyboard.type(', X');
  await expect.poll(() => editor.summary()).toContain('delivered at X');
  expect(await editor.panel.locator('.notices').innerText()).not.toContain('has stopped');
});
