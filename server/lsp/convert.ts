/** The language's plain data in the protocol's shapes, where several features need the same. */
import { pathToFileURL } from 'node:url';
import {
  DiagnosticSeverity,
  type Command,
  type Diagnostic,
  type Location,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { groupBy } from '../../language/analysis.js';
import type { FileRange, Problem, Replacement, Subject, WhatIf } from '../../language/shapes.js';
import { packageFile } from '../installation.js';

const MANUAL = pathToFileURL(packageFile('docs', 'diagnostics.md')).href;

export function toLocation({ file, range }: FileRange): Location {
  return { uri: file, range };
}

export function toTextEdit({ range, text }: Replacement): TextEdit {
  return { range, newText: text };
}

export function toWorkspaceEdit(replacements: readonly Replacement[]): WorkspaceEdit {
  const changes: Record<string, TextEdit[]> = {};
  for (const [uri, own] of groupBy(replacements, ({ file }) => file)) {
    changes[uri] = own.map(toTextEdit);
  }
  return { changes };
}

export function toDiagnostic({ range, severity, code, message, related }: Problem): Diagnostic {
  return {
    range,
    severity: severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code,
    codeDescription: { href: `${MANUAL}#${code}` },
    source: 'srtopo',
    message,
    relatedInformation: related?.map(remark => ({
      location: toLocation(remark),
      message: remark.message,
    })),
  };
}

/** The extension's command that opens the panel. */
export function previewCommand(
  title: string,
  uri: string,
  request: { subject: Subject; whatIf?: WhatIf },
): Command {
  return { title, command: 'srtopo.preview', arguments: [uri, request] };
}
