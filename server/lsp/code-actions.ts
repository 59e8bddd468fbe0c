import {
  CodeActionKind,
  type CodeAction,
  type CodeActionParams,
  type Command,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { concrete } from '../../language/ide/edits.js';
import { workingFixes } from '../../language/ide/fixes.js';
import { groupBy } from '../../language/model/collections.js';
import type { Edit, Finding } from '../../language/model/finding.js';
import type { Task } from '../../language/model/task.js';
import type { Snapshot } from '../../language/workspace/snapshot.js';
import type { Subject, WhatIf } from '../protocol.js';
import { toDiagnostic } from './diagnostics.js';
import type { Session } from './session.js';

/** Each fix is tried on a copy of the network, so a selection of a whole file gets those of its first findings only. */
const MOST_FINDINGS = 12;

export function previewCommand(
  title: string,
  uri: string,
  request: { subject: Subject; whatIf?: WhatIf },
): Command {
  return { title, command: 'srtopo.preview', arguments: [uri, request] };
}

/** Each edit's file must be in one of the `networks`. */
export function workspaceEdit(
  networks: readonly Snapshot[],
  edits: readonly Edit[],
): WorkspaceEdit {
  return {
    changes: Object.fromEntries(
      [...groupBy(edits, edit => edit.span.file)].flatMap(([file, own]) => {
        const analysis = networks.find(candidate => candidate.source(file));
        return analysis
          ? [
              [
                file,
                own
                  .map(edit => concrete(analysis, edit))
                  .map(({ span, text }) => ({ range: analysis.range(span), newText: text })),
              ],
            ]
          : [];
      }),
    ),
  };
}

function witnessAction({ witness, code, span }: Finding): CodeAction[] {
  if (!witness) return [];
  const { path: name, ingress, fail, phase } = witness;
  const title = `Show the ${code === 'expectation-failed' ? 'counter-example' : 'loss'} in the Packet Walk`;
  return [
    {
      title,
      command: previewCommand(title, span.file, {
        subject: { kind: 'path', name, ingress },
        whatIf: { fail, phase },
      }),
    },
  ];
}

export function* codeActions(
  session: Session,
  uri: string,
  { range }: CodeActionParams,
): Task<CodeAction[]> {
  const { analysis, file, offset: start } = session.spot(uri, range.start);
  const { offset: end } = session.spot(uri, range.end);
  const known = [
    ...(yield* analysis.checkQuickly()),
    ...[...analysis.verdicts.values()].flatMap(verdict => verdict.finding ?? []),
  ];
  const actions: CodeAction[] = [];
  for (const finding of known
    .filter(({ span }) => span.file === file && span.start <= end && span.end >= start)
    .slice(0, MOST_FINDINGS)) {
    const fixes = yield* workingFixes(analysis, finding);
    const own = [
      ...fixes.map(({ title, edits }, i) => ({
        title,
        edit: workspaceEdit([analysis], edits),
        isPreferred: i === 0,
      })),
      ...witnessAction(finding),
    ];
    actions.push(
      ...own.map(action => ({
        ...action,
        kind: CodeActionKind.QuickFix,
        diagnostics: [toDiagnostic(analysis, finding)],
      })),
    );
  }
  return actions;
}
