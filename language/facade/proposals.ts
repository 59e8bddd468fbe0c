/** What an editor offers for the word at the cursor. */
import { completionsAt } from '../ide/completion/completion.js';
import type { Cursor, Proposals } from '../shapes.js';
import type { Snapshot } from '../workspace/snapshot.js';
import { offsetOf } from './positions.js';

export function proposalsAt(
  snapshot: Snapshot,
  cursor: Cursor,
  importable: () => string[],
): Proposals | undefined {
  const { file } = cursor;
  const found = completionsAt(snapshot, file, offsetOf(snapshot, cursor), importable);
  if (!found) return undefined;
  const { word, suggestions, cut, required } = found;
  return {
    range: snapshot.range({ file, ...word }),
    typed: snapshot.source(file)?.text.slice(word.start, word.end) ?? '',
    items: suggestions,
    cut,
    required,
  };
}
