/** Cuts a file into its declarations and the comments between them, whatever errors it has. */
import { chunkStarts } from './chunk-starts.js';
import { Scanner } from './scanner.js';

export interface Passage {
  /** With the space that follows it. */
  text: string;
  /** The first word, in lower case. Undefined for a comment. */
  keyword: string | undefined;
}

export function passagesOf(text: string): Passage[] {
  const starts = chunkStarts(text);
  return starts.flatMap((start, index) => cutChunk(text.slice(start, starts[index + 1])));
}

/** A comment within a declaration, or on its last line, is part of it. */
function cutChunk(chunk: string): Passage[] {
  const scanner = new Scanner(chunk);
  const cuts: { start: number; keyword: string | undefined }[] = [];
  let declarationAt: number | undefined;
  while (scanner.next() !== 'end') {
    const { start, kind, firstOnLine } = scanner;
    if (kind === 'comment') {
      if (firstOnLine) cuts.push({ start, keyword: undefined });
    } else if (declarationAt === undefined) {
      declarationAt = cuts.length;
      cuts.push({ start, keyword: scanner.text.toLowerCase() });
    } else {
      cuts.splice(declarationAt + 1);
    }
  }
  return cuts.map(({ start, keyword }, index) => ({
    text: chunk.slice(start, cuts[index + 1]?.start),
    keyword,
  }));
}
