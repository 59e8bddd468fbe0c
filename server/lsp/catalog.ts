/**
 * Which files the workspace has, and which import which. A file that is imported is checked as
 * part of its importer. Files are told apart by their identity, as one may have several names.
 */
import { isDeepStrictEqual } from 'node:util';
import { getOrAdd, unique, unlessRefused, type Workspace } from '../../language/analysis.js';
import type { EditorFiles } from './editor-files.js';
import { realUri } from './uris.js';

interface Entry {
  identity: string;
  imports: string[];
}

export class Catalog {
  /** What the search of the folders found, and what was opened. Some may be gone. */
  private listed: readonly string[] = [];
  /** Of those files and all that they import. One that cannot be read has no entry. */
  private readonly entries = new Map<string, Entry | undefined>();
  /** The files whose text has changed since their entries were made. */
  private readonly edited = new Set<string>();
  /** By a file's identity, the listed files that are it or import it, directly or not. */
  private holders: Map<string, string[]> | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly files: EditorFiles,
  ) {}

  /** Those of the listed files that can be read. */
  get all(): string[] {
    this.takeInEdits();
    return this.listed.filter(file => this.entryOf(file));
  }

  /** The listed files, and then the other names that their imports lead to. */
  get reachable(): string[] {
    const { all } = this;
    return unique([...all, ...all.flatMap(file => [...this.below(file).values()])]);
  }

  lists(uri: string): boolean {
    return this.listed.includes(uri);
  }

  /** Lists these files, and reads again all that it knows. Says whether anything has changed. */
  reset(files: readonly string[]): boolean {
    this.takeInEdits();
    const listed = unique(files.map(file => this.files.nameInUse(file))).sort();
    const isUnchanged =
      isDeepStrictEqual(listed, this.listed) &&
      [...this.entries].every(([file, entry]) => isDeepStrictEqual(entry, this.readEntry(file)));
    if (isUnchanged) return false;
    this.listed = listed;
    this.entries.clear();
    this.holders = undefined;
    return true;
  }

  /** The file's text has changed. */
  update(uri: string): void {
    this.edited.add(uri);
  }

  /**
   * The root of each network that holds the file: the files above it that nothing outside their
   * own cycle imports. A cycle has one root, which is the file itself if it can be.
   */
  rootsOf(uri: string): string[] {
    const above = this.above(uri);
    if (above.size === 1) return [uri];
    const roots: string[] = [];
    for (const candidate of above) {
      const higher = [...this.above(candidate)].filter(file => above.has(file));
      if (higher.some(file => roots.includes(file))) continue;
      const isTop = higher.every(file => this.above(file).has(candidate));
      if (isTop) roots.push(candidate);
    }
    return roots;
  }

  /** The roots of the networks that hold any of the files, or share a file with such a network. */
  rootsAround(files: readonly string[]): string[] {
    const roots = new Set<string>();
    const shared = new Set(files);
    for (const file of shared) {
      for (const root of this.rootsOf(file).filter(found => !roots.has(found))) {
        roots.add(root);
        for (const part of this.below(root).values()) shared.add(part);
      }
    }
    return [...roots];
  }

  /** The file, and then the listed ones that import it, directly or not. */
  private above(uri: string): Set<string> {
    this.takeInEdits();
    this.holders ??= this.findHolders();
    return new Set([uri, ...(this.holders.get(this.identityOf(uri)) ?? [])]);
  }

  /** The file and all that it imports, directly or not, by their identities. */
  private below(uri: string): Map<string, string> {
    const found = new Map([[this.identityOf(uri), uri]]);
    for (const importer of found.values()) {
      for (const file of this.entryOf(importer)?.imports ?? []) {
        const identity = this.entryOf(file)?.identity;
        if (identity !== undefined && !found.has(identity)) found.set(identity, file);
      }
    }
    return found;
  }

  private findHolders(): Map<string, string[]> {
    const holders = new Map<string, string[]>();
    for (const file of this.all) {
      for (const identity of this.below(file).keys()) {
        getOrAdd(holders, identity, () => []).push(file);
      }
    }
    return holders;
  }

  /** Most edits leave the imports alone, and with them all that follows from those. */
  private takeInEdits(): void {
    if (this.edited.size === 0) return;
    const identities = new Set(Array.from(this.edited, realUri));
    for (const [file, old] of this.entries) {
      if (!this.edited.has(file) && !(old && identities.has(old.identity))) continue;
      const entry = this.readEntry(file);
      this.entries.set(file, entry);
      if (!isDeepStrictEqual(entry, old)) this.holders = undefined;
    }
    this.edited.clear();
  }

  private identityOf(uri: string): string {
    return this.entryOf(uri)?.identity ?? realUri(uri);
  }

  private entryOf(uri: string): Entry | undefined {
    if (!this.entries.has(uri)) this.entries.set(uri, this.readEntry(uri));
    return this.entries.get(uri);
  }

  private readEntry(uri: string): Entry | undefined {
    if (this.files.hasLeftDisk(uri)) return undefined;
    const links = unlessRefused(() => this.workspace.imports(uri, this.files.nameInUse(uri)));
    return links && { identity: realUri(uri), imports: links.map(({ target }) => target) };
  }
}
