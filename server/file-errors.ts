/** The system's errors about files, as refusals in plain words. */
import type { Stats } from 'node:fs';
import { Refusal } from '../language/shapes.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of its path is not a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EISDIR: 'it is a folder',
  ELOOP: 'its links form a loop',
  ENAMETOOLONG: 'its name is too long',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'it would be larger than the system allows',
  EBUSY: 'another program is using it',
  EROFS: 'the disk is read-only',
  EEXIST: 'a file of that name is in the way',
  ERR_INVALID_ARG_VALUE: 'its name is not valid',
};

/** Puts `context` before the cause of a `Refusal` or a system error. */
export function about<T>(context: string, action: () => T): T {
  try {
    return refusingSystemErrors(action);
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(`${context}: ${error.message}`) : error;
  }
}

/** Turns a system error into a `Refusal` whose message is the cause alone. */
export function refusingSystemErrors<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (!isSystemError(error)) throw error;
    throw new Refusal(CAUSES[error.code] ?? error.message);
  }
}

export function isSystemError(error: unknown): error is Error & { code: string } {
  return error instanceof Error && 'code' in error && typeof error.code === 'string';
}

/** Only a regular file is opened: a device or a pipe could block for ever. */
export function requireRegularFile(stats: Stats): void {
  if (stats.isFile()) return;
  throw new Refusal(stats.isDirectory() ? 'it is a folder' : 'it is not a regular file');
}
