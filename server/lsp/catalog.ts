/** Which files the workspace has, and which import which. A file that is imported is checked as part of its importer. */
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { URI } from 'langium';
import { tryOpen } from '../../language/lower/imports.js';
import { getOrAdd, groupBy } from '../../language/model/collections.js';
import { Refusal } from '../../language/model/limits.js';
import type { SnapshotCache } from '../../language/workspace/snapshot-cache.js';

/** A workspace may be a whole home folder. The search goes breadth first, and stops here. */
const MOST_FOLDERS = 10_000;

export class Catalog {
  private readonly files = new Set<string>();
  private readonly imports = new Map<string, string[]>();
  private importers: Map<string, { importer: string }[]> | undefined;

  constructor(private readonly workspace: SnapshotCache) {}

  get all(): string[] {
    return [...this.files].sort();
  }

  async search(roots: readonly string[]): Promise<void> {
    const folders = [...roots];
    for (let i = 0; i < Math.min(folders.length, MOST_FOLDERS); i++) {
      const folder = folders[i] as string;
      for (const entry of await readdir(folder, { withFileTypes: true }).catch(() => [])) {
        if (entry.isDirectory() && !entry.name.startsWith('.') && entry.name !== 'node_modules')
          folders.push(join(folder, entry.name));
        else if (entry.name.endsWith('.srtopo'))
          this.update(URI.file(join(folder, entry.name)).toString());
      }
    }
  }

  /** The file has appeared, changed or gone. */
  update(uri: string): void {
    this.files.add(uri);
    this.imports.delete(uri);
    this.importers = undefined;
  }

  /** The root of each network that holds the file: the files above it that nothing outside their own cycle imports. */
  rootsOf(uri: string): string[] {
    const above = this.above(uri);
    if (above.size === 1) return [uri];
    const roots: string[] = [];
    for (const file of [uri, ...[...above].sort()]) {
      const own = [...this.above(file)];
      if (
        !own.some(other => roots.includes(other)) &&
        own.every(other => this.above(other).has(file))
      )
        roots.push(file);
    }
    return roots;
  }

  /** The file, and all that import it, directly or not. */
  private above(uri: string): Set<string> {
    this.importers ??= groupBy(
      [...this.files].flatMap(importer =>
        this.importsOf(importer).map(imported => ({ importer, imported })),
      ),
      edge => edge.imported,
    );
    const found = new Set([uri]);
    for (const file of found)
      for (const { importer } of this.importers.get(file) ?? []) found.add(importer);
    return found;
  }

  private importsOf(uri: string): string[] {
    return getOrAdd(this.imports, uri, () => {
      const source = tryOpen(this.workspace, uri);
      if (source instanceof Refusal) this.files.delete(uri);
      return source instanceof Refusal
        ? []
        : source.imports.map(({ path }) => this.workspace.resolve(uri, path));
    });
  }
}
