/** Tells how an import or export went. The details go to an output, which shows plain text. */
import * as vscode from 'vscode';

export class TransferLog {
  private readonly output = vscode.window.createOutputChannel('srtopo import and export');

  constructor(context: vscode.ExtensionContext) {
    context.subscriptions.push(this.output);
  }

  /** The details are offered. */
  succeeded(message: string, details: readonly string[]): void {
    this.write(message, details);
    const buttons = details.length > 0 ? ['Show Details'] : [];
    void vscode.window.showInformationMessage(unlinked(message), ...buttons).then(pressed => {
      if (pressed) this.show();
    });
  }

  /** The details are shown unasked. */
  failed(message: string, details: readonly string[]): void {
    this.write(message, details);
    this.show();
    void vscode.window.showWarningMessage(unlinked(message));
  }

  private write(message: string, details: readonly string[]): void {
    const lines = [message, ...details];
    this.output.replace(`${lines.join('\n')}\n`);
  }

  private show(): void {
    const preserveFocus = true;
    this.output.show(preserveFocus);
  }
}

/** A notice makes a link of `[text](target)`, which a file's name could hold. */
function unlinked(message: string): string {
  return message.replaceAll('](', '] (');
}
