/**
 * The house style: a declaration to a line, lower-case keywords, two spaces of indent and between
 * settings. A body on one line stays so while it fits; the author's blank lines and breaks in lists
 * are kept.
 */
import { Refusal } from '../../model/limits.js';
import { SourceFile } from '../../syntax/source-file.js';
import { contentWithoutPlaces } from '../../syntax/tree.js';
import { lineEndOf } from '../edits.js';
import { layOutLines } from './lines.js';
import { piecesOf } from './pieces.js';

/** Throws a `Refusal` for a file with syntax errors. */
export function format(source: SourceFile): string {
  const errorLine = firstErrorLine(source);
  if (errorLine !== undefined) throw new Refusal(`it has a syntax error on line ${errorLine}`);

  const lineEnd = lineEndOf(source.text);
  const lines = layOutLines(piecesOf(source));
  const text = lines.map(line => line + lineEnd).join('');
  if (!readsAlike(source, text)) {
    throw new Refusal(
      'a name that is also a keyword would be read differently. Put such names in double quotes',
    );
  }
  return text;
}

/** Counted from 1. */
function firstErrorLine(source: SourceFile): number | undefined {
  for (const { offset, parsed } of source.chunks) {
    const error = parsed.errors[0];
    if (error) return source.lines.position(offset + error.start).line + 1;
  }
  return undefined;
}

function readsAlike(source: SourceFile, text: string): boolean {
  if (text === source.text) return true;
  return meaningOf(new SourceFile(source.id, text, source)) === meaningOf(source);
}

/** The file's trees and errors, without their places. */
function meaningOf({ chunks }: SourceFile): string {
  const trees = chunks.flatMap(({ parsed }) => [...parsed.declarations, ...parsed.errors]);
  return contentWithoutPlaces(trees);
}
