/** Walks as tables of hops. */
import { counted } from '../../language/analysis.js';
import type { HopReport, OutcomeReport, WalkReport } from '../../language/shapes.js';
import { columns, paint, printable } from './terminal.js';

const HEADING = ['From', 'To', 'Link', 'Stack', 'Tunnel', 'Table', 'Operation'];
const COLOURS = { good: 'green', wary: 'yellow', bad: 'red' } as const;

export function* walksText(reports: readonly WalkReport[]): Generator<string> {
  for (const [i, report] of reports.entries()) {
    if (i > 0) yield '';
    yield* walkText(report);
  }
}

function* walkText({ title, hops, notes, outcomes, error, routes }: WalkReport): Generator<string> {
  yield paint('bold', title);
  yield* columns(HEADING, hops.map(cellsOf));
  for (const note of notes) yield printable(`  ${note}`);
  for (const outcome of outcomes) yield outcomeLine(outcome);
  if (error !== undefined) yield printable(`    ${error}`);
  if (hops.length > 0) yield `  ${counted(routes, 'route')}`;
}

function cellsOf({ from, to, link, stack, tunnel, table, operation }: HopReport): string[] {
  return [from, to, link, stack, tunnel, table, operation];
}

function outcomeLine({ tone, text, reason }: OutcomeReport): string {
  const outcome = paint(COLOURS[tone], `  ${text}`);
  return reason === undefined ? outcome : `${outcome}: ${printable(reason)}`;
}
