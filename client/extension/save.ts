/** Saves the panel's picture, or its walk as a page. */
import * as vscode from 'vscode';
import { svgDocument } from '../../language/diagram/svg.js';
import { guardOutput, readText, writeWhole } from '../../server/files.js';
import { htmlPage } from '../../server/page.js';
import type { CallParams } from '../messages.js';

/** Where a dialog proposes to put something made from `source`. */
export function besides(source: vscode.Uri, name: string): vscode.Uri | undefined {
  const folder =
    source.scheme === 'file'
      ? vscode.Uri.joinPath(source, '..')
      : vscode.workspace.workspaceFolders?.[0]?.uri;
  return folder && vscode.Uri.joinPath(folder, name);
}

export async function save(
  context: vscode.ExtensionContext,
  source: vscode.Uri,
  { format, scene, places }: CallParams<'save'>,
): Promise<void> {
  const stem =
    scene.title
      .replace(/[^\p{L}\p{N}]+/gu, '-')
      .replace(/^-|-$/g, '')
      .slice(0, 60) || 'walk';
  const target = await vscode.window.showSaveDialog({
    defaultUri: besides(source, `${stem}.${format}`),
    filters: { [format.toUpperCase()]: [format] },
  });
  if (!target) return;
  guardOutput(target.fsPath, [source.fsPath]);
  writeWhole(target.fsPath, [
    format === 'svg'
      ? svgDocument(scene, new Map(places))
      : htmlPage({ scene, places }, readText(context.asAbsolutePath('dist/webview.js')).text),
  ]);
  vscode.window.setStatusBarMessage(`Saved ${vscode.workspace.asRelativePath(target)}`, 5000);
}
