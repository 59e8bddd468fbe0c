/** Gives something a new name wherever it is mentioned. */
import { KIND_WORD } from '../lower/names.js';
import type { Code, Edit, Span } from '../model/finding.js';
import { Refusal } from '../model/limits.js';
import type { Mention, Target } from '../model/mention.js';
import { spell } from '../model/words.js';
import { nameValue } from '../syntax/tree.js';
import type { Snapshot } from '../workspace/snapshot.js';
import { edited } from './edits.js';
import { references } from './navigation.js';

/** Throws a `Refusal` if the name cannot be written or is taken. */
export function rename(networks: readonly Snapshot[], declaration: Span, typed: string): Edit[] {
  const name = nameTyped(typed);
  const mentions = references(networks, declaration);
  const edits = renamingEdits(networks, mentions, name);

  const target = mentions[0]?.target;
  if (mergesSrlgs(networks, target, name) || addsFinding(networks, edits, 'duplicate-name')) {
    const kind = KIND_WORD[target?.kind ?? 'node'];
    throw new Refusal(`the name ${name} is taken, so this ${kind} cannot have it`);
  }
  return edits;
}

/** The user may type it with its quotes or without. */
function nameTyped(typed: string): string {
  const spelling = typed.trim();
  const isQuoted = /^".*"$/.test(spelling);
  const name = nameValue(isQuoted ? spelling : `"${spelling}"`);
  if (name === '' || /["\r\n]/.test(name)) {
    throw new Refusal('a name cannot be empty, or hold a double quote or a line break');
  }
  return name;
}

/** A keyword is a good name, but needs quotes where it would start a declaration or a setting. */
function renamingEdits(
  networks: readonly Snapshot[],
  mentions: readonly Mention[],
  name: string,
): Edit[] {
  const editsTo = (text: string): Edit[] => mentions.map(({ span }) => ({ span, text }));
  const usual = editsTo(spell(name));
  return addsFinding(networks, usual, 'syntax') ? editsTo(`"${name}"`) : usual;
}

/** An SRLG has no declaration, so a name that is taken would raise no `duplicate-name`. */
function mergesSrlgs(
  networks: readonly Snapshot[],
  target: Target | undefined,
  name: string,
): boolean {
  if (target?.kind !== 'srlg' || name === target.name) return false;
  return networks.some(({ network }) => network.srlgs.has(name));
}

function addsFinding(networks: readonly Snapshot[], edits: readonly Edit[], code: Code): boolean {
  const count = ({ lowering }: Snapshot): number =>
    lowering.filter(finding => finding.code === code).length;
  return networks.some(snapshot => count(edited(snapshot, edits)) > count(snapshot));
}
