/** Problems as a compiler prints them: the place, the message, and the line with a mark. */
import { counted, type Analysis } from '../../language/analysis.js';
import { LIMITS, type FileRange, type Problem, type TextRange } from '../../language/shapes.js';
import { displayWidth, paint, printable } from './terminal.js';

export interface FoundProblem {
  analysis: Analysis;
  problem: Problem;
}

/** A long line is cut to this many characters on each side of the place. */
const CONTEXT = 80;
const LONGEST_MARK = 160;

export function* problemsText(found: readonly FoundProblem[]): Generator<string> {
  if (found.length === 0) {
    yield paint('green', 'No problems.');
    return;
  }
  const most = LIMITS.diagnosticsShown;
  for (const each of found.slice(0, most)) yield* problemText(each);
  if (found.length > most) {
    yield (
      `Only the first ${most} are shown, the limit of diagnostics shown. ` +
      '"--format json" has them all.'
    );
  }
  const { errors, warnings } = tally(found.map(({ problem }) => problem));
  yield `${errors}, ${warnings}.`;
}

/** "1 error" and "2 warnings". */
export function tally(problems: readonly Problem[]): { errors: string; warnings: string } {
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  return {
    errors: counted(errors, 'error'),
    warnings: counted(problems.length - errors, 'warning'),
  };
}

function* problemText({ analysis, problem }: FoundProblem): Generator<string> {
  const { file, range, severity, code, message, related = [] } = problem;
  const colour = severity === 'error' ? 'red' : 'yellow';
  const heading = paint(colour, `${severity} ${code}`);
  yield `${paint('bold', placeText(problem))}: ${heading}: ${printable(message)}`;

  const { text, indent, width } = excerpt(analysis.lineText(file, range.start.line), range);
  const number = String(range.start.line + 1);
  const mark = ' '.repeat(indent) + paint(colour, '^'.repeat(width));
  yield `  ${paint('dim', `${number} |`)} ${text}`;
  yield `  ${paint('dim', `${' '.repeat(number.length)} |`)} ${mark}`;

  for (const other of related) yield paint('dim', `  ${placeText(other)}: ${other.message}`);
  yield '';
}

function placeText({ file, range }: FileRange): string {
  return `${file}:${range.start.line + 1}:${range.start.character + 1}`;
}

interface Excerpt {
  text: string;
  /** The cells before the mark, and those that it covers. */
  indent: number;
  width: number;
}

function excerpt(line: string, { start, end }: TextRange): Excerpt {
  const piece = (first: number, last: number): string =>
    printable(line.slice(first, last)).replaceAll('\t', '    ');
  const endOnLine = end.line === start.line ? end.character : line.length;
  const markEnd = Math.min(endOnLine, start.character + LONGEST_MARK);
  const from = Math.max(0, start.character - CONTEXT);
  const to = markEnd + CONTEXT;
  const before = (from > 0 ? '…' : '') + piece(from, start.character);
  const rest = piece(start.character, to) + (to < line.length ? '…' : '');
  return {
    text: before + rest,
    indent: displayWidth(before),
    width: Math.max(1, displayWidth(piece(start.character, markEnd))),
  };
}
