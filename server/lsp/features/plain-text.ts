/** A hover for an editor that shows no Markdown. It undoes `explain/markdown.ts`. */

/** An escaped character, a span of code, or a mark of emphasis. */
const INLINE_MARK = /\\(?<escaped>[!-/:-@[-`{-~])|`(?<code>[^`]*)`|\*/g;
/** A bar in a cell is escaped, so this never matches within one. */
const CELL_BORDER = /(?: &nbsp;)? \| /;
const RULE = '---';
const COLUMN_GAP = '  ';

export function plainText(markdown: string): string {
  const blocks = markdown.split('\n\n').filter(block => block !== RULE);
  return blocks
    .map(block => (block.startsWith('|') ? columns(block) : unmarked(block)))
    .join('\n\n');
}

function unmarked(text: string): string {
  return text.replace(INLINE_MARK, '$<escaped>$<code>');
}

function columns(table: string): string {
  const alignmentLine = 1;
  const lines = table.split('\n').filter((_line, index) => index !== alignmentLine);
  const rows = lines.map(cellsOf);
  const widthOf = (column: number): number =>
    Math.max(...rows.map(row => row[column]?.length ?? 0));
  const padded = rows.map(row => row.map((cell, column) => cell.padEnd(widthOf(column))));
  return padded.map(row => row.join(COLUMN_GAP).trimEnd()).join('\n');
}

function cellsOf(line: string): string[] {
  const inside = line.slice('| '.length, -' |'.length);
  return inside.split(CELL_BORDER).map(unmarked);
}
