/** Quick fixes, and the action that shows a problem in the panel. */
import { CodeActionKind, type CodeAction, type CodeActionParams } from 'vscode-languageserver';
import type { Problem, Remedies, Subject } from '../../../language/shapes.js';
import type { Call } from '../call.js';
import { previewCommand, toDiagnostic, toWorkspaceEdit } from '../convert.js';

export async function codeActions(call: Call, { range }: CodeActionParams): Promise<CodeAction[]> {
  const remedies = (await call.run(call.analysis().remedies({ file: call.file, range }))) ?? [];
  return remedies.flatMap(actionsFor);
}

function actionsFor({ problem, fixes, witness }: Remedies): CodeAction[] {
  const actions = fixes.map(({ title, edits }, rank): CodeAction => ({
    title,
    edit: toWorkspaceEdit(edits),
    isPreferred: rank === 0,
  }));
  if (witness) actions.push(witnessAction(problem, witness));
  const diagnostics = [toDiagnostic(problem)];
  return actions.map(action => ({ ...action, kind: CodeActionKind.QuickFix, diagnostics }));
}

function witnessAction(
  { code, file }: Problem,
  { path, ingress, fail, phase }: NonNullable<Remedies['witness']>,
): CodeAction {
  const shown = code === 'expectation-failed' ? 'counter-example' : 'loss';
  const title = `Show the ${shown} in the Packet Walk`;
  const subject: Subject = { kind: 'path', name: path, ingress };
  return { title, command: previewCommand(title, file, { subject, whatIf: { fail, phase } }) };
}
