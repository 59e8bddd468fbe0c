/** Reading and writing files, for the command line and the language server. */
import {
  closeSync,
  existsSync,
  fchmodSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { decode, type Decoded } from '../language/formats/encoding.js';
import { LIMITS, Refusal } from '../language/model/limits.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of its path is not a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EISDIR: 'it is a folder',
  ELOOP: 'its links form a loop',
  ENAMETOOLONG: 'its name is too long',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
  EEXIST: 'a file of that name is in the way',
  ERR_INVALID_ARG_VALUE: 'its name is not valid',
};

/** Turns a system error into a `Refusal` whose message is the cause alone. */
function guarded<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw error instanceof Refusal || !code ? error : new Refusal(CAUSES[code] ?? message);
  }
}

/** Puts `context` before the cause of a `Refusal`. */
export function about<T>(context: string, action: () => T): T {
  try {
    return guarded(action);
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(`${context}: ${error.message}`) : error;
  }
}

export function checkSize(bytes: number): void {
  if (bytes > LIMITS.fileBytes)
    throw new Refusal(
      `it has ${Math.ceil(bytes / 2 ** 20)} MB, over the file size limit of ${LIMITS.fileBytes / 2 ** 20} MB`,
    );
}

/** Only a regular file is opened: a device or a pipe could block for ever. */
function statRegular(path: string): Stats {
  const stats = guarded(() => statSync(path));
  if (!stats.isFile())
    throw new Refusal(stats.isDirectory() ? 'it is a folder' : 'it is not a regular file');
  checkSize(stats.size);
  return stats;
}

export function readText(path: string): Decoded {
  statRegular(path);
  return decode(guarded(() => readFileSync(path)));
}

/** Reads a file again only when it has changed. */
export class DiskCache {
  private readonly texts = new Map<string, { stamp: string; text: string }>();

  read(path: string): string {
    const { mtimeMs, ctimeMs, size, ino } = statRegular(path);
    const stamp = [mtimeMs, ctimeMs, size, ino].join();
    let entry = this.texts.get(path);
    if (entry?.stamp !== stamp)
      this.texts.set(path, (entry = { stamp, text: readText(path).text }));
    return entry.text;
  }
}

export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

/** Refuses an output that would replace a topology, such as one of the `sources`. */
export function guardOutput(output: string, sources: readonly string[]): void {
  if (
    /\.srtopo$/i.test(output) ||
    sources.some(source => realPath(resolve(source)) === realPath(resolve(output)))
  ) {
    throw new Refusal(`${output} is a topology file, which this command does not write`);
  }
}

/** Writes beside the target and then renames, so that the file is whole or as it was. */
export function writeWhole(path: string, pieces: Iterable<string | Uint8Array>): void {
  about(`cannot write ${path}`, () => {
    const target = realPath(path);
    const existing = existsSync(target) ? statSync(target) : undefined;
    if (existing && !existing.isFile())
      throw new Refusal(existing.isDirectory() ? 'it is a folder' : 'it is not a regular file');
    const scratch = join(dirname(target), `.${basename(target).slice(0, 100)}.${process.pid}.tmp`);
    const descriptor = openSync(scratch, 'wx');
    try {
      try {
        if (existing) fchmodSync(descriptor, existing.mode);
        for (const piece of pieces) writeFileSync(descriptor, piece);
      } finally {
        closeSync(descriptor);
      }
      renameSync(scratch, target);
    } finally {
      rmSync(scratch, { force: true });
    }
  });
}
