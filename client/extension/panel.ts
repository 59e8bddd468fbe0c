/** Hosts the Packet Walk panel: it tells it which file to follow, and passes its calls on. */
import { randomBytes } from 'node:crypto';
import * as vscode from 'vscode';
import type { CallMessage, FromPanel, PanelRequest, ShowMessage, ToPanel } from '../messages.js';
import { columnBeside, cursorOf, isTopology, visibleEditorOf, visibleTopology } from './editors.js';
import { messageOf } from './error-message.js';
import { answerCall } from './panel-calls.js';
import type { Server } from './server.js';

/** What the panel keeps across a reload of the window. */
type SavedState = { uri?: string } | undefined;

const PANEL_TYPE = 'srtopo.walk';
const OFFLINE = 'The language server has stopped, so this picture may be out of date.';

export class PanelHost implements vscode.WebviewPanelSerializer<SavedState> {
  private panel: vscode.WebviewPanel | undefined;
  /** The last thing that the panel was told to show. It is told again when it loads. */
  private showing: ShowMessage | undefined;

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
        this.post({ type: 'offline', message: OFFLINE });
      }),
    );
  }

  /** The file that commands act on: the active topology, else the one that the panel shows. */
  get currentUri(): vscode.Uri | undefined {
    const active = vscode.window.activeTextEditor;
    if (isTopology(active)) return active.document.uri;
    if (!this.panel) return visibleTopology()?.document.uri;
    return this.showing && vscode.Uri.parse(this.showing.uri);
  }

  /** Unless the request says what to show, the panel shows what is under the cursor. */
  open(uri: vscode.Uri, request: PanelRequest = {}): void {
    const editor = visibleEditorOf(uri);
    const isSpecific = request.subject ?? request.comparison;
    const cursor = editor && !isSpecific ? cursorOf(editor) : undefined;
    this.showing = { type: 'show', uri: uri.toString(), cursor, ...request };
    this.bringIntoView(editor);
    this.post(this.showing);
  }

  deserializeWebviewPanel(panel: vscode.WebviewPanel, state: SavedState): Promise<void> {
    const uri = state?.uri ?? this.currentUri?.toString();
    if (uri && !this.panel) {
      this.showing = { type: 'show', uri };
      this.adopt(panel);
    } else {
      panel.dispose();
    }
    return Promise.resolve();
  }

  /** The text stays in view, and keeps the focus. */
  private bringIntoView(editor: vscode.TextEditor | undefined): void {
    const preserveFocus = true;
    const viewColumn = columnBeside(editor);
    if (this.panel) {
      const wouldCoverText = editor !== undefined && this.panel.viewColumn === editor.viewColumn;
      this.panel.reveal(wouldCoverText ? viewColumn : undefined, preserveFocus);
      return;
    }
    const panel = vscode.window.createWebviewPanel(
      PANEL_TYPE,
      'Packet Walk',
      { viewColumn, preserveFocus },
      { retainContextWhenHidden: true },
    );
    this.adopt(panel);
  }

  private follow(editor: vscode.TextEditor | undefined): void {
    if (!this.panel || !isTopology(editor)) return;
    this.showing = { type: 'show', uri: editor.document.uri.toString(), cursor: cursorOf(editor) };
    this.post(this.showing);
  }

  private adopt(panel: vscode.WebviewPanel): void {
    const { extensionUri } = this.context;
    this.panel = panel;
    panel.iconPath = vscode.Uri.joinPath(extensionUri, 'client', 'media', 'file.svg');
    panel.onDidDispose(() => {
      this.panel = undefined;
    });

    const { webview } = panel;
    const dist = vscode.Uri.joinPath(extensionUri, 'dist');
    webview.options = { enableScripts: true, localResourceRoots: [dist] };
    webview.onDidReceiveMessage((message: FromPanel) => {
      this.receive(message);
    });
    webview.html = pageThatRuns(webview.asWebviewUri(vscode.Uri.joinPath(dist, 'webview.js')));
  }

  private receive(message: FromPanel): void {
    if (message.type === 'call') void this.replyTo(message);
    else if (this.showing) this.post(this.showing);
  }

  private async replyTo(call: CallMessage): Promise<void> {
    const { context, server } = this;
    let outcome: { result: unknown } | { error: string };
    try {
      const file = vscode.Uri.parse(this.showing?.uri ?? '');
      outcome = { result: await answerCall(call, { context, server, file }) };
    } catch (error) {
      outcome = { error: messageOf(error) };
    }
    this.post({ type: 'reply', id: call.id, ...outcome });
  }

  private post(message: ToPanel): void {
    void this.panel?.webview.postMessage(message);
  }
}

/** An empty page that may load this one script and nothing else. */
function pageThatRuns(script: vscode.Uri): string {
  const nonce = randomBytes(16).toString('base64');
  const policy = [
    "default-src 'none'",
    `script-src 'nonce-${nonce}'`,
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
  return [
    '<!DOCTYPE html><html lang="en"><head><meta charset="utf-8"><title>Packet Walk</title>',
    `<meta http-equiv="Content-Security-Policy" content="${policy}">`,
    `</head><body><script nonce="${nonce}" src="${script.toString()}"></script></body></html>`,
  ].join('\n');
}
