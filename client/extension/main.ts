import * as vscode from 'vscode';
import { newTopology } from './new-topology.js';
import { messageOf, PanelHost, type PanelRequest } from './panel.js';
import { Server } from './server.js';
import { chooseNetwork, showNetworkInStatusBar } from './status.js';
import { Transfer } from './transfer.js';

let server: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const started = (server = new Server(context));
  const panel = new PanelHost(context, started);
  const transfer = new Transfer(context, started);

  /** The file that a command was invoked on, else the current one. */
  function fileFor(uri: unknown): vscode.Uri {
    const file =
      uri instanceof vscode.Uri
        ? uri
        : typeof uri === 'string'
          ? vscode.Uri.parse(uri)
          : panel.currentUri;
    if (!file) throw new Error('Open a .srtopo file first.');
    return file;
  }

  const commands: Record<string, (...parameters: never[]) => unknown> = {
    'srtopo.preview': (uri: unknown, request?: PanelRequest) => {
      panel.open(fileFor(uri), { subject: request?.subject, whatIf: request?.whatIf });
    },
    'srtopo.explain': (code: string) =>
      vscode.commands.executeCommand(
        'markdown.showPreviewToSide',
        vscode.Uri.joinPath(context.extensionUri, 'docs', 'diagnostics.md').with({
          fragment: code,
        }),
      ),
    'srtopo.newTopology': async (example: unknown) => {
      const uri = await newTopology(context, example);
      if (uri) panel.open(uri);
    },
    'srtopo.chooseNetwork': () => chooseNetwork(started, fileFor(undefined)),
    'srtopo.import': (clicked: unknown, selected: unknown) =>
      transfer.importNetwork(clicked, selected),
    'srtopo.export': (uri: unknown) => transfer.exportNetwork(fileFor(uri)),
    'srtopo.compare': async (uri: unknown) => {
      if (!vscode.workspace.isTrusted)
        throw new Error('Comparing runs git, so it needs a trusted workspace.');
      const file = fileFor(uri);
      const comparison = await started.askPatiently(
        'Comparing with the last commit',
        'srtopo/compare',
        file,
        {},
      );
      if (comparison) panel.open(file, { comparison });
    },
    'srtopo.restart': () => started.restart(),
  };
  for (const [name, command] of Object.entries(commands)) {
    context.subscriptions.push(
      vscode.commands.registerCommand(name, async (...parameters: unknown[]) => {
        try {
          await command(...(parameters as never[]));
        } catch (error) {
          void vscode.window.showErrorMessage(`srtopo: ${messageOf(error)}`);
        }
      }),
    );
  }
  showNetworkInStatusBar(context, started);
  await started.start();
}

export async function deactivate(): Promise<void> {
  await server?.dispose();
}
