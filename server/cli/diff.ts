/** `srtopo diff`. */
import { examplesText, summaryMarkdown, type Comparison } from '../../language/analysis.js';
import type { Summary } from '../../language/shapes.js';
import { EXIT, type ExitStatus } from './exit-status.js';
import { jsonItems } from './json.js';
import { loadLeniently } from './load.js';
import { lines, print } from './output.js';
import { withProgress } from './progress.js';
import { paint, printable } from './terminal.js';

interface DiffOptions {
  format: 'text' | 'json' | 'markdown';
}

const COLOURS = {
  broken: 'red',
  stale: 'red',
  rerouted: 'yellow',
  relabelled: 'cyan',
  fixed: 'green',
} as const;

export async function diffCommand(
  oldFile: string,
  newFile: string,
  { format }: DiffOptions,
): Promise<ExitStatus> {
  const old = loadLeniently(oldFile);
  const current = loadLeniently(newFile);
  const comparison = withProgress(current.changesSince(old));
  await print(render(comparison, format));
  return comparison.harmful ? EXIT.faultFound : EXIT.ok;
}

function render(comparison: Comparison, format: DiffOptions['format']): Iterable<string> {
  switch (format) {
    case 'json':
      return comparisonJson(comparison);
    case 'markdown':
      return [summaryMarkdown(summaryOf(comparison))];
    case 'text':
      return lines(summaryText(summaryOf(comparison)));
  }
}

function summaryOf(comparison: Comparison): Summary {
  const summary = comparison.summary();
  if (!summary.isCut) return summary;
  return { ...summary, notes: [...summary.notes, '"srtopo diff --format json" has every change.'] };
}

/** A row at a time, as there can be millions. */
function* comparisonJson({ pairs, paths }: Comparison): Generator<string> {
  yield '{"pairs": [';
  yield* jsonItems(pairs, '  ');
  yield '],\n"paths": [';
  yield* jsonItems(paths, '  ');
  yield ']}\n';
}

function* summaryText({ headline, groups, notes }: Summary): Generator<string> {
  yield paint('bold', headline);
  for (const group of groups) {
    const { change, extent, cause } = group;
    yield '';
    yield `${paint(COLOURS[change], change)}: ${printable(`${extent}, by ${cause}`)}`;
    yield printable(`  ${examplesText(group)}`);
  }
  for (const note of notes) {
    yield '';
    yield printable(note);
  }
}
