/** A node that was dragged stays where it is, whatever becomes of its name or its file. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Editor } from './editor.js';

const editor = new Editor();
beforeAll(async () => {
  await editor.start();
  await editor.load();
});
afterAll(() => editor.stop());

const inFolder = (name: string) => join(editor.folder, name);
const hasTab = (name: string) => editor.page.locator('.tab', { hasText: name }).waitFor();
let place: [number, number];

/** By way of another file, so that the place has to come from what the editor remembers. */
async function placeOnReturnTo(file: string, node: string) {
  await editor.open('peering.srtopo');
  await editor.node('H').waitFor();
  await editor.open(file);
  return editor.place(node);
}

test('through the first save of a new file', async () => {
  await editor.command('srtopo: New Topology');
  await editor.pick('Ring', 'Ring with expectations');
  const before = await editor.place('Y');
  await editor.drag('Y', { x: -120, y: 10 });
  place = await editor.place('Y');
  expect(place).not.toEqual(before);
  await editor.press('Save');
  await editor.press('Save layout');
  await expect.poll(() => editor.notices()).toContain('Save the topology first');

  await editor.command('View: Focus First Editor Group');
  await editor.command('File: Save As...');
  await editor.acceptPath('.srtopo', inFolder('circle.srtopo'));
  await hasTab('circle.srtopo');
  expect(await placeOnReturnTo('circle.srtopo', 'Y')).toEqual(place);
});

test('through a rename of the node, and a reload', async () => {
  const lines = readFileSync(inFolder('circle.srtopo'), 'utf8').split('\n');
  await editor.goTo(lines.findIndex(line => line.startsWith('node Y')) + 1, 6);
  await editor.page.keyboard.press('F2');
  await editor.page.locator('input.rename-input').fill('Far');
  await editor.page.keyboard.press('Enter');
  expect(await editor.place('Far')).toEqual(place);
  await editor.page.keyboard.press('Control+s');
  await editor.reload();
  expect(await editor.place('Far')).toEqual(place);
});

test('through Tidy and Undo', async () => {
  await editor.press('Tidy');
  expect(await editor.place('Far')).not.toEqual(place);
  await editor.press('Undo');
  expect(await editor.place('Far')).toEqual(place);
});

test('through a rename of the file, which takes its layout file along', async () => {
  await editor.press('Save');
  await editor.press('Save layout');
  await expect.poll(() => editor.notices()).toContain('Saved circle.layout.json');
  await editor.drag('Far', { x: 0, y: -30 });
  place = await editor.place('Far');

  await editor.command('View: Focus First Editor Group');
  await editor.command('View: Show Explorer');
  await editor.inExplorer('circle.srtopo').click();
  await editor.page.keyboard.press('F2');
  await editor.page.locator('.explorer-folders-view input').fill('loop.srtopo');
  await editor.page.keyboard.press('Enter');
  await hasTab('loop.srtopo');
  await expect.poll(() => existsSync(inFolder('loop.layout.json'))).toBe(true);
  expect(await placeOnReturnTo('loop.srtopo', 'Far')).toEqual(place);
});

test('while a change to the layout file moves another', async () => {
  const layout = JSON.parse(readFileSync(inFolder('loop.layout.json'), 'utf8'));
  layout.nodes.X = [400, 300];
  writeFileSync(inFolder('loop.layout.json'), JSON.stringify(layout));
  await expect.poll(() => editor.place('X')).toEqual([400, 300]);
  expect(await editor.place('Far')).toEqual(place);
});
