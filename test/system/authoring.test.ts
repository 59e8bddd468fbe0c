import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { example } from '../support/lab.js';
import { writeFiles } from '../support/write-files.js';
import { Editor } from './editor.js';

const editor = new Editor();
beforeAll(async () => {
  await editor.start();
  writeFiles(editor.folder, {
    'parts/wires.srtopo': 'link West -- East\n',
    'whole.srtopo': 'import "parts/wires.srtopo"\nnetwork Whole {}\nnode West\nnode East\n',
  });
  await editor.load();
});
afterAll(() => editor.stop());

test('a part shows no false error, and the status bar names its network', async () => {
  await editor.open('parts/wires.srtopo');
  await editor.page.locator('.statusbar').getByText('Part of whole.srtopo (Whole)').waitFor();
  expect(await editor.page.locator('.squiggly-error').count()).toBe(0);
});

test('a quick fix mends a CA-SRGB', async () => {
  await editor.open(
    'lab.srtopo',
    example('anycast').replace('srgb 1000-2000', 'srgb 1000-2000  ca-srgb 1990-2990'),
  );
  await editor.page.locator('.squiggly-error').first().waitFor();
  await editor.goTo(13, 38);
  await editor.quickFix("Use the domain's CA-SRGB");
  await expect.poll(() => editor.text()).toContain('srgb 1000-2000  ca-srgb 2000-3000');
  await expect.poll(() => editor.page.locator('.squiggly-error').count()).toBe(0);
});

test('a rename quotes the new name', async () => {
  await editor.goTo(13, 7);
  await editor.page.keyboard.press('F2');
  await editor.page.locator('input.rename-input').fill('A one');
  await editor.page.keyboard.press('Enter');
  await expect.poll(() => editor.text()).toContain('members "A one", A2');
  await editor.command('File: Save');
});

test('the code lens opens the panel, where a node is found and a stack is pasted', async () => {
  await editor.page.locator('.codelens-decoration a', { hasText: '[7100, 2030]' }).click();
  await expect.poll(() => editor.summary()).toContain('toPE3 from PE1');
  await editor.panel.getByLabel('Find a node').fill('pe4');
  await editor.page.keyboard.press('Enter');
  expect(await editor.node('PE4').getAttribute('class')).toContain('selected');
  await editor.press('Paste a stack');
  await editor.panel.getByLabel('Arrives at').fill('R1');
  await editor.panel.getByLabel('Labels', { exact: true }).fill('7100 1030');
  await editor.press('Walk');
  await expect.poll(() => editor.summary()).toContain('dropped at A one and A2');
  await editor.panel.getByLabel('Path', { exact: true }).selectOption('toPE3 (PE1)');
  await expect.poll(() => editor.summary()).toContain('toPE3 from PE1');
});

/** Presses a button of the panel, and takes the name that the dialog proposes. */
async function saveWith(button: string, file: string) {
  await editor.press(button);
  await editor.acceptPath(file);
  await expect.poll(() => existsSync(join(editor.folder, file))).toBe(true);
}

test('the picture is saved as SVG, and the walk as a page that works by itself', async () => {
  await saveWith('Save the picture as SVG', 'toPE3-from-PE1.svg');
  await saveWith('Save the walk as an HTML page', 'toPE3-from-PE1.html');
  expect(readFileSync(join(editor.folder, 'toPE3-from-PE1.svg'), 'utf8')).toContain('A one');
  const page = await editor.browser.newPage();
  const requests: string[] = [];
  page.on('request', request => requests.push(request.url()));
  const address = pathToFileURL(join(editor.folder, 'toPE3-from-PE1.html')).href;
  await page.goto(address);
  await page.getByRole('button', { name: 'Forward ▶' }).click();
  expect(await page.locator('.counter').innerText()).toBe('Step 2 of 6: R1');
  expect(requests).toEqual([address]);
  await page.close();
});

test('a dragged node keeps its place across a restart', async () => {
  const before = await editor.place('R3');
  const box = (await editor.node('R3').boundingBox())!;
  await editor.page.mouse.move(box.x + 10, box.y + 10);
  await editor.page.mouse.down();
  await editor.page.mouse.move(box.x + 10, box.y - 60, { steps: 5 });
  await editor.page.mouse.up();
  const moved = await editor.place('R3');
  expect(moved).not.toEqual(before);
  const reloaded = editor.page.waitForEvent('load');
  await editor.command('Developer: Reload Window');
  await reloaded;
  await editor.node('R3').waitFor({ timeout: 90_000 });
  expect(await editor.place('R3')).toEqual(moved);
});

test('New Topology starts from an example', async () => {
  await editor.command('srtopo: New Topology');
  await editor.pick('Dual', 'Dual plane');
  await expect.poll(() => editor.summary()).toContain('planeA from PE1');
});
