import { resolve } from 'node:path';
import { uniqueBy } from '../../language/model/collections.js';
import { isError, SEVERITY, type Finding, type Span } from '../../language/model/finding.js';
import { LIMITS, Refusal } from '../../language/model/limits.js';
import { counted } from '../../language/model/words.js';
import type { Snapshot } from '../../language/workspace/snapshot.js';
import { load } from './load.js';
import { sarif } from './sarif.js';
import {
  displayWidth,
  json,
  lines,
  paint,
  print,
  printable,
  say,
  withProgress,
} from './terminal.js';

export interface Report {
  analysis: Snapshot;
  finding: Finding;
}

export async function check(
  files: string[],
  { format }: { format: 'text' | 'json' | 'sarif' },
): Promise<number> {
  let unreadable = 0;
  const all = files.flatMap((file): Report[] => {
    try {
      const analysis = load(file);
      return withProgress(analysis.check()).map(finding => ({ analysis, finding }));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      say(`srtopo: ${error.message}`);
      unreadable++;
      return [];
    }
  });
  if (unreadable === files.length) return 2;
  // Two networks that share a file share its mistakes.
  const reports =
    files.length === 1
      ? all
      : uniqueBy(
          all,
          ({ finding: { span, message } }) => `${resolve(span.file)} ${span.start} ${message}`,
        );
  await print(
    lines(
      format === 'text'
        ? reportText(reports)
        : [
            json(
              format === 'sarif' ? sarif(reports) : { diagnostics: reports.map(diagnosticJson) },
            ),
          ],
    ),
  );
  return unreadable > 0 ? 2 : Number(reports.some(({ finding }) => isError(finding)));
}

function placeJson(analysis: Snapshot, span: Span): { file: string; line: number; column: number } {
  const { line, character } = analysis.range(span).start;
  return { file: span.file, line: line + 1, column: character + 1 };
}

function diagnosticJson({ analysis, finding: { span, code, message } }: Report): object {
  return { ...placeJson(analysis, span), severity: SEVERITY[code], code, message };
}

const placeText = (analysis: Snapshot, span: Span): string =>
  Object.values(placeJson(analysis, span)).join(':');

function* reportText(reports: readonly Report[]): Generator<string> {
  const errors = reports.filter(({ finding }) => isError(finding)).length;
  for (const report of reports.slice(0, LIMITS.diagnosticsShown)) yield* diagnosticText(report);
  if (reports.length > LIMITS.diagnosticsShown)
    yield `Only the first ${LIMITS.diagnosticsShown} are shown, the limit of diagnostics shown. "--format json" has them all.`;
  yield reports.length === 0
    ? paint('green', 'No problems.')
    : `${counted(errors, 'error')}, ${counted(reports.length - errors, 'warning')}.`;
}

/** A long line is cut to a window around the place. */
const CONTEXT = 80;

function* diagnosticText({ analysis, finding }: Report): Generator<string> {
  const { span, code, message, related = [] } = finding;
  const colour = isError(finding) ? 'red' : 'yellow';
  const { start, end } = analysis.range(span);
  const source = analysis.source(span.file)?.lines.lineText(start.line) ?? '';
  const from = Math.max(0, start.character - CONTEXT);
  const to = Math.min(
    end.line === start.line ? end.character : source.length,
    start.character + 2 * CONTEXT,
  );
  const piece = (first: number, last: number): string =>
    printable(source.slice(first, last)).replaceAll('\t', '    ');
  const before = (from > 0 ? '…' : '') + piece(from, start.character);
  const number = String(start.line + 1);
  yield `${paint('bold', placeText(analysis, span))}: ${paint(colour, `${SEVERITY[code]} ${code}`)}: ${printable(message)}`;
  yield `  ${paint('dim', `${number} |`)} ${before}${piece(start.character, to + CONTEXT)}${to + CONTEXT < source.length ? '…' : ''}`;
  yield `  ${paint('dim', `${' '.repeat(number.length)} |`)} ${' '.repeat(displayWidth(before))}${paint(colour, '^'.repeat(Math.max(1, displayWidth(piece(start.character, to)))))}`;
  for (const other of related)
    yield paint('dim', `  ${placeText(analysis, other.span)}: ${other.message}`);
  yield '';
}
