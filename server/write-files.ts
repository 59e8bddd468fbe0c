/** All writing of files, for the command line, the language server and the extension. */
import {
  closeSync,
  existsSync,
  fchmodSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { isExportedText, listed } from '../language/analysis.js';
import { Refusal, type Files } from '../language/shapes.js';
import { about, requireRegularFile } from './file-errors.js';
import { fileIdentity, readText, realPath } from './read-files.js';

export type Pieces = Iterable<string | Uint8Array>;

/** Of the target's name, in that of its scratch file, which must not be too long for the disk. */
const MOST_NAME_CHARACTERS = 100;
const MOST_FILES_NAMED = 4;

/** Writes beside the target and then renames, so that the file is whole or as it was. */
export function writeWhole(path: string, pieces: Pieces): void {
  about(`cannot write ${path}`, () => {
    replaceFile(realPath(path), pieces);
  });
}

function replaceFile(target: string, pieces: Pieces): void {
  const existing = existsSync(target) ? statSync(target) : undefined;
  if (existing) requireRegularFile(existing);
  const stem = basename(target).slice(0, MOST_NAME_CHARACTERS);
  const scratch = join(dirname(target), `.${stem}.${process.pid}.tmp`);
  const descriptor = openSync(scratch, 'wx');
  try {
    fillAndClose(descriptor, pieces, existing?.mode);
    renameSync(scratch, target);
  } finally {
    rmSync(scratch, { force: true });
  }
}

function fillAndClose(descriptor: number, pieces: Pieces, mode: number | undefined): void {
  try {
    if (mode !== undefined) fchmodSync(descriptor, mode);
    for (const piece of pieces) writeFileSync(descriptor, piece);
  } finally {
    closeSync(descriptor);
  }
}

/** Unless it is forced, it writes nothing if that would replace a file that no export wrote. */
export function writeFolder(folder: string, files: Files, { force }: { force: boolean }): void {
  if (!force) guardFolder(folder, files);
  for (const [name, text] of files) {
    const path = join(folder, name);
    about(`cannot make ${dirname(path)}`, () => mkdirSync(dirname(path), { recursive: true }));
    writeWhole(path, [text]);
  }
}

function guardFolder(folder: string, files: Files): void {
  const foreign = [...files.keys()].filter(name => isForeign(join(folder, name)));
  if (foreign.length === 0) return;
  throw new Refusal(
    `${folder} holds ${listed(foreign, MOST_FILES_NAMED)}, which srtopo did not write. ` +
      'Pick another folder, or add --force on the command line',
  );
}

function isForeign(path: string): boolean {
  if (!existsSync(path)) return false;
  const { text } = about(`cannot replace ${path}`, () => readText(path));
  return !isExportedText(text);
}

/** Refuses an output that would replace a topology, such as one of the `sources`. */
export function guardOutput(output: string, sources: readonly string[]): void {
  const identity = fileIdentity(output);
  if (/\.srtopo$/i.test(output) || sources.some(source => fileIdentity(source) === identity)) {
    throw new Refusal(`${output} is a topology file, which this command does not write`);
  }
}
