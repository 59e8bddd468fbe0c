/** The manual's entry for a diagnostic code, as a page beside the text. */
import * as vscode from 'vscode';
import { visibleTopology } from './editors.js';

const MANUAL = 'diagnostics.md';

export async function openManual(context: vscode.ExtensionContext, code: string): Promise<void> {
  const entry = vscode.Uri.joinPath(context.extensionUri, 'docs', MANUAL).with({ fragment: code });
  // The editor makes a new page each time, beside whatever has the focus.
  const tabs = vscode.window.tabGroups.all.flatMap(group => group.tabs);
  await vscode.window.tabGroups.close(tabs.filter(showsManual));
  await focusText();
  await vscode.commands.executeCommand('markdown.showPreviewToSide', entry);
}

function showsManual({ input, label }: vscode.Tab): boolean {
  return input instanceof vscode.TabInputWebview && label.includes(MANUAL);
}

async function focusText(): Promise<void> {
  const editor = visibleTopology();
  if (editor) await vscode.window.showTextDocument(editor.document, editor.viewColumn);
  else await vscode.commands.executeCommand('workbench.action.focusFirstEditorGroup');
}
