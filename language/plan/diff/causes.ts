/**
 * Finds the edits behind each change by trial: a cause is a set of edits whose undoing was seen to
 * undo the change. Changes that have the same trials in common share them.
 */
import { LIMITS } from '../../model/limits.js';
import { reporting, type Task } from '../../model/task.js';
import { counted } from '../../model/words.js';
import type { Engine } from '../../routing/engine.js';
import type { Revision, RevisionEdit } from './revision.js';

/** Changes, and edits whose undoing undoes every one of them. */
export interface Blame<Item> {
  readonly changes: readonly Item[];
  readonly edits: readonly RevisionEdit[];
  /** The trials ran out, so fewer of the edits might do. */
  readonly isCutShort?: boolean;
}

/** Picks the changes that are gone in a network with some edits undone. */
export type UndoneIn<Item> = (engine: Engine, changes: readonly Item[]) => Task<Set<Item>>;

type Edits = readonly RevisionEdit[];

const MOST_EDITS_NAMED = 4;

export function* findCauses<Item>(
  revision: Revision,
  changes: readonly Item[],
  undoneIn: UndoneIn<Item>,
): Task<Blame<Item>[]> {
  const trials = new Trials(revision, undoneIn);
  // Most changes have one cause, which is cheap to find. The rest get the trials that remain.
  const narrowed = yield* trials.halve({ changes, edits: revision.edits });
  const blames: Blame<Item>[] = [];
  for (const blame of narrowed.toSorted((a, b) => b.changes.length - a.changes.length)) {
    blames.push(...(yield* trials.needed(blame, [])));
  }
  return blames;
}

export function causeText({ edits, isCutShort }: Blame<unknown>): string {
  const named = edits.slice(0, MOST_EDITS_NAMED).map(edit => edit.describe());
  if (edits.length > named.length) named.push(counted(edits.length - named.length, 'more edit'));
  if (!isCutShort) return named.join('; and ');
  return `one or more of ${edits.length} edits, too many to try apart: ${named.join('; ')}`;
}

class Trials<Item> {
  private done = 0;
  /** Declarations read and changes compared. */
  private work = 0;

  constructor(
    private readonly revision: Revision,
    private readonly undoneIn: UndoneIn<Item>,
  ) {}

  /** Narrows each change down to a half of the edits, for as long as one half is enough. */
  *halve(blame: Blame<Item>): Task<Blame<Item>[]> {
    if (blame.changes.length === 0) return [];
    if (blame.edits.length < 2 || this.areSpent) return [blame];
    const { first, second } = halvesOf(blame.edits);
    const byFirst = yield* this.undo(first, blame.changes);
    const bySecond = yield* this.undo(second, byFirst.remaining);
    const blames = [
      ...(yield* this.halve({ changes: byFirst.gone, edits: first })),
      ...(yield* this.halve({ changes: bySecond.gone, edits: second })),
    ];
    if (bySecond.remaining.length > 0) blames.push({ ...blame, changes: bySecond.remaining });
    return blames;
  }

  /**
   * Which of the blamed edits are needed, given that `undone` are undone anyway and are not enough.
   * This is QuickXplain (Junker, 2004), for many changes at once.
   */
  *needed(blame: Blame<Item>, undone: Edits): Task<Blame<Item>[]> {
    if (blame.edits.length < 2) return [blame];
    if (this.areSpent) return [{ ...blame, isCutShort: true }];
    const { first, second } = halvesOf(blame.edits);
    const blames: Blame<Item>[] = [];
    const withFirstUndone = [...undone, ...first];
    for (const late of yield* this.neededIfAny({ ...blame, edits: second }, withFirstUndone)) {
      const ofFirst = { changes: late.changes, edits: first };
      const earlyBlames =
        late.edits.length === 0
          ? yield* this.needed(ofFirst, undone)
          : yield* this.neededIfAny(ofFirst, [...undone, ...late.edits]);
      blames.push(...earlyBlames.map(early => joined(early, late)));
    }
    return blames;
  }

  /** The same, where `undone` may be enough. */
  private *neededIfAny(blame: Blame<Item>, undone: Edits): Task<Blame<Item>[]> {
    if (this.areSpent) return [{ ...blame, isCutShort: true }];
    const { gone, remaining } = yield* this.undo(undone, blame.changes);
    const blames: Blame<Item>[] = gone.length > 0 ? [{ changes: gone, edits: [] }] : [];
    if (remaining.length === 0) return blames;
    return [...blames, ...(yield* this.needed({ ...blame, changes: remaining }, undone))];
  }

  private get areSpent(): boolean {
    return this.done >= LIMITS.causeTrials || this.work + this.revision.size > LIMITS.causeWork;
  }

  private *undo(edits: Edits, changes: readonly Item[]): Task<{ gone: Item[]; remaining: Item[] }> {
    if (changes.length === 0) return { gone: [], remaining: [] };
    this.done++;
    this.work += this.revision.size + changes.length;
    const progress = { what: 'Undoing edits to find the causes', done: this.done };
    yield progress;
    const gone = yield* reporting(progress, this.undoneIn(this.revision.undoing(edits), changes));
    return { gone: [...gone], remaining: changes.filter(change => !gone.has(change)) };
  }
}

function halvesOf(edits: Edits): { first: Edits; second: Edits } {
  const middle = Math.ceil(edits.length / 2);
  return { first: edits.slice(0, middle), second: edits.slice(middle) };
}

function joined<Item>(early: Blame<Item>, late: Blame<Item>): Blame<Item> {
  const isCutShort = early.isCutShort === true || late.isCutShort === true;
  return { changes: early.changes, edits: [...early.edits, ...late.edits], isCutShort };
}
