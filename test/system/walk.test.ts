/** The main job, as a new user meets it. */
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Editor } from './editor.js';

const editor = new Editor();
beforeAll(async () => {
  await editor.start();
  await editor.load();
});
afterAll(() => editor.stop());

const currentStep = () => editor.panel.locator('.steps [aria-current="step"]').innerText();

test('hovering PE3 shows its CAPSL', async () => {
  await editor.open('anycast.srtopo');
  // The hover is empty until the server has started.
  const hoverText = async () => {
    const hover = await editor.hover(6, 34);
    return hover.innerText({ timeout: 3000 }).catch(() => '');
  };
  await expect.poll(hoverText, { timeout: 60_000 }).toContain('2030 = CA-SRGB 2000 + index 30');
  await editor.page.keyboard.press('Escape');
});

test('the panel steps through the walk, and takes a branch', async () => {
  await editor.openPanel();
  expect(await editor.summary()).toBe('toPE3 from PE1: [7100, 2030] · 4 routes · delivered at PE3');
  await editor.press('Forward');
  expect(await currentStep()).toContain('swap 7100 to 1100');
  await editor.panel
    .getByRole('group', { name: 'Branches at R1' })
    .getByRole('button', { name: 'A2' })
    .click();
  expect(await currentStep()).toMatch(/^A2\s+SR transit\s+LFIB/);
  await editor.press('Back');
  expect(await currentStep()).toContain('pop 7100');
  await editor.press('Play');
  await expect.poll(currentStep).toContain('✓ delivered');
});

test('a node shows its tables, by keyboard too, and leads to its source', async () => {
  await expect
    .poll(() => editor.panel.locator('.scroller').evaluate(list => list.scrollTop))
    .toBeGreaterThan(0);
  await editor.node('A1').focus();
  await editor.page.keyboard.press('Enter');
  await expect
    .poll(() => editor.panel.locator('.details caption').allInnerTexts())
    .toEqual(['LFIB', 'V-LFIB']);
  expect(await editor.panel.locator('.scroller').evaluate(list => list.scrollTop)).toBe(0);
  await editor.press('Go to source');
  await editor.page.locator('.statusbar').getByText('Ln 13, Col 8').waitFor();
  await editor.press('Close');
});

test('the steps are resized by keyboard, and folded', async () => {
  const height = async () => (await editor.panel.locator('.dock').boundingBox())!.height;
  const before = await height();
  await editor.panel.getByRole('separator').press('ArrowUp');
  expect(await height()).toBeGreaterThan(before);
  await editor.press('Fold');
  expect(await height()).toBeLessThan(40);
  await editor.press('Unfold');
});

test('a node of the route leads to its step', async () => {
  await editor.press('Route');
  await editor.panel.locator('.route .node', { hasText: 'A4' }).first().press('Enter');
  expect(await currentStep()).toMatch(/^A4/);
  await editor.press('Map');
});

test('the view zooms and fits', async () => {
  const view = () => editor.panel.locator('.picture').getAttribute('viewBox');
  await editor.press('Fit');
  const fitted = await view();
  await editor.press('Zoom in');
  expect(await view()).not.toBe(fitted);
  await editor.press('Fit');
  expect(await view()).toBe(fitted);
});

test('breaking a CA-SRGB gives a squiggle that explains it, and the picture follows in place', async () => {
  const before = await editor.place('R3');
  await editor.goTo(13, 25);
  await editor.page.keyboard.type(' ca-srgb 1990-2990', { delay: 40 });
  await editor.panel.locator('.ending.misdelivered').waitFor();
  await editor.page.locator('.squiggly-error').first().waitFor();
  expect(await editor.place('R3')).toEqual(before);
  const hover = await editor.hover(13, 38);
  expect(await hover.innerText()).toContain(
    'A1 reads CAPSL 2030 (PE3) as index 40 and sends the packet to PE4',
  );
  await editor.page.keyboard.press('Escape');
});

test('the panel follows the cursor and the list', async () => {
  await editor.goTo(39, 3);
  await expect.poll(() => editor.summary()).toContain('toPE2 from PE4');
  await editor.pickPath('Topology only');
  await expect.poll(() => editor.summary()).toBe('Anycast: 10 nodes, 12 links');
});

test('a name stays text in the panel', async () => {
  const design = `node "<img src=x>" { loopback 10.0.0.1 sid 1 }
node B
link B -- "<img src=x>"
path p from B via "<img src=x>"`;
  await editor.open('names.srtopo', design);
  await editor.goTo(4, 1);
  await expect.poll(() => editor.summary()).toContain('delivered at <img src=x>');
  await editor.node('<img src=x>').click();
  await editor.panel.getByRole('heading', { name: '<img src=x>' }).waitFor();
  expect(await editor.panel.locator('img').count()).toBe(0);
});

test("a diagnostic's code opens the manual", async () => {
  await editor.open('mistakes.srtopo');
  await editor.page.locator('.squiggly-error').first().waitFor();
  const hover = await editor.hover(11, 38);
  await hover.locator('a.code-link').click();
  await editor.page.locator('.tab', { hasText: 'Preview diagnostics.md' }).waitFor();
});
