/** Sends diagnostics to the editor, and remembers which files have some. */
import { DiagnosticSeverity, type Diagnostic } from 'vscode-languageserver';
import { groupBy, sentence } from '../../language/analysis.js';
import { LIMITS, type Problem, type Refusal } from '../../language/shapes.js';
import { abilitiesOf, type Abilities } from './abilities.js';
import { toDiagnostic } from './convert.js';
import type { Session } from './session.js';

const START_OF_FILE = { start: { line: 0, character: 0 }, end: { line: 0, character: 1 } };

export class Publisher {
  private readonly marked = new Set<string>();

  constructor(private readonly session: Session) {}

  /** Each of the `files` gets those of the `problems` that are in it. */
  publish(files: readonly string[], problems: readonly Problem[]): void {
    const abilities = abilitiesOf(this.session.capabilities);
    const byFile = groupBy(problems, ({ file }) => file);
    for (const file of files) {
      const own = byFile.get(file) ?? [];
      const isOpen = this.session.documents.get(file) !== undefined;
      if (own.length > 0 || isOpen || this.marked.has(file)) {
        this.send(file, shownDiagnostics(own, abilities));
      }
    }
  }

  publishUnchecked(file: string, refusal: Refusal): void {
    const message = `This file is not checked. ${sentence(refusal.message)}`;
    this.send(file, [limitDiagnostic(DiagnosticSeverity.Error, message)]);
  }

  clearAllBut(kept: ReadonlySet<string>): void {
    for (const file of this.marked) {
      if (!kept.has(file)) this.send(file, []);
    }
  }

  private send(uri: string, diagnostics: Diagnostic[]): void {
    if (diagnostics.length > 0) this.marked.add(uri);
    else this.marked.delete(uri);
    const { diagnosticVersions } = abilitiesOf(this.session.capabilities);
    const version = diagnosticVersions ? this.session.documents.get(uri)?.version : undefined;
    void this.session.connection.sendDiagnostics({ uri, version, diagnostics });
  }
}

function shownDiagnostics(problems: readonly Problem[], abilities: Abilities): Diagnostic[] {
  const shown = problems
    .slice(0, LIMITS.diagnosticsShown)
    .map(problem => toDiagnostic(problem, abilities));
  if (shown.length === problems.length) return shown;
  const message =
    `This file has ${problems.length} diagnostics. ` +
    `Only the first ${shown.length} are shown, the limit of diagnostics shown.`;
  return [...shown, limitDiagnostic(DiagnosticSeverity.Information, message)];
}

function limitDiagnostic(severity: DiagnosticSeverity, message: string): Diagnostic {
  return { range: START_OF_FILE, severity, code: 'limit-exceeded', source: 'srtopo', message };
}
