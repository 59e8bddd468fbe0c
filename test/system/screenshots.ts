/** `npm run screenshots`: takes the pictures of the docs in a real editor. */
import { mkdirSync } from 'node:fs';
import { Editor } from './editor.js';

const editor = new Editor();
try {
  const { page } = await (await editor.start()).load();
  await page.setViewportSize({ width: 1360, height: 760 });
  const shoot = async (
    name: string,
    clip?: { x: number; y: number; width: number; height: number },
  ) => {
    await page.mouse.move(20, 600);
    await page.waitForTimeout(1500);
    await page.screenshot({ path: `docs/images/${name}.png`, clip });
  };
  mkdirSync('docs/images', { recursive: true });

  await editor.open('anycast.srtopo');
  await page.locator('.codelens-decoration').first().waitFor();
  await editor.hover(6, 34);
  await shoot('hover', { x: 48, y: 35, width: 900, height: 430 });
  await page.keyboard.press('Escape');
  await editor.openPanel();
  await shoot('editor');
  await editor.goTo(13, 25);
  await page.keyboard.type('  ca-srgb 1990-2990');
  await editor.panel.locator('.ending.misdelivered').waitFor();
  await editor.hover(13, 36);
  await shoot('mismatch');
  await page.keyboard.press('Escape');
  await editor.command('File: Revert File');

  await editor.open('failures.srtopo');
  await editor.panel.getByRole('button', { name: 'S -- T, metric 10' }).focus();
  await page.keyboard.press('Enter');
  await editor.press('Repair (50 ms)');
  await shoot('repair');
} finally {
  await editor.stop();
}
