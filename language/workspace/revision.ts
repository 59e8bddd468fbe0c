/** Two snapshots as a revision, in which each edited declaration can be undone by itself. */
import { alterationsBetween } from '../explain/alterations.js';
import { lowerDeclarations } from '../lower/lower.js';
import { defined } from '../model/collections.js';
import type { Revision, RevisionEdit } from '../plan/diff/revision.js';
import { Engine } from '../routing/engine.js';
import { pairDeclarations, type DeclarationPair } from './declaration-pairs.js';
import { editText } from './edit-text.js';
import type { Snapshot } from './snapshot.js';

const REORDERING: RevisionEdit = { describe: () => 'the order of the declarations' };

export function revisionBetween(old: Snapshot, current: Snapshot): Revision {
  const { inOrder, edited, isReordered } = pairDeclarations(old, current);
  const alterations = alterationsBetween(old.engine, current.engine);
  const editOf = new Map<DeclarationPair, RevisionEdit>();
  for (const pair of edited) {
    editOf.set(pair, { describe: () => editText(pair, { old, current }, alterations) });
  }

  function undoing(edits: readonly RevisionEdit[]): Engine {
    const undone = new Set<RevisionEdit | undefined>(edits);
    const order = undone.has(REORDERING) ? inOrder.old : inOrder.current;
    const chosen = order.map(pair => (undone.has(editOf.get(pair)) ? pair.old : pair.current));
    return new Engine(lowerDeclarations(defined(chosen)).network, current.engine);
  }

  const edits = [...editOf.values()];
  if (isReordered) edits.push(REORDERING);
  const size = inOrder.current.length;
  return { old: old.engine, current: current.engine, edits, alterations, size, undoing };
}
