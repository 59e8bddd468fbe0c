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
  await editor.field('Find a node').fill('pe4');
  await editor.page.keyboard.press('Enter');
  expect(await editor.node('PE4').getAttribute('class')).toContain('selected');
  await editor.press('Paste a stack');
  await editor.field('At').fill('R1');
  await editor.field('Labels').fill('[MPLS: Labels 7100/1030 Exp 0]');
  await expect.poll(() => editor.summary()).toContain('dropped at A one and A2');
  await editor.pickPath('toPE3 (PE1)');
  await expect.poll(() => editor.summary()).toContain('toPE3 from PE1');
});

/** Picks from the panel's menu, and takes the name that the dialog proposes. */
async function saveWith(button: string, file: string) {
  await editor.press('Save');
  await editor.press(button);
  await editor.acceptPath(file);
  await expect.poll(() => existsSync(join(editor.folder, file))).toBe(true);
}

test('the picture is saved as SVG, and the walk as a page that works by itself', async () => {
  await editor.press('A2');
  await saveWith('Save as SVG', 'toPE3-from-PE1.svg');
  await saveWith('Save as HTML', 'toPE3-from-PE1.html');
  expect(readFileSync(join(editor.folder, 'toPE3-from-PE1.svg'), 'utf8')).toContain('A one');
  const page = await editor.browser.newPage();
  const requests: string[] = [];
  page.on('request', request => requests.push(request.url()));
  const address = pathToFileURL(join(editor.folder, 'toPE3-from-PE1.html')).href;
  await page.goto(address);
  expect(await page.locator('.counter').innerText()).toBe('Step 3 of 6: A2');
  await page.getByRole('button', { name: 'Back' }).click();
  expect(await page.locator('.counter').innerText()).toBe('Step 2 of 6: R1');
  await page.getByRole('button', { name: 'Route', exact: true }).click();
  await page.locator('.route').getByText('swap 7100 to').waitFor();
  expect(requests).toEqual([address]);
  await page.close();
});

test('New Topology starts from an example', async () => {
  await editor.command('srtopo: New Topology');
  await editor.pick('Dual', 'Dual plane');
  await expect.poll(() => editor.summary()).toContain('planeA from PE1');
});
