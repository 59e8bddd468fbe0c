/**
 * Which files the workspace has, and which import which. A file that is imported is checked as
 * part of its importer. Files are told apart by their identity, as one may have several names.
 */
import {
  getOrAdd,
  unique,
  uniqueBy,
  unlessRefused,
  type Workspace,
} from '../../language/analysis.js';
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
    return this.listed.filter(file => this.entryOf(file));
  }

  /** The listed files and all that they import, each under one name. */
  get reachable(): string[] {
    const { all } = this;
    const reached = all.flatMap(file => [...this.below(file).values()]);
    return uniqueBy([...all, ...reached], file => this.identityOf(file));
  }

  /** Starts afresh from these files. Says whether anything has changed. */
  reset(files: readonly string[]): boolean {
    const before = this.fingerprint();
    this.listed = unique(files.map(file => this.files.nameInUse(file))).sort();
    this.entries.clear();
    this.holders = undefined;
    return this.fingerprint() !== before;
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

  /** The roots of the networks that share a file with that of `root`, directly or through others. */
  rootsAround(root: string): string[] {
    const roots = new Set([root]);
    const asked = new Set<string>();
    for (const known of roots) {
      for (const [identity, file] of this.below(known)) {
        if (asked.has(identity)) continue;
        asked.add(identity);
        for (const other of this.rootsOf(file)) roots.add(other);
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
      for (const identity of this.below(file).keys())
        getOrAdd(holders, identity, () => []).push(file);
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
      if (JSON.stringify(entry) !== JSON.stringify(old)) this.holders = undefined;
    }
    this.edited.clear();
  }

  private fingerprint(): string {
    this.takeInEdits();
    this.holders ??= this.findHolders();
    return JSON.stringify([...this.holders]);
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
