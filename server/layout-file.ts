/** The file beside a network that holds the places of its nodes. */
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { layoutText, placesInLayout } from '../language/analysis.js';
import { Refusal, type SavedPlaces } from '../language/shapes.js';
import { about } from './file-errors.js';
import { readText } from './read-files.js';
import { guardOutput, writeWhole } from './write-files.js';

export const LAYOUT_ENDING = '.layout.json';

/** A file that cannot be read has no places, and a `problem`. */
export interface SavedLayout {
  places?: SavedPlaces;
  problem?: string;
}

/** `root` is the path of the network's root file. */
export function layoutPath(root: string): string {
  return root.replace(/\.srtopo$/i, '') + LAYOUT_ENDING;
}

export function readLayout(root: string): SavedLayout {
  const path = layoutPath(root);
  try {
    return { places: about(`${basename(path)} is not used`, () => placesIn(path)) };
  } catch (error) {
    if (error instanceof Refusal) return { problem: `${error.message}.` };
    throw error;
  }
}

/** A file that is no layout, or a broken one, is never replaced. */
export function writeLayout(root: string, places: SavedPlaces): void {
  const path = layoutPath(root);
  guardOutput(path, [root]);
  about(`${basename(path)} is not replaced`, () => placesIn(path));
  writeWhole(path, [layoutText(new Map(places))]);
}

function placesIn(path: string): SavedPlaces {
  const text = existsSync(path) ? readText(path).text : '';
  return text.trim() === '' ? [] : [...placesInLayout(text)];
}
