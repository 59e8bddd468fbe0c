/** The command that takes a design out. The server does the work. */
import * as vscode from 'vscode';
import { aboutTarget, TARGETS, type ExportTarget } from '../../language/formats/export/targets.js';
import { counted } from '../../language/model/words.js';
import { stemOf, uriBeside } from './proposed-names.js';
import type { Server } from './server.js';
import type { TransferLog } from './transfer-log.js';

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
  const answer = await server.askPatiently('Exporting', 'srtopo/export', file, params);
  if (!answer) return;

  const { written, refusals, notes } = answer;
  const result = whatIsWritten(written, output);
  if (refusals.length === 0) {
    log.succeeded(result, notes);
    return;
  }
  const leftOut = counted(refusals.length, 'thing is', 'things are');
  log.failed(`${result} ${leftOut} left out.`, [...refusals, ...notes]);
}

async function askForTarget(): Promise<ExportTarget | undefined> {
  const items = TARGETS.map(to => ({ label: to, description: aboutTarget(to).description }));
  const options = { title: 'Export to', matchOnDescription: true };
  const picked = await vscode.window.showQuickPick(items, options);
  return picked?.label;
}

function askForOutput(source: vscode.Uri, to: ExportTarget): Thenable<vscode.Uri | undefined> {
  const { extension } = aboutTarget(to);
  const isFolder = extension === undefined;
  const stem = `${stemOf(source)}-${to}`;
  return vscode.window.showSaveDialog({
    title: isFolder ? 'The folder to write' : 'Export to',
    defaultUri: uriBeside(source, isFolder ? stem : `${stem}.${extension}`),
  });
}

function whatIsWritten(files: number, output: vscode.Uri): string {
  if (files === 0) return 'Nothing is written.';
  return `Wrote ${counted(files, 'file')} to ${vscode.workspace.asRelativePath(output)}.`;
}
