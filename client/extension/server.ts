/** The language server's process, as the rest of the extension sees it. */
import * as vscode from 'vscode';
import {
  CloseAction,
  ErrorAction,
  LanguageClient,
  RevealOutputChannelOn,
  State,
  TransportKind,
  type CloseHandlerResult,
  type ErrorHandlerResult,
} from 'vscode-languageclient/node.js';
import type { Changed, Method, Params, Result } from '../../server/protocol.js';

/** More deaths than this in a few minutes will not be mended by another restart. */
const MOST_RESTARTS = 4;
const RESTART_WINDOW_MS = 3 * 60_000;

export class Server implements vscode.Disposable {
  private readonly client: LanguageClient;
  private readonly changed = new vscode.EventEmitter<void>();
  private readonly stopped = new vscode.EventEmitter<void>();
  private deaths: number[] = [];
  /** A network may have changed, or the server is back. */
  readonly onChanged = this.changed.event;
  readonly onStopped = this.stopped.event;

  constructor(context: vscode.ExtensionContext) {
    const module = context.asAbsolutePath('dist/srtopo.cjs');
    const run = { module, args: ['lsp'], transport: TransportKind.stdio };
    this.client = new LanguageClient(
      'srtopo',
      'srtopo',
      { run, debug: { ...run, options: { execArgv: ['--nolazy', '--inspect=6009'] } } },
      {
        documentSelector: [
          { language: 'srtopo', scheme: 'file' },
          { language: 'srtopo', scheme: 'untitled' },
        ],
        revealOutputChannelOn: RevealOutputChannelOn.Never,
        errorHandler: {
          error: (): ErrorHandlerResult => ({ action: ErrorAction.Continue }),
          closed: (): CloseHandlerResult | Promise<CloseHandlerResult> => this.afterDeath(),
        },
        middleware: {
          handleDiagnostics: (uri, diagnostics, next): void => {
            next(uri, diagnostics.map(withManualLink));
          },
        },
      },
    );
    this.client.onNotification('srtopo/changed' satisfies Changed, () => {
      this.changed.fire();
    });
    this.client.onDidChangeState(({ newState }) => {
      if (newState === State.Running) this.changed.fire();
      if (newState === State.Stopped) this.stopped.fire();
    });
  }

  start(): Promise<void> {
    return this.client.start();
  }

  restart(): Promise<void> {
    this.deaths = [];
    return this.client.isRunning() ? this.client.restart() : this.client.start();
  }

  ask<M extends Method>(
    method: M,
    uri: vscode.Uri,
    params: Params<M>,
    token = new vscode.CancellationTokenSource().token,
  ): Promise<Result<M>> {
    return this.client.sendRequest(
      method,
      { ...params, uri: this.client.code2ProtocolConverter.asUri(uri) },
      token,
    );
  }

  /** With a notice that can cancel it. Undefined if the user does. */
  async askPatiently<M extends Method>(
    title: string,
    method: M,
    uri: vscode.Uri,
    params: Params<M>,
  ): Promise<Result<M> | undefined> {
    return vscode.window.withProgress(
      { title, location: vscode.ProgressLocation.Notification, cancellable: true },
      (_, token) =>
        this.ask(method, uri, params, token).catch((error: unknown) => {
          if (token.isCancellationRequested) return undefined;
          throw error;
        }),
    );
  }

  dispose(): Promise<void> {
    return this.client.isRunning() ? this.client.stop() : Promise.resolve();
  }

  private afterDeath(): CloseHandlerResult {
    this.deaths = [
      ...this.deaths.filter(time => Date.now() - time < RESTART_WINDOW_MS),
      Date.now(),
    ];
    if (this.deaths.length <= MOST_RESTARTS) {
      void vscode.window.showWarningMessage(
        'The srtopo language server stopped unexpectedly, and is being restarted.',
      );
      return { action: CloseAction.Restart, handled: true };
    }
    void vscode.window
      .showErrorMessage(
        'The srtopo language server keeps stopping, so files are no longer checked.',
        'Restart',
      )
      .then(choice => choice && vscode.commands.executeCommand('srtopo.restart'));
    return { action: CloseAction.DoNotRestart, handled: true };
  }
}

/** The editor would open the manual as source text at its top; the command opens it as a page, at the code. */
function withManualLink(diagnostic: vscode.Diagnostic): vscode.Diagnostic {
  if (typeof diagnostic.code === 'object')
    diagnostic.code.target = commandUri('srtopo.explain', diagnostic.code.value);
  return diagnostic;
}

function commandUri(command: string, ...parameters: unknown[]): vscode.Uri {
  return vscode.Uri.parse(`command:${command}`).with({
    query: encodeURIComponent(JSON.stringify(parameters)),
  });
}
