/**
 * A file is cut at each line that starts a declaration, and each chunk is parsed by itself. So a syntax error
 * cannot spread, and an edit parses only the chunk that it touched.
 */
import { lastAtMost, LineIndex } from '../model/lines.js';
import { openers } from './grammar-facts.js';
import { parseChunk, type ParsedChunk } from './recovery.js';
import { Scanner, type Kind } from './scanner.js';
import type { Located } from './tree.js';

export interface Chunk {
  /** The chunk's place in the file. Offsets in `parsed` count from here. */
  readonly offset: number;
  readonly parsed: ParsedChunk;
}

export interface ImportLine extends Located {
  readonly path: string;
}

const isName = (kind: Kind): boolean => kind === 'word' || kind === 'string';

/** The offsets at which chunks start. */
function chunkStarts(text: string): number[] {
  const starts = [0];
  const declarationKeywords = openers('File');
  const scanner = new Scanner(text);
  let depth = 0;
  scanner.nextCode();
  while (scanner.kind !== 'end') {
    if (scanner.kind === 'sign')
      depth += Number(text[scanner.start] === '{') - Number(text[scanner.start] === '}');
    const keyword =
      scanner.firstOnLine && scanner.kind === 'word' ? scanner.text.toLowerCase() : '';
    const { start } = scanner;
    const follower = scanner.nextCode();
    if (!declarationKeywords.has(keyword) || scanner.firstOnLine) continue;
    if (!isName(follower) && !(keyword === 'network' && scanner.text === '{')) continue;
    // Two braces deep, `link NAME` is a peer's, unless `--` shows that a brace was left open.
    if (keyword === 'link' && depth >= 2) {
      scanner.nextCode();
      if (scanner.text !== '--') continue;
    }
    if (start > 0) starts.push(start);
    depth = 0;
  }
  return starts;
}

/** A copy that does not keep the whole file alive, as a slice of it would. */
const ownCopy = (slice: string): string => ` ${slice}`.slice(1);

export class SourceFile {
  private cache: Map<string, { text: string; parsed: ParsedChunk }>;
  private parsedChunks: Chunk[] | undefined;
  private importLines: ImportLine[] | undefined;
  private lineIndex: LineIndex | undefined;
  private startOffsets: number[] | undefined;

  /** `previous` is the same file before an edit; its parsed chunks are used again. */
  constructor(
    readonly id: string,
    readonly text: string,
    previous?: SourceFile,
  ) {
    this.cache = previous?.cache ?? new Map<string, never>();
  }

  get lines(): LineIndex {
    return (this.lineIndex ??= new LineIndex(this.text));
  }

  get starts(): readonly number[] {
    return (this.startOffsets ??= chunkStarts(this.text));
  }

  get chunks(): readonly Chunk[] {
    if (!this.parsedChunks) {
      const kept: typeof this.cache = new Map();
      this.parsedChunks = this.starts.map((offset, i) => {
        const entry = this.parse(this.text.slice(offset, this.starts[i + 1]));
        kept.set(entry.text, entry);
        return { offset, parsed: entry.parsed };
      });
      this.cache = kept;
    }
    return this.parsedChunks;
  }

  /** The chunk that holds `offset`, with its text. */
  chunkAt(offset: number): Chunk & { text: string } {
    const index = lastAtMost(this.starts, offset);
    const start = this.starts[index] ?? 0;
    return { offset: start, ...this.parse(this.text.slice(start, this.starts[index + 1])) };
  }

  /** Found without parsing the rest, as the editor asks this of every file in the workspace. */
  get imports(): readonly ImportLine[] {
    return (this.importLines ??= !/import/i.test(this.text)
      ? []
      : this.starts.flatMap((offset, i) => {
          const text = this.text.slice(offset, this.starts[i + 1]);
          return !/import/i.test(text)
            ? []
            : this.parse(text)
                .parsed.declarations.filter(declaration => declaration.$type === 'Import')
                .map(({ path }) => ({
                  path: path.value,
                  start: offset + path.start,
                  end: offset + path.end,
                }));
        }));
  }

  /** Frees the syntax trees. They are parsed again if they are asked for. */
  dropTrees(): void {
    this.parsedChunks = undefined;
    this.cache = new Map();
  }

  private parse(slice: string): { text: string; parsed: ParsedChunk } {
    let entry = this.cache.get(slice);
    if (!entry) {
      const text = ownCopy(slice);
      entry = { text, parsed: parseChunk(text) };
      this.cache.set(text, entry);
    }
    return entry;
  }
}
