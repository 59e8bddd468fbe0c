/**
 * Which files the workspace has, and which import which. A file that is imported is checked as
 * part of its importer.
 */
import type { Dirent } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { getOrAdd, unlessRefused, type Workspace } from '../../language/analysis.js';
import { fileUri } from './uris.js';

/** A workspace may be a whole home folder. The search goes breadth first, and stops here. */
const MOST_FOLDERS = 10_000;

export class Catalog {
  private readonly files = new Set<string>();
  private readonly imports = new Map<string, string[]>();
  /** The reverse of `imports`, made again after any change. */
  private importers: Map<string, string[]> | undefined;

  constructor(private readonly workspace: Workspace) {}

  get all(): string[] {
    return [...this.files].sort();
  }

  async search(roots: readonly string[]): Promise<void> {
    const folders = [...roots];
    for (const [searched, folder] of folders.entries()) {
      if (searched === MOST_FOLDERS) return;
      const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
      for (const entry of entries) {
        if (isWorthSearching(entry)) folders.push(join(folder, entry.name));
        else if (entry.name.endsWith('.srtopo')) this.update(fileUri(join(folder, entry.name)));
      }
    }
  }

  /** The file has appeared, changed or gone. */
  update(uri: string): void {
    this.files.add(uri);
    this.imports.delete(uri);
    this.importers = undefined;
  }

  /**
   * The root of each network that holds the file: the files above it that nothing outside their
   * own cycle imports. A cycle has one root, which is the file itself if it can be.
   */
  rootsOf(uri: string): string[] {
    const above = this.above(uri);
    if (above.size === 1) return [uri];
    const roots: string[] = [];
    for (const candidate of [uri, ...[...above].sort()]) {
      const higher = [...this.above(candidate)];
      if (higher.some(file => roots.includes(file))) continue;
      const isTop = higher.every(file => this.above(file).has(candidate));
      if (isTop) roots.push(candidate);
    }
    return roots;
  }

  /** The file, and all that import it, directly or not. */
  private above(uri: string): Set<string> {
    this.importers ??= this.findImporters();
    const found = new Set([uri]);
    for (const file of found) {
      for (const importer of this.importers.get(file) ?? []) found.add(importer);
    }
    return found;
  }

  private findImporters(): Map<string, string[]> {
    const importers = new Map<string, string[]>();
    for (const importer of this.files) {
      for (const imported of getOrAdd(this.imports, importer, () => this.readImports(importer))) {
        getOrAdd(importers, imported, () => []).push(importer);
      }
    }
    return importers;
  }

  /** A file that cannot be read leaves the catalog. */
  private readImports(uri: string): string[] {
    const links = unlessRefused(() => this.workspace.imports(uri));
    if (links) return links.map(({ target }) => target);
    this.files.delete(uri);
    return [];
  }
}

function isWorthSearching(entry: Dirent): boolean {
  return entry.isDirectory() && !entry.name.startsWith('.') && entry.name !== 'node_modules';
}
