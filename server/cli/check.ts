/** `srtopo check`. */
import { resolve } from 'node:path';
import { uniqueBy } from '../../language/analysis.js';
import type { Problem } from '../../language/shapes.js';
import { EXIT, type ExitStatus } from './exit-status.js';
import { jsonDocument } from './json.js';
import { load } from './load.js';
import { lines, print, sayingRefusal } from './output.js';
import { problemsText, type FoundProblem } from './problem-text.js';
import { withProgress } from './progress.js';
import { sarif } from './sarif.js';

interface CheckOptions {
  format: 'text' | 'json' | 'sarif';
}

export async function checkCommand(files: string[], { format }: CheckOptions): Promise<ExitStatus> {
  const results = files.map(file => sayingRefusal(() => checkFile(file)));
  const checked = results.filter(result => result !== undefined);
  if (checked.length === 0) return EXIT.refused;

  // Two networks that share a file share its mistakes.
  const found = files.length === 1 ? checked.flat() : uniqueBy(checked.flat(), identityOf);
  await print(render(found, format));
  if (checked.length < files.length) return EXIT.refused;
  return found.some(({ problem }) => problem.severity === 'error') ? EXIT.faultFound : EXIT.ok;
}

function checkFile(file: string): FoundProblem[] {
  const analysis = load(file);
  return withProgress(analysis.check()).map(problem => ({ analysis, problem }));
}

function identityOf({ problem }: FoundProblem): string {
  const { line, character } = problem.range.start;
  return `${resolve(problem.file)} ${line} ${character} ${problem.message}`;
}

function render(found: readonly FoundProblem[], format: CheckOptions['format']): Iterable<string> {
  if (format === 'text') return lines(problemsText(found));
  const problems = found.map(({ problem }) => problem);
  if (format === 'sarif') return [jsonDocument(sarif(problems))];
  return [jsonDocument({ diagnostics: problems.map(problemJson) })];
}

function problemJson({ file, range, severity, code, message }: Problem): object {
  const { line, character } = range.start;
  return { file, line: line + 1, column: character + 1, severity, code, message };
}
