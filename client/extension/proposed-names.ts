/** What a dialog proposes as the name and place of a new file. */
import * as vscode from 'vscode';

/**
 * Next to `source`, but inside it if it is a folder of the workspace, and in the first of those if
 * it is not on disk.
 */
export function uriBeside(source: vscode.Uri, name: string): vscode.Uri | undefined {
  const isRoot = vscode.workspace.getWorkspaceFolder(source)?.uri.fsPath === source.fsPath;
  if (isRoot) return vscode.Uri.joinPath(source, name);
  if (source.scheme === 'file') return vscode.Uri.joinPath(source, '..', name);
  const folder = vscode.workspace.workspaceFolders?.[0];
  return folder && vscode.Uri.joinPath(folder.uri, name);
}

/** The file's name without its extension. A leading dot starts no extension. */
export function stemOf({ path }: vscode.Uri): string {
  const name = path.slice(path.lastIndexOf('/') + 1);
  return name.replace(/(?<=.)\.[^.]*$/, '');
}
