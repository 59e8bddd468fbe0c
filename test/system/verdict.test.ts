/** The lens, the status bar and the panel give one verdict, and keep it up to date. */
import { afterAll, beforeAll, expect, test } from 'vitest';
import { linkedRouters } from '../support/planning.js';
import { Editor } from './editor.js';

const editor = new Editor();
beforeAll(async () => {
  await editor.start();
  await editor.load();
});
afterAll(() => editor.stop());

const PATIENTLY = { timeout: 60_000 };
const plain = (texts: string[]) => texts.join('\n').replaceAll('\u00a0', ' ');
const lenses = async () => plain(await editor.page.locator('.codelens-decoration').allInnerTexts());
const status = async () =>
  plain(await editor.page.locator('[id$="srtopo.network"]').allInnerTexts());
const panel = async () => plain(await editor.panel.locator('body').allTextContents());

test('a path that is delivered but too deep has no tick', async () => {
  await editor.open('mistakes.srtopo');
  await editor.goTo(40, 6);
  await expect.poll(lenses, PATIENTLY).toContain('✕ the MSD is exceeded · ');
  await expect.poll(status, PATIENTLY).toContain('Mistakes ✕ 7 errors');
  await editor.openPanel();
  await expect.poll(() => editor.summary(), PATIENTLY).toContain('✕ the MSD is exceeded');
  expect(await lenses()).not.toContain('✓');
  expect(await panel()).not.toContain('✓');
});

test('the ticks come once the failures are tried, and go with a picture that is kept', async () => {
  const path = 'path p from A via C { expect survives any link }';
  await editor.open('ring.srtopo', `${path}\n${linkedRouters('A-B B-C A-C')}`);
  await editor.goTo(1, 20);
  await expect.poll(lenses, PATIENTLY).toContain('✓');
  await expect.poll(status, PATIENTLY).toContain('✓');
  await expect.poll(panel, PATIENTLY).toContain('✓ delivered');

  await editor.page.keyboard.type('x');
  await expect.poll(() => editor.summary(), PATIENTLY).toContain('⚠ this is out of date');
  expect(await panel()).not.toContain('✓');
  await expect.poll(status, PATIENTLY).toContain('✕ 1 error');
  await expect.poll(lenses, PATIENTLY).not.toContain('✓');

  await editor.page.keyboard.press('Backspace');
  await expect.poll(panel, PATIENTLY).toContain('✓ delivered');
});
