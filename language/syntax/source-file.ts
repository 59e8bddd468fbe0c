/**
 * A file is cut at each line that starts a declaration, and each chunk is parsed by itself. So a
 * syntax error cannot spread, and an edit parses only the chunk that it touched.
 */
import { lastAtMost, LineIndex } from '../model/lines.js';
import { chunkStarts } from './chunk-starts.js';
import { parseChunk, type ParsedChunk } from './recovery.js';
import { placeInFile, type Located } from './tree.js';

interface Chunk {
  /** The chunk's place in the file. Offsets in `parsed` count from here. */
  readonly offset: number;
  readonly parsed: ParsedChunk;
}

interface ImportLine extends Located {
  readonly path: string;
}

interface ParsedText {
  readonly text: string;
  readonly parsed: ParsedChunk;
}

const MAY_IMPORT = /import/i;

export class SourceFile {
  /** By the chunk's text. */
  private cache: Map<string, ParsedText>;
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
    this.cache = previous?.cache ?? new Map<string, ParsedText>();
  }

  get lines(): LineIndex {
    this.lineIndex ??= new LineIndex(this.text);
    return this.lineIndex;
  }

  /** The offset of each chunk. */
  get starts(): readonly number[] {
    this.startOffsets ??= chunkStarts(this.text);
    return this.startOffsets;
  }

  get chunks(): readonly Chunk[] {
    this.parsedChunks ??= this.parseAll();
    return this.parsedChunks;
  }

  /** Found without parsing the rest, as the editor asks this of every file in the workspace. */
  get imports(): readonly ImportLine[] {
    this.importLines ??= this.findImports();
    return this.importLines;
  }

  /** The chunk that holds `offset`, with its text. */
  chunkAt(offset: number): Chunk & ParsedText {
    const index = lastAtMost(this.starts, offset);
    return { offset: this.starts[index] ?? 0, ...this.parse(this.chunkText(index)) };
  }

  /** Frees the syntax trees. They are parsed again if they are asked for. */
  dropTrees(): void {
    this.parsedChunks = undefined;
    this.cache = new Map();
  }

  /** Also rids the cache of the chunks that only an earlier text had. */
  private parseAll(): Chunk[] {
    const chunks: Chunk[] = [];
    const inUse = new Map<string, ParsedText>();
    this.starts.forEach((offset, index) => {
      const entry = this.parse(this.chunkText(index));
      inUse.set(entry.text, entry);
      chunks.push({ offset, parsed: entry.parsed });
    });
    this.cache = inUse;
    return chunks;
  }

  private findImports(): ImportLine[] {
    if (!MAY_IMPORT.test(this.text)) return [];
    const imports: ImportLine[] = [];
    for (const [index, offset] of this.starts.entries()) {
      const text = this.chunkText(index);
      if (!MAY_IMPORT.test(text)) continue;
      for (const declaration of this.parse(text).parsed.declarations) {
        if (declaration.$type !== 'Import') continue;
        imports.push({ path: declaration.path.value, ...placeInFile(declaration.path, offset) });
      }
    }
    return imports;
  }

  private chunkText(index: number): string {
    return this.text.slice(this.starts[index], this.starts[index + 1]);
  }

  private parse(slice: string): ParsedText {
    const known = this.cache.get(slice);
    if (known) return known;
    const text = ownCopy(slice);
    const entry = { text, parsed: parseChunk(text) };
    this.cache.set(text, entry);
    return entry;
  }
}

/** A copy that does not keep the whole file alive, as a slice of it would. */
function ownCopy(slice: string): string {
  return ` ${slice}`.slice(1);
}
