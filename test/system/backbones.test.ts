/** Areas and algorithms in the panel. */
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Editor } from './editor.js';

const editor = new Editor();

beforeAll(async () => {
  await editor.start();
  await editor.load();
  await editor.open('areas.srtopo');
  await editor.openPanel();
});

afterAll(() => editor.stop());

const textsOf = (selector: string) => editor.panel.locator(`.map ${selector}`).allTextContents();

test('the map names the areas, and marks their borders', async () => {
  await expect.poll(() => textsOf('.area-name text')).toEqual(['Core', 'West', 'East']);
  expect((await textsOf('.border .name')).sort()).toEqual(['E1', 'E2', 'W1', 'W2']);
});

test("the links that a step's algorithm leaves out fade, and say why", async () => {
  await editor.open('flex-algo.srtopo');
  await expect.poll(() => editor.summary()).toContain('cheapest');
  expect(await textsOf('.left-out')).toEqual([]);

  await editor.pickPath('ownFibre (PE1)');
  const reason = 'Left out of algorithm 129: it has the excluded affinity leased';
  await expect
    .poll(() => textsOf('.left-out title'))
    .toEqual([`A2 -- A3, metric 10\n${reason}`, `B1 -- B2, metric 30\n${reason}`]);
});

test('a metric is written on the links, and stays after a reload', async () => {
  expect(await textsOf('.metric')).toEqual([]);
  await editor.panel.getByLabel('On the links').selectOption('Delay');
  await expect.poll(() => textsOf('.metric')).toContain('2.5ms');

  await editor.reload();
  await expect.poll(() => textsOf('.metric'), { timeout: 60_000 }).toContain('2.5ms');
});
