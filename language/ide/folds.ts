/** What can be folded in a file, from its syntax alone. */
import { Scanner } from '../syntax/scanner.js';
import type { SourceFile } from '../syntax/source-file.js';
import { descendants, isBody } from '../syntax/tree.js';

export interface Fold {
  startLine: number;
  endLine: number;
  kind?: 'comment';
}

export function folds(source: SourceFile): Fold[] {
  const all = [...bodyFolds(source), ...commentFolds(source)];
  return all.filter(fold => fold.endLine > fold.startLine);
}

/** The line with the closing brace stays in sight. */
function bodyFolds({ chunks, lines }: SourceFile): Fold[] {
  return chunks.flatMap(({ offset, parsed }) => {
    const lineOf = (inChunk: number): number => lines.position(offset + inChunk).line;
    return parsed.declarations
      .filter(({ start, end }) => lineOf(start) < lineOf(end))
      .flatMap(declaration => [...descendants(declaration)].filter(isBody))
      .map(body => ({ startLine: lineOf(body.start), endLine: lineOf(body.end) - 1 }));
  });
}

/** Comments that start consecutive lines fold as one. */
function commentFolds({ text, lines }: SourceFile): Fold[] {
  const found: Fold[] = [];
  const scanner = new Scanner(text);
  while (scanner.next() !== 'end') {
    if (scanner.kind !== 'comment' || !scanner.firstOnLine) continue;
    const startLine = lines.position(scanner.start).line;
    const endLine = lines.position(scanner.end).line;
    const last = found.at(-1);
    if (last?.endLine === startLine - 1) last.endLine = endLine;
    else found.push({ startLine, endLine, kind: 'comment' });
  }
  return found;
}
