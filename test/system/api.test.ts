import { cpSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { downloadAndUnzipVSCode, runTests } from '@vscode/test-electron';
import AdmZip from 'adm-zip';
import { expect, onTestFinished, test } from 'vitest';
import { scratch } from '../support/cli.js';
import { Editor } from './editor.js';

const SUITE = resolve('test/system/api-suite.cjs');

/**
 * The desktop editor, unless SRTOPO_EDITOR asks for code-server. Left to itself, it falls back when
 * the download fails.
 */
async function desktopEditor() {
  const wanted = process.env.SRTOPO_EDITOR;
  if (wanted === 'code-server') return undefined;
  try {
    return await downloadAndUnzipVSCode();
  } catch (error) {
    if (wanted === 'electron') throw error;
    const { message } = error as Error;
    console.warn(
      `VS Code could not be downloaded (${message}), so the suite runs under code-server.`,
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
  // The workbench reports a test run through these two functions of its page.
  const log: string[] = [];
  await page.exposeFunction('codeAutomationLog', (_: string, words: unknown[]) =>
    log.push(words.join(' ')),
  );
  let finish: (code: number) => void;
  const exit = new Promise<number>(done => {
    finish = done;
  });
  await page.exposeFunction('codeAutomationExit', (code: number) => finish(code));

  const remote = (path: string) => `vscode-remote://${address}${path}`;
  const payload = JSON.stringify([
    ['extensionDevelopmentPath', remote(extension)],
    ['extensionTestsPath', remote(SUITE)],
  ]);
  await page.goto(`http://${address}/?folder=${folder}&payload=${encodeURIComponent(payload)}`);
  const code = await exit;
  if (code !== 0) console.error(log.join('\n'));
  return code;
}

test('the API suite passes on the packaged extension', async () => {
  const desktop = await desktopEditor();
  const exitCode = desktop ? await underElectron(desktop) : await underCodeServer();
  expect(exitCode).toBe(0);
});
