/** Each example, at first sight, in a panel of the size that it has beside the text on a laptop. */
import { readdirSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Editor } from './editor.js';

const LEAST_PIXELS = 11;
/** For the picture to have been framed. */
const FRAME_MS = 250;

const editor = new Editor();
beforeAll(async () => {
  await editor.start();
  await editor.load();
  await editor.open('sr-over-udp.srtopo');
  await editor.openPanel();
  await editor.sizePanel(660, 650);
});
afterAll(() => editor.stop());

/** It runs in the panel, and goes by what the browser has painted. */
function measure(body: Element) {
  const clipOf = (element: Element | null, box: DOMRect): DOMRect => {
    if (!element) return box;
    if (getComputedStyle(element).overflow === 'visible') return clipOf(element.parentElement, box);
    const frame = element.getBoundingClientRect();
    const [left, top] = [Math.max(box.left, frame.left), Math.max(box.top, frame.top)];
    const [right, bottom] = [Math.min(box.right, frame.right), Math.min(box.bottom, frame.bottom)];
    return clipOf(
      element.parentElement,
      new DOMRect(left, top, Math.max(0, right - left), Math.max(0, bottom - top)),
    );
  };
  const onScreen = ({ box }: { box: DOMRect }) => box.width > 0 && box.height > 0;

  const texts = [];
  const walker = document.createTreeWalker(body, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const parent = walker.currentNode.parentElement!;
    const name = walker.currentNode.textContent!.trim();
    if (name === '' || parent.closest('.unlabelled')) continue;
    const range = document.createRange();
    range.selectNode(walker.currentNode);
    const zoom = parent instanceof SVGGraphicsElement ? parent.getScreenCTM()!.a : 1;
    const pixels = parseFloat(getComputedStyle(parent).fontSize) * zoom;
    for (const line of range.getClientRects()) {
      texts.push({ name, pixels, box: clipOf(parent, line) });
    }
  }
  const frames = Array.from(
    body.querySelectorAll('.body, .cell, .frame, .action, button, input, select'),
    part => ({
      name: part.parentElement!.textContent,
      box: clipOf(part.parentElement, part.getBoundingClientRect()),
    }),
  );

  // Lines of text and the cells of a stack touch, and their boxes reach a little beyond their ink.
  const slack = 2.5;
  const overlaps = [texts, frames].flatMap(parts => {
    const shown: { name: string | null; box: DOMRect }[] = parts.filter(onScreen);
    return shown.flatMap(({ name, box: a }, i) =>
      shown
        .slice(0, i)
        .filter(({ box: b }) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > slack)
        .filter(({ box: b }) => Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > slack)
        .map(other => `${name} / ${other.name}`),
    );
  });
  return {
    smallest: Math.min(...texts.filter(onScreen).map(({ pixels }) => pixels)),
    overlaps,
    nodesInView: Array.from(body.querySelectorAll('.node'), node => ({
      box: clipOf(node.parentElement, node.getBoundingClientRect()),
    })).filter(onScreen).length,
    scrollsSideways: body.scrollWidth > body.clientWidth,
  };
}

async function expectLegible(what: string) {
  await editor.settled();
  await editor.page.waitForTimeout(FRAME_MS);
  const { smallest, nodesInView, ...faults } = await editor.panel.locator('body').evaluate(measure);
  expect.soft(smallest, what).toBeGreaterThan(LEAST_PIXELS - 0.01);
  expect.soft(nodesInView, what).toBeGreaterThan(0);
  expect.soft(faults, what).toEqual({ overlaps: [], scrollsSideways: false });
}

test.each(readdirSync('examples'))('%s has no small text and no overlap', async file => {
  const before = await editor.summary();
  await editor.open(file);
  await expect.poll(() => editor.summary()).not.toBe(before);
  await expectLegible('at first sight');
  for (const path of await editor.field('Path').locator('option').allInnerTexts()) {
    await editor.pickPath(path);
    await expectLegible(`the map of ${path}`);
    await editor.press('Route');
    await expectLegible(`the route of ${path}`);
    await editor.press('Map');
  }
});

test('the measure does see small text, and an overlap', async () => {
  await editor.open('anycast.srtopo');
  await expect.poll(() => editor.summary()).toContain('toPE3');
  await editor.press('Zoom out');
  const [[x1, y1], [x2, y2]] = [await editor.place('PE2'), await editor.place('R1')];
  await editor.drag('PE2', { x: 0.8 * (x2 - x1), y: 0.8 * (y2 - y1) });
  const { smallest, overlaps } = await editor.panel.locator('body').evaluate(measure);
  expect(smallest).toBeLessThan(LEAST_PIXELS);
  expect(overlaps).not.toEqual([]);
});
