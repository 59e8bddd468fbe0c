/** Keeps parsed files and networks for as long as their texts stay the same. */
import { importClosure, type Closure, type Sources } from '../lower/imports.js';
import { SourceFile } from '../syntax/source-file.js';
import { Snapshot } from './snapshot.js';

export interface FileSystem {
  /** Throws a `Refusal` that says why, if the file cannot be read. */
  read(file: string): string;
  resolve(importer: string, path: string): string;
  /** The file's name with links followed, which is the same for two names of one file. */
  identity(file: string): string;
  /**
   * The name under which an import of the file is read, where that can be another. Throws a
   * `Refusal` if the file can be read but not imported.
   */
  importedAs?(file: string): string;
}

export class SnapshotCache implements Sources {
  private readonly sources = new Map<string, SourceFile>();
  private readonly snapshots = new Map<string, Snapshot>();

  constructor(private readonly fileSystem: FileSystem) {}

  open(file: string): SourceFile {
    const text = this.fileSystem.read(file);
    const known = this.sources.get(file);
    if (known?.text === text) return known;
    const source = new SourceFile(file, text, known);
    this.sources.set(file, source);
    return source;
  }

  openImport(file: string): SourceFile {
    return this.open(this.fileSystem.importedAs?.(file) ?? file);
  }

  resolve(importer: string, path: string): string {
    return this.fileSystem.resolve(importer, path);
  }

  identity(file: string): string {
    return this.fileSystem.identity(file);
  }

  /** The network of `root` and what it imports. While no file changes, this is the same object. */
  analyse(root: string, alias?: string): Snapshot {
    const closure = importClosure(this, root, alias);
    const key = JSON.stringify([root, alias]);
    const previous = this.snapshots.get(key);
    if (previous && sameClosure(previous.closure, closure)) return previous;
    const snapshot = new Snapshot(root, closure, previous);
    this.snapshots.set(key, snapshot);
    return snapshot;
  }

  /** Frees every network but those of these roots. */
  retain(roots: ReadonlySet<string>): void {
    const usedFiles = new Set<string>();
    for (const [key, { root, files }] of this.snapshots) {
      if (roots.has(root)) for (const source of files) usedFiles.add(source.id);
      else this.snapshots.delete(key);
    }
    for (const [file, source] of this.sources) {
      if (!usedFiles.has(file)) source.dropTrees();
    }
  }
}

function sameClosure(a: Closure, b: Closure): boolean {
  const sameFiles =
    a.files.length === b.files.length && a.files.every((source, i) => source === b.files[i]);
  const sameLinks = [...a.identities].every(([file, real]) => b.identities.get(file) === real);
  return sameFiles && sameLinks && importProblems(a) === importProblems(b);
}

function importProblems({ findings }: Closure): string {
  return findings.map(finding => finding.message).join();
}
