/** Finding text editors, and showing and changing their text. */
import * as vscode from 'vscode';
import type { Position } from '../../language/shapes.js';
import type { Place, TextChange } from '../../server/protocol.js';

/** The files that the server checks: those on disk, and those that are yet to be saved. */
export const TOPOLOGY_SCHEMES = ['file', 'untitled'];

export function isTopology(editor: vscode.TextEditor | undefined): editor is vscode.TextEditor {
  if (editor?.document.languageId !== 'srtopo') return false;
  return TOPOLOGY_SCHEMES.includes(editor.document.uri.scheme);
}

export function visibleEditorOf(uri: vscode.Uri): vscode.TextEditor | undefined {
  const editors = vscode.window.visibleTextEditors;
  return editors.find(editor => editor.document.uri.toString() === uri.toString());
}

export function visibleTopology(): vscode.TextEditor | undefined {
  return vscode.window.visibleTextEditors.find(isTopology);
}

export function cursorOf(editor: vscode.TextEditor): Position {
  const { line, character } = editor.selection.active;
  return { line, character };
}

/** Selects the place in a column that shows a topology already, so as not to hide the panel. */
export async function revealPlace({ uri, range }: Place): Promise<void> {
  const target = vscode.Uri.parse(uri);
  const editor = visibleEditorOf(target) ?? visibleTopology();
  await vscode.window.showTextDocument(target, {
    viewColumn: editor?.viewColumn ?? vscode.ViewColumn.One,
    selection: editorRange(range),
  });
}

export async function applyChange({ uri, range, text }: TextChange): Promise<void> {
  const edit = new vscode.WorkspaceEdit();
  edit.replace(vscode.Uri.parse(uri), editorRange(range), text);
  const applied = await vscode.workspace.applyEdit(edit);
  if (!applied) throw new Error('The editor did not take the edit.');
  const cursor = afterBlankLines(range.start, text);
  await revealPlace({ uri, range: { start: cursor, end: cursor } });
}

/** A new declaration may start after blank lines; the cursor goes to the text itself. */
function afterBlankLines(start: Position, text: string): Position {
  const leadingSpace = text.slice(0, text.length - text.trimStart().length);
  const lineBreaks = leadingSpace.split('\n').length - 1;
  return lineBreaks === 0 ? start : { line: start.line + lineBreaks, character: 0 };
}

function editorRange({ start, end }: Place['range']): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}
