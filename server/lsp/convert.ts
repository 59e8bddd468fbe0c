/** The language's plain data in the protocol's shapes, where several features need the same. */
import { pathToFileURL } from 'node:url';
import {
  DiagnosticSeverity,
  type Diagnostic,
  type Location,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { groupBy } from '../../language/analysis.js';
import type { FileRange, Problem, Replacement } from '../../language/shapes.js';
import { packageFile } from '../installation.js';
import type { Abilities } from './abilities.js';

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

export function toDiagnostic(problem: Problem, abilities: Abilities): Diagnostic {
  const { range, severity, code, message } = problem;
  const related = abilities.relatedInformation ? problem.related : undefined;
  return {
    range,
    severity: severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code,
    codeDescription: abilities.codeDescriptions ? { href: `${MANUAL}#${code}` } : undefined,
    source: 'srtopo',
    message,
    relatedInformation: related?.map(remark => ({
      location: toLocation(remark),
      message: remark.message,
    })),
  };
}
