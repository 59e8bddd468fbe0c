/** What can be folded in a file, from its syntax alone. */
import { Scanner } from '../syntax/scanner.js';
import type { SourceFile } from '../syntax/source-file.js';
import { descendants, isBody } from '../syntax/tree.js';

export interface Fold {
  startLine: number;
  endLine: number;
  kind?: 'comment';
}

export function folds({ chunks, lines, text }: SourceFile): Fold[] {
  const line = (offset: number): number => lines.position(offset).line;
  const found: Fold[] = [];
  for (const { offset, parsed } of chunks) {
    for (const declaration of parsed.declarations.filter(
      ({ start, end }) => line(offset + start) < line(offset + end),
    )) {
      // The line with the closing brace stays in sight.
      for (const body of [...descendants(declaration)].filter(isBody))
        found.push({ startLine: line(offset + body.start), endLine: line(offset + body.end) - 1 });
    }
  }
  for (const scanner = new Scanner(text); scanner.next() !== 'end';) {
    if (scanner.kind !== 'comment' || !scanner.firstOnLine) continue;
    const last = found.at(-1);
    if (last?.kind === 'comment' && last.endLine === line(scanner.start) - 1)
      last.endLine = line(scanner.end);
    else
      found.push({ startLine: line(scanner.start), endLine: line(scanner.end), kind: 'comment' });
  }
  return found.filter(fold => fold.endLine > fold.startLine);
}
