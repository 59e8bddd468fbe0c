/** A file that may hold a user's work is copied before it is replaced. */
import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { about } from './file-errors.js';
import { holdsData } from './read-files.js';
import { bytesOf, writeTogether, writeWhole, type Pieces, type Write } from './write-files.js';

/** Hidden, so that an import of the folder passes over it. */
export const KEPT_FOLDER = '.srtopo-kept';

/** The write that copies the file `name` of `folder`. It replaces no earlier copy. */
export function keptCopy(folder: string, name: string): Write {
  const original = join(folder, name);
  const stem = join(folder, KEPT_FOLDER, name);
  let number = 1;
  while (existsSync(`${stem}.${number}`)) number++;
  return about(`cannot keep a copy of ${original}`, () => ({
    path: `${stem}.${number}`,
    pieces: [readFileSync(original)],
    makesFolder: true,
    mode: statSync(original).mode,
  }));
}

export function keptCopyBeside(path: string): Write {
  return keptCopy(dirname(path), basename(path));
}

export function keptNote(original: string, copy: Write): string {
  return `What ${original} held before is kept as ${copy.path}.`;
}

/** For a result that has no room for a checksum. Gives a note if it keeps a copy. */
export function writeKeepingCopy(path: string, pieces: Pieces): string | undefined {
  if (!holdsData(path)) {
    writeWhole(path, pieces);
    return undefined;
  }
  const bytes = bytesOf(pieces);
  const copy = keptCopyBeside(path);
  const copies = bytesOf(copy.pieces).equals(bytes) ? [] : [copy];
  writeTogether([...copies, { path, pieces: [bytes] }]);
  return copies.length > 0 ? keptNote(path, copy) : undefined;
}
