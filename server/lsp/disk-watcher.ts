/** Polls files. An editor's watcher misses imports outside the workspace, and some have none. */
import { unwatchFile, watchFile } from 'node:fs';
import { diskPaths, fileUri } from './uris.js';

const POLL_MS = 700;

export class DiskWatcher {
  private watched = new Set<string>();

  constructor(private readonly onChange: (uri: string) => void) {}

  watchOnly(uris: readonly string[]): void {
    // Node throws on a path with a NUL, which an import can have.
    const paths = new Set(diskPaths(uris).filter(path => !path.includes('\0')));
    for (const path of this.watched) {
      if (!paths.has(path)) unwatchFile(path);
    }
    for (const path of paths) {
      if (this.watched.has(path)) continue;
      watchFile(path, { interval: POLL_MS, persistent: false }, () => {
        this.onChange(fileUri(path));
      });
    }
    this.watched = paths;
  }
}
