/** Saves the panel's picture, or its walk as a page. */
import * as vscode from 'vscode';
import { svgDocument } from '../../language/diagram/svg.js';
import { readText } from '../../server/read-files.js';
import { guardOutput, writeWhole } from '../../server/write-files.js';
import { htmlPage } from '../../server/page.js';
import type { Call } from '../messages.js';
import { hasUnsavedEdits } from './consent.js';
import { uriBeside } from './proposed-names.js';

const LONGEST_STEM = 60;

type Picture = Call<'savePicture'>['params'];

/** Gives the file, unless the user cancels. */
export async function savePicture(
  context: vscode.ExtensionContext,
  source: vscode.Uri,
  picture: Picture,
): Promise<vscode.Uri | undefined> {
  const { format, scene } = picture;
  const target = await vscode.window.showSaveDialog({
    defaultUri: uriBeside(source, `${stemFromTitle(scene.title)}.${format}`),
    filters: { [format.toUpperCase()]: [format] },
  });
  if (!target) return undefined;
  if (hasUnsavedEdits(target)) {
    const name = vscode.workspace.asRelativePath(target);
    throw new Error(`${name} has unsaved edits, so it is not replaced.`);
  }
  guardOutput(target.fsPath, [source.fsPath]);
  writeWhole(target.fsPath, [contentOf(context, picture)]);
  return target;
}

/** The title's words, joined by hyphens. */
function stemFromTitle(title: string): string {
  const words = title.match(/[\p{L}\p{N}]+/gu) ?? ['walk'];
  return words.join('-').slice(0, LONGEST_STEM);
}

function contentOf(context: vscode.ExtensionContext, { format, ...page }: Picture): string {
  if (format === 'svg') return svgDocument(page.scene, new Map(page.places));
  const viewer = readText(context.asAbsolutePath('dist/webview.js')).text;
  return htmlPage(page, viewer);
}
