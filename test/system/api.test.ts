import { cpSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { downloadAndUnzipVSCode, runTests } from '@vscode/test-electron';
import AdmZip from 'adm-zip';
import { expect, onTestFinished, test } from 'vitest';
import { scratch } from '../support/cli.js';
import { Editor } from './editor.js';

const SUITE = resolve('test/system/api-suite.cjs');

/** The desktop editor, unless SRTOPO_EDITOR asks for code-server. Left to itself, it falls back when the download fails. */
async function desktopEditor() {
  const wanted = process.env.SRTOPO_EDITOR;
  if (wanted === 'code-server') return undefined;
  try {
    return await downloadAndUnzipVSCode();
  } catch (error) {
    if (wanted === 'electron') throw error;
    console.warn(
      `VS Code could not be downloaded (${(error as Error).message}), so the suite runs under code-server.`,
    );
    return undefined;
  }
}

async function underElectron(vscodeExecutablePath: string) {
  const folder = scratch();
  new AdmZip('srtopo.vsix').extractAllTo(folder);
  cpSync('examples', join(folder, 'lab'), { recursive: true });
  return runTests({
    vscodeExecutablePath,
    extensionDevelopmentPath: join(folder, 'extension'),
    extensionTestsPath: SUITE,
    launchArgs: [join(folder, 'lab'), '--user-data-dir', join(folder, 'data')],
  });
}

async function underCodeServer() {
  const editor = new Editor();
  onTestFinished(() => editor.stop());
  const { page, address, extension, folder } = await editor.start();
  const log: string[] = [];
  await page.exposeFunction('codeAutomationLog', (_: string, words: unknown[]) =>
    log.push(words.join(' ')),
  );
  let finish: (code: number) => void;
  const exit = new Promise<number>(done => {
    finish = done;
  });
  await page.exposeFunction('codeAutomationExit', (code: number) => finish(code));
  const payload = [
    ['extensionDevelopmentPath', extension],
    ['extensionTestsPath', SUITE],
  ].map(([key, path]) => [key, `vscode-remote://${address}${path}`]);
  await page.goto(
    `http://${address}/?folder=${folder}&payload=${encodeURIComponent(JSON.stringify(payload))}`,
  );
  const code = await exit;
  if (code !== 0) console.error(log.join('\n'));
  return code;
}

test('the API suite passes on the packaged extension', async () => {
  const desktop = await desktopEditor();
  expect(desktop ? await underElectron(desktop) : await underCodeServer()).toBe(0);
});
