/** Finds the files of a network. */
import type { Finding } from '../model/finding.js';
import { LIMITS, Refusal } from '../model/limits.js';
import type { SourceFile } from '../syntax/source-file.js';

export interface Sources {
  /** Throws a `Refusal` that says why, if the file cannot be read. */
  open(file: string): SourceFile;
  resolve(importer: string, path: string): string;
  /** The same for two names of one file. */
  identity(file: string): string;
}

export interface Closure {
  /** Each once, imports first. */
  files: SourceFile[];
  findings: Finding[];
  /** Imports that could not be read. */
  missing: string[];
}

const DEPTH_LIMIT = `the import depth limit of ${LIMITS.importDepth}`;

/** `root`, and all that it imports, directly or not. */
export function importClosure(sources: Sources, root: string): Closure {
  const closure: Closure = { files: [], findings: [], missing: [] };
  const seen = new Set([sources.identity(root)]);

  function visit(source: SourceFile, depth: number): void {
    for (const { path, start, end } of source.imports) {
      const span = { file: source.id, start, end };
      const file = sources.resolve(source.id, path);
      const identity = sources.identity(file);
      if (seen.has(identity)) continue;
      if (depth >= LIMITS.importDepth) {
        const message = `This import is past ${DEPTH_LIMIT}, so it is not read.`;
        closure.findings.push({ code: 'limit-exceeded', span, message });
        continue;
      }
      const imported = tryOpen(sources, file);
      if (imported instanceof Refusal) {
        const message = `Cannot import "${path}": ${imported.message}.`;
        closure.findings.push({ code: 'import-not-found', span, message });
        closure.missing.push(file);
        continue;
      }
      seen.add(identity);
      visit(imported, depth + 1);
    }
    closure.files.push(source);
  }

  visit(sources.open(root), 0);
  return closure;
}

/** The file, or why it cannot be read. */
function tryOpen(sources: Sources, file: string): SourceFile | Refusal {
  try {
    return sources.open(file);
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}
