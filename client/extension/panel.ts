/** Hosts the Packet Walk panel: it tells it which file to follow, and passes its requests on. */
import { randomBytes } from 'node:crypto';
import * as vscode from 'vscode';
import type { Summary } from '../../language/plan/summary.js';
import type { Place, Subject, TextChange, WhatIf } from '../../server/protocol.js';
import { PANEL_METHODS, type FromPanel, type SavedPlaces, type ToPanel } from '../messages.js';
import { save } from './save.js';
import type { Server } from './server.js';

/** What a code lens or a quick fix asks the panel to show. */
export interface PanelRequest {
  subject?: Subject | undefined;
  whatIf?: WhatIf | undefined;
  comparison?: Summary;
}

const PANEL_TYPE = 'srtopo.walk';

export const isTopology = (editor: vscode.TextEditor | undefined): editor is vscode.TextEditor =>
  editor?.document.languageId === 'srtopo' &&
  ['file', 'untitled'].includes(editor.document.uri.scheme);

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);

async function reveal({ uri, range: { start, end } }: Place): Promise<void> {
  const target = vscode.Uri.parse(uri);
  const viewColumn = (
    vscode.window.visibleTextEditors.find(
      editor => editor.document.uri.toString() === target.toString(),
    ) ?? vscode.window.visibleTextEditors.find(isTopology)
  )?.viewColumn;
  await vscode.window.showTextDocument(target, {
    viewColumn: viewColumn ?? vscode.ViewColumn.One,
    selection: new vscode.Range(start.line, start.character, end.line, end.character),
  });
}

async function apply({ uri, range: { start, end }, text }: TextChange): Promise<void> {
  const edit = new vscode.WorkspaceEdit();
  edit.replace(
    vscode.Uri.parse(uri),
    new vscode.Range(start.line, start.character, end.line, end.character),
    text,
  );
  if (!(await vscode.workspace.applyEdit(edit)))
    throw new Error('The editor did not take the edit.');
  // A new declaration may start after blank lines; the cursor goes to the text itself.
  const line = start.line + (/^\s*/.exec(text)?.[0].match(/\n/g)?.length ?? 0);
  const at = line === start.line ? start : { line, character: 0 };
  await reveal({ uri, range: { start: at, end: at } });
}

export class PanelHost implements vscode.WebviewPanelSerializer<{ uri?: string } | undefined> {
  private panel: vscode.WebviewPanel | undefined;
  /** The last thing that the panel was told to show. It is told again when it loads. */
  private showing: (ToPanel & { type: 'show' }) | undefined;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly server: Server,
  ) {
    context.subscriptions.push(
      vscode.window.registerWebviewPanelSerializer(PANEL_TYPE, this),
      vscode.window.onDidChangeActiveTextEditor(editor => {
        this.follow(editor);
      }),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => {
        if (textEditor === vscode.window.activeTextEditor) this.follow(textEditor);
      }),
      server.onChanged(() => {
        this.post({ type: 'changed' });
      }),
      server.onStopped(() => {
        this.post({
          type: 'offline',
          message: 'The language server has stopped, so this picture may be out of date.',
        });
      }),
    );
  }

  /** The file that commands act on: the active topology, else the one that the panel shows. */
  get currentUri(): vscode.Uri | undefined {
    const editor = [
      vscode.window.activeTextEditor,
      ...(this.panel ? [] : vscode.window.visibleTextEditors),
    ].find(isTopology);
    return (
      editor?.document.uri ?? (this.panel && this.showing && vscode.Uri.parse(this.showing.uri))
    );
  }

  open(uri: vscode.Uri, request: PanelRequest = {}): void {
    const editor = vscode.window.visibleTextEditors.find(
      candidate => candidate.document.uri.toString() === uri.toString(),
    );
    this.showing = {
      type: 'show',
      uri: uri.toString(),
      cursor: (request.subject ?? request.comparison) ? undefined : cursorOf(editor),
      ...request,
    };
    if (this.panel) this.panel.reveal(undefined, true);
    else
      this.adopt(
        vscode.window.createWebviewPanel(
          PANEL_TYPE,
          'Packet Walk',
          { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
          { retainContextWhenHidden: true },
        ),
      );
    this.post(this.showing);
  }

  deserializeWebviewPanel(
    panel: vscode.WebviewPanel,
    state: { uri?: string } | undefined,
  ): Promise<void> {
    const uri = state?.uri ?? this.currentUri?.toString();
    if (uri && !this.panel) {
      this.showing = { type: 'show', uri };
      this.adopt(panel);
    } else {
      panel.dispose();
    }
    return Promise.resolve();
  }

  private follow(editor: vscode.TextEditor | undefined): void {
    if (!this.panel || !isTopology(editor)) return;
    this.showing = { type: 'show', uri: editor.document.uri.toString(), cursor: cursorOf(editor) };
    this.post(this.showing);
  }

  private adopt(panel: vscode.WebviewPanel): void {
    const { webview } = panel;
    const dist = vscode.Uri.joinPath(this.context.extensionUri, 'dist');
    const nonce = randomBytes(16).toString('base64');
    this.panel = panel;
    panel.iconPath = vscode.Uri.joinPath(this.context.extensionUri, 'client', 'media', 'file.svg');
    panel.onDidDispose(() => {
      this.panel = undefined;
    });
    webview.options = { enableScripts: true, localResourceRoots: [dist] };
    webview.onDidReceiveMessage((message: FromPanel) => {
      this.receive(message);
    });
    webview.html = `<!DOCTYPE html><html lang="en"><head><meta charset="utf-8"><title>Packet Walk</title>
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'">
</head><body><script nonce="${nonce}" src="${webview.asWebviewUri(vscode.Uri.joinPath(dist, 'webview.js')).toString()}"></script></body></html>`;
  }

  private receive(message: FromPanel): void {
    if (message.type === 'ready') {
      if (this.showing) this.post(this.showing);
      return;
    }
    this.answer(message).then(
      result => {
        this.post({ type: 'reply', id: message.id, result });
      },
      (error: unknown) => {
        this.post({ type: 'reply', id: message.id, error: messageOf(error) });
      },
    );
  }

  private async answer(call: FromPanel & { type: 'call' }): Promise<unknown> {
    const { workspaceState } = this.context;
    const uri = vscode.Uri.parse(this.showing?.uri ?? '');
    switch (call.name) {
      case 'reveal':
        return reveal(call.params);
      case 'apply':
        return apply(call.params);
      case 'save':
        return save(this.context, uri, call.params);
      case 'loadPlaces':
        return workspaceState.get<SavedPlaces>(`places ${call.params.network}`, []);
      case 'savePlaces':
        return workspaceState.update(
          `places ${call.params.network}`,
          call.params.places.length > 0 ? call.params.places : undefined,
        );
      default:
        return PANEL_METHODS.includes(call.name)
          ? this.server.ask(call.name, uri, call.params)
          : undefined;
    }
  }

  private post(message: ToPanel): void {
    void this.panel?.webview.postMessage(message);
  }
}

function cursorOf(
  editor: vscode.TextEditor | undefined,
): { line: number; character: number } | undefined {
  return (
    editor && { line: editor.selection.active.line, character: editor.selection.active.character }
  );
}
