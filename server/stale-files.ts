/** The files of an earlier export that a new one does not write, such as a removed router's. */
import { extname, join } from 'node:path';
import { isExportedText, listed, unlessRefused } from '../language/analysis.js';
import type { Files } from '../language/shapes.js';
import { fileIdentity, folderEntries, textIfAny } from './read-files.js';
import { removeFile } from './write-files.js';

interface StaleFile {
  name: string;
  text: string;
}

/** Only what lies as deep as one of the `written`, and has its extension, is opened. */
export function staleFiles(folder: string, written: readonly string[]): Files {
  const shapes = new Set(written.map(shapeOf));
  // A disk that ignores case has one file for two spellings.
  const current = new Set(written.map(name => fileIdentity(join(folder, name))));
  const depth = written.some(name => name.includes('/')) ? 1 : 0;
  const stale: Files = new Map();
  for (const name of namesUnder(folder, depth).sort()) {
    const path = join(folder, name);
    if (!shapes.has(shapeOf(name)) || current.has(fileIdentity(path))) continue;
    const text = textIfAny(path);
    if (isExportedText(text)) stale.set(name, text);
  }
  return stale;
}

function shapeOf(name: string): string {
  return `${name.split('/').length}${extname(name)}`;
}

/** Hidden entries and links are passed over. */
function namesUnder(folder: string, depth: number): string[] {
  const entries = unlessRefused(() => folderEntries(folder)) ?? [];
  return entries.flatMap(entry => {
    if (entry.name.startsWith('.')) return [];
    if (entry.isFile()) return [entry.name];
    if (!entry.isDirectory() || depth === 0) return [];
    return namesUnder(join(folder, entry.name), depth - 1).map(name => `${entry.name}/${name}`);
  });
}

/** Removes those that are obsolete. Its notes name every one, removed or not. */
export function clearStaleFiles(
  folder: string,
  stale: Files,
  isObsolete: (file: StaleFile) => boolean,
): string[] {
  const removed: string[] = [];
  const left: string[] = [];
  for (const [name, text] of stale) {
    const isGone = isObsolete({ name, text }) && tryToRemove(join(folder, name));
    if (isGone) removed.push(name);
    else left.push(name);
  }
  const notes: string[] = [];
  if (removed.length > 0) {
    notes.push(`Removed, as no longer part of the export: ${listed(removed, Infinity)}.`);
  }
  if (left.length > 0) {
    notes.push(`Left from an earlier export, and no part of this one: ${listed(left, Infinity)}.`);
  }
  return notes;
}

function tryToRemove(path: string): boolean {
  const isRemoved = unlessRefused(() => {
    removeFile(path);
    return true;
  });
  return isRemoved ?? false;
}
