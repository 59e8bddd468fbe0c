/** Markdown in which users' text stays text. */
import { clip, counted } from '../model/words.js';

function escapeMarkdown(text: string): string {
  return clip(text, 600).replace(/[\\`*_[\]<|~&$@]|:(?=\/\/)|(?<=www)\.|^[#>+-]/gi, '\\$&');
}

/** A template whose values are escaped. */
export function md(parts: TemplateStringsArray, ...values: (string | number)[]): string {
  return parts.reduce((text, part, i) => text + escapeMarkdown(String(values[i - 1])) + part);
}

const MOST_ROWS = 12;
/** The editor sets a hover's columns with no room between them. */
const GUTTER = ' &nbsp;';

/** The first few `items` as a table, and a line that says how many are left out. Cells are escaped. */
export function table<T>(
  heading: readonly string[],
  items: readonly T[],
  cells: (item: T) => readonly (string | number)[],
): string {
  if (items.length === 0) return '';
  const row = (values: readonly (string | number)[]): string =>
    `| ${values.map(value => escapeMarkdown(String(value))).join(`${GUTTER} | `)} |`;
  const rest =
    items.length > MOST_ROWS
      ? [`\n*${counted(items.length - MOST_ROWS, 'more row')} not shown.*`]
      : [];
  return [
    row(heading),
    `|${':--|'.repeat(heading.length)}`,
    ...items.slice(0, MOST_ROWS).map(item => row(cells(item))),
    ...rest,
  ].join('\n');
}

export const paragraphs = (...parts: (string | false | undefined)[]): string =>
  parts.filter(Boolean).join('\n\n');
