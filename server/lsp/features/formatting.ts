import { MessageType, ShowMessageNotification, type TextEdit } from 'vscode-languageserver';
import { Refusal } from '../../../language/shapes.js';
import type { Call } from '../call.js';
import { toTextEdit } from '../convert.js';

export function formatting({ session, file }: Call): TextEdit[] {
  const { workspace, connection } = session;
  if (!workspace.canRead(file)) return [];
  try {
    const replacement = workspace.formatting(file);
    return replacement ? [toTextEdit(replacement)] : [];
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    void connection.sendNotification(ShowMessageNotification.type, {
      type: MessageType.Warning,
      message: `The file is not formatted: ${error.message}.`,
    });
    return [];
  }
}
