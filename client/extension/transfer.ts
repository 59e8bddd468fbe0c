/** The commands that bring a network in and take a design out. The server does the work. */
import * as vscode from 'vscode';
import { aboutTarget, TARGETS } from '../../language/formats/export/targets.js';
import { counted } from '../../language/model/words.js';
import { besides } from './save.js';
import type { Server } from './server.js';

const stemOf = (uri: vscode.Uri): string =>
  uri.path
    .split('/')
    .at(-1)
    ?.replace(/(?<=.)\.[^.]*$/, '') ?? 'network';

export class Transfer {
  private readonly log = vscode.window.createOutputChannel('srtopo import and export');

  constructor(
    context: vscode.ExtensionContext,
    private readonly server: Server,
  ) {
    context.subscriptions.push(this.log);
  }

  /** The explorer passes what was clicked, and all that is selected. */
  async importNetwork(clicked: unknown, selected: unknown): Promise<void> {
    const inputs =
      Array.isArray(selected) && selected.length > 0
        ? (selected as vscode.Uri[])
        : clicked instanceof vscode.Uri
          ? [clicked]
          : await askForInputs();
    const [first] = inputs ?? [];
    const output =
      first &&
      (await vscode.window.showSaveDialog({
        title: 'Write the topology to',
        defaultUri: besides(first, `${stemOf(first)}.srtopo`),
        filters: { srtopo: ['srtopo'] },
      }));
    if (!inputs || !output) return;
    const answer = await this.server.askPatiently('Importing', 'srtopo/import', output, {
      inputs: inputs.map(uri => uri.fsPath),
      output: output.fsPath,
    });
    if (!answer) return;
    const lines = answer.warnings.map(({ file, line, message }) => `${file}:${line}: ${message}`);
    if (answer.summary !== undefined) await vscode.window.showTextDocument(output);
    this.report(
      answer.summary === undefined
        ? 'No router was found, so nothing is written.'
        : `Imported ${answer.summary}, with ${counted(lines.length, 'warning')}.`,
      lines,
      answer.summary === undefined,
    );
  }

  async exportNetwork(file: vscode.Uri): Promise<void> {
    const picked = await vscode.window.showQuickPick(
      TARGETS.map(to => ({ to, label: to, description: aboutTarget(to).description })),
      { title: 'Export to', matchOnDescription: true },
    );
    if (!picked) return;
    const { to } = picked;
    const { extension } = aboutTarget(to);
    const folder = extension === undefined;
    const output = await vscode.window.showSaveDialog({
      title: folder ? 'The folder to write' : 'Export to',
      defaultUri: besides(file, `${stemOf(file)}-${to}${folder ? '' : `.${extension}`}`),
    });
    const answer =
      output &&
      (await this.server.askPatiently('Exporting', 'srtopo/export', file, {
        to,
        output: output.fsPath,
      }));
    if (!answer) return;
    const { written, refusals, notes } = answer;
    const result =
      written > 0
        ? `Wrote ${counted(written, 'file')} to ${vscode.workspace.asRelativePath(output)}.`
        : 'Nothing is written.';
    this.report(
      refusals.length > 0
        ? `${result} ${counted(refusals.length, 'thing is', 'things are')} left out.`
        : result,
      [...refusals, ...notes],
      refusals.length > 0,
    );
  }

  /** The details go to the output, which shows them as plain text. */
  private report(message: string, details: readonly string[], failed: boolean): void {
    this.log.replace(`${[message, ...details].join('\n')}\n`);
    if (failed) this.log.show(true);
    void (failed ? vscode.window.showWarningMessage : vscode.window.showInformationMessage)(
      message,
      ...(details.length > 0 && !failed ? ['Show Details'] : []),
    ).then(choice => {
      if (choice) this.log.show(true);
    });
  }
}

/** On Windows and Linux one dialog picks files or folders, not both. */
async function askForInputs(): Promise<vscode.Uri[] | undefined> {
  const kinds = [
    { label: 'A folder', description: 'of router configs', folders: true },
    { label: 'Files', description: 'configs, IS-IS databases or graphs', folders: false },
  ];
  const kind = await vscode.window.showQuickPick(kinds, { title: 'Import from' });
  return (
    kind &&
    vscode.window.showOpenDialog({
      canSelectFolders: kind.folders,
      canSelectFiles: !kind.folders,
      canSelectMany: true,
      openLabel: 'Import',
    })
  );
}
