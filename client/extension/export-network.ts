/** The command that takes a design out. The server does the work. */
import * as vscode from 'vscode';
import { aboutTarget, TARGETS, type ExportTarget } from '../../language/formats/export/targets.js';
import { counted } from '../../language/model/words.js';
import { withConsent } from './consent.js';
import { stemOf, uriBeside } from './proposed-names.js';
import type { Server } from './server.js';
import type { TransferLog } from './transfer-log.js';

const EXISTING_FOLDER = { label: 'An existing folder…' };
const NEW_FOLDER = { label: 'A new folder…' };

/** The folder that each file was last exported to, for each target. */
const lastFolders = new Map<string, vscode.Uri>();

export async function exportNetwork(
  server: Server,
  log: TransferLog,
  file: vscode.Uri,
): Promise<void> {
  const to = await askForTarget();
  if (!to) return;
  const output = await askForOutput(file, to);
  if (!output) return;
  const params = { to, output: output.fsPath };
  const answer = await withConsent(consent =>
    server.askPatiently('Exporting', 'srtopo/export', file, { ...params, ...consent }),
  );
  if (!answer) return;

  const { written, refusals, notes, leftOut, fileNotes } = answer;
  const omissions = leftOut === '' ? [] : [`Left out: ${leftOut}.`];
  const result = [whatIsWritten(written, output), ...omissions, ...fileNotes].join(' ');
  if (refusals.length === 0) log.succeeded(result, notes);
  else log.failed(result, [...refusals, ...notes]);
}

async function askForTarget(): Promise<ExportTarget | undefined> {
  const items = TARGETS.map(to => ({ label: to, description: aboutTarget(to).description }));
  const options = { title: 'Export to', matchOnDescription: true };
  const picked = await vscode.window.showQuickPick(items, options);
  return picked?.label;
}

async function askForOutput(source: vscode.Uri, to: ExportTarget): Promise<vscode.Uri | undefined> {
  const { extension } = aboutTarget(to);
  const stem = `${stemOf(source)}-${to}`;
  if (extension !== undefined) {
    const defaultUri = uriBeside(source, `${stem}.${extension}`);
    return vscode.window.showSaveDialog({ title: 'Export to', defaultUri });
  }
  const key = `${to} ${source.toString()}`;
  const folder = await askForFolder(lastFolders.get(key) ?? uriBeside(source, stem));
  if (folder) lastFolders.set(key, folder);
  return folder;
}

/** One dialog takes only a folder that exists, and the other only one that does not. */
async function askForFolder(proposed: vscode.Uri | undefined): Promise<vscode.Uri | undefined> {
  const title = 'The folder to write';
  const offered = proposed ? [{ label: vscode.workspace.asRelativePath(proposed) }] : [];
  const items = [...offered, EXISTING_FOLDER, NEW_FOLDER];
  const picked = await vscode.window.showQuickPick(items, { title });
  if (!picked) return undefined;
  if (picked === NEW_FOLDER) return vscode.window.showSaveDialog({ title, defaultUri: proposed });
  if (picked !== EXISTING_FOLDER) return proposed;
  const folders = await vscode.window.showOpenDialog({
    title,
    defaultUri: proposed && vscode.Uri.joinPath(proposed, '..'),
    canSelectFolders: true,
    canSelectFiles: false,
  });
  return folders?.[0];
}

function whatIsWritten(files: number, output: vscode.Uri): string {
  if (files === 0) return 'Nothing is written.';
  return `Wrote ${counted(files, 'file')} to ${vscode.workspace.asRelativePath(output)}.`;
}
