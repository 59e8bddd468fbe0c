/** The command that brings a network in. The server does the work. */
import * as vscode from 'vscode';
import { counted } from '../../language/model/words.js';
import { stemOf, uriBeside } from './proposed-names.js';
import type { Server } from './server.js';
import type { TransferLog } from './transfer-log.js';

/** The explorer passes what was clicked, and all that is selected. The palette passes nothing. */
interface ExplorerChoice {
  clicked: unknown;
  selected: unknown;
}

const INPUT_KINDS = [
  { label: 'A folder', description: 'of router configs', folders: true },
  { label: 'Files', description: 'configs, IS-IS databases or graphs', folders: false },
];

export async function importNetwork(
  server: Server,
  log: TransferLog,
  choice: ExplorerChoice,
): Promise<void> {
  const inputs = chosenInputs(choice) ?? (await askForInputs());
  const [first] = inputs;
  if (!first) return;
  const output = await vscode.window.showSaveDialog({
    title: 'Write the topology to',
    defaultUri: uriBeside(first, `${stemOf(first)}.srtopo`),
    filters: { srtopo: ['srtopo'] },
  });
  if (!output) return;
  const answer = await server.askPatiently('Importing', 'srtopo/import', output, {
    inputs: inputs.map(uri => uri.fsPath),
    output: output.fsPath,
  });
  if (!answer) return;

  const warnings = answer.warnings.map(({ file, line, message }) => `${file}:${line}: ${message}`);
  if (answer.summary === undefined) {
    log.failed('No router was found, so nothing is written.', warnings);
    return;
  }
  await vscode.window.showTextDocument(output);
  const warningCount = counted(warnings.length, 'warning');
  log.succeeded(`Imported ${answer.summary}, with ${warningCount}.`, warnings);
}

function chosenInputs({ clicked, selected }: ExplorerChoice): vscode.Uri[] | undefined {
  if (Array.isArray(selected) && selected.length > 0) return selected as vscode.Uri[];
  return clicked instanceof vscode.Uri ? [clicked] : undefined;
}

/** On Windows and Linux one dialog picks files or folders, not both. */
async function askForInputs(): Promise<vscode.Uri[]> {
  const kind = await vscode.window.showQuickPick(INPUT_KINDS, { title: 'Import from' });
  if (!kind) return [];
  const picked = await vscode.window.showOpenDialog({
    canSelectFolders: kind.folders,
    canSelectFiles: !kind.folders,
    canSelectMany: true,
    openLabel: 'Import',
  });
  return picked ?? [];
}
