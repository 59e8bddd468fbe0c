import { CodeActionKind, type CodeAction, type CodeActionParams, type Command } from 'vscode-languageserver';
import type { Analysis } from '../../language/analysis.js';
import type { Finding } from '../../language/model/finding.js';
import { complete } from '../../language/model/task.js';
import type { Subject, WhatIf } from '../protocol.js';
import { toDiagnostic } from './diagnostics.js';
import type { Session } from './session.js';

export function previewCommand(title: string, uri: string, request: { subject: Subject; whatIf?: WhatIf }): Command {
  return { title, command: 'srtopo.preview', arguments: [uri, request] };
}

function witnessAction(analysis: Analysis, finding: Finding): CodeAction[] {
  if (!finding.witness) return [];
  const { path: name, ingress, fail, phase } = finding.witness;
  const title = finding.code === 'expectation-failed' ? 'Show the counter-example in the Packet Walk' : 'Show the loss in the Packet Walk';
  const command = previewCommand(title, finding.span.file, { subject: { kind: 'path', name, ingress }, whatIf: { fail, phase } });
  return [{ title, kind: CodeActionKind.QuickFix, diagnostics: [toDiagnostic(analysis, finding)], command }];
}

export function codeActions(session: Session, uri: string, { range }: CodeActionParams): CodeAction[] {
  const { analysis, file, offset: start } = session.spot(uri, range.start);
  const { offset: end } = session.spot(uri, range.end);
  const known = [...complete(analysis.checkQuickly()), ...[...analysis.verdicts.values()].flatMap(verdict => verdict.finding ?? [])];
  return known.filter(({ span }) => span.file === file && span.start <= end && span.end >= start).flatMap(finding => witnessAction(analysis, finding));
}
