/** The status bar says which network the active file is checked as. */
import * as vscode from 'vscode';
import { counted } from '../../language/model/words.js';
import { isTopology } from './panel.js';
import type { Server } from './server.js';

const shortName = (uri: string): string => vscode.workspace.asRelativePath(vscode.Uri.parse(uri));

/** The editor would draw `$(name)` as an icon. */
const withoutIcons = (text: string): string => text.replaceAll('$(', '\\$(');

export function showNetworkInStatusBar(context: vscode.ExtensionContext, server: Server): void {
  const item = vscode.window.createStatusBarItem(
    'srtopo.network',
    vscode.StatusBarAlignment.Right,
    200,
  );
  item.name = 'srtopo network';
  item.command = 'srtopo.chooseNetwork';

  async function update(): Promise<void> {
    const editor = vscode.window.activeTextEditor;
    const answer = isTopology(editor)
      ? await server.ask('srtopo/network', editor.document.uri, {}).catch(() => undefined)
      : undefined;
    if (editor !== vscode.window.activeTextEditor) return;
    if (!answer) {
      item.hide();
      return;
    }
    const { root, isPart, name, files, nodes, roots } = answer;
    const title = isPart
      ? `Part of ${shortName(root)}${name === undefined ? '' : ` (${name})`}`
      : (name ?? shortName(root));
    item.text = `$(type-hierarchy) ${withoutIcons(title)}`;
    item.tooltip = `The network has ${counted(nodes, 'node')} in ${counted(files, 'file')}.${roots.length > 1 ? ` Click to pick another of the ${roots.length} that import this file.` : ''}`;
    item.show();
  }

  context.subscriptions.push(
    item,
    server.onChanged(update),
    vscode.window.onDidChangeActiveTextEditor(update),
  );
}

/** With one network there is nothing to choose, so its root file is opened. */
export async function chooseNetwork(server: Server, file: vscode.Uri): Promise<void> {
  const { root, roots } = await server.ask('srtopo/network', file, {});
  if (roots.length < 2) {
    await vscode.window.showTextDocument(vscode.Uri.parse(root));
    return;
  }
  const items = roots.map(uri => ({
    uri,
    label: withoutIcons(shortName(uri)),
    description: uri === root ? 'current' : '',
  }));
  const picked = await vscode.window.showQuickPick(items, { title: 'Check this file as part of' });
  if (picked) await server.ask('srtopo/network', file, { choose: picked.uri });
}
