/** The walkthrough's buttons, and the links to the manual, keep what is being read in view. */
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Editor } from './editor.js';

const editor = new Editor();
beforeAll(async () => {
  await editor.start();
  await editor.load();
});
afterAll(() => editor.stop());

/** The title of the tab in view in each column. */
const inView = () => editor.page.locator('.tab.active .label-name').allInnerTexts();
const tab = (title: string) => editor.page.locator('.tab', { hasText: title });
const TOUR = [expect.stringMatching(/Walkthrough|Welcome/), expect.any(String), 'Packet Walk'];

async function close(title: string) {
  await tab(title).click({ button: 'middle' });
  await tab(title).waitFor({ state: 'detached' });
}

async function closeExample() {
  await close('Packet Walk');
  // On a busy machine the editor may open a second, hidden tab for the new unsaved file.
  await tab('Untitled').last().click();

  await editor.command('View: Revert and Close Editor');
  await expect.poll(inView).toHaveLength(1);
}

async function pressInStep(step: string, button: string) {
  const shown = editor.page.locator('.getting-started-step', { hasText: step });
  await shown.locator('.step-title').click();
  await shown.locator('.monaco-button', { hasText: button }).click();
}

test('the last button works before the first', async () => {
  await editor.command('Welcome: Open Walkthrough...');
  await editor.pick('srtopo', 'Get started with srtopo');
  await pressInStep('Fail a link', 'Open Packet Walk');
  await expect.poll(inView, { timeout: 90_000 }).toEqual(TOUR);
  await expect.poll(() => editor.summary()).toContain('toPE3 from PE1');
});

test('the last button opens the panel again, beside the text', async () => {
  await close('Packet Walk');
  await pressInStep('Fail a link', 'Open Packet Walk');
  await expect.poll(inView).toEqual(TOUR);
  await expect.poll(() => editor.summary()).toContain('toPE3 from PE1');
});

test('the first button leaves the walkthrough in view', async () => {
  await closeExample();
  await pressInStep('Open an example', 'Open the anycast example');
  await expect.poll(inView).toEqual(TOUR);
});

test("each code's link in Problems opens the manual in one column", async () => {
  await closeExample();
  await editor.open('mistakes.srtopo');
  await editor.command('View: Focus Problems');
  const links = editor.page.locator(
    '.markers-panel .marker-code-link, .markers-panel a.monaco-link',
  );
  for (const index of [0, 1, 2]) {
    const code = await links.nth(index).innerText();
    await links.nth(index).click();
    const heading = editor.panel.getByRole('heading', { name: code, exact: true });
    const isAtCode = () =>
      heading.evaluate(shown => Math.abs(shown.getBoundingClientRect().top) < 80);
    await expect.poll(isAtCode).toBe(true);
    expect(await inView()).toEqual(['mistakes.srtopo', 'Preview diagnostics.md']);
  }
});
