/** Gives something a new name wherever it is mentioned. */
import type { Analysis } from '../analysis.js';
import { KIND_WORD } from '../lower/context.js';
import type { Edit, Span } from '../model/finding.js';
import { Refusal } from '../model/limits.js';
import { spell } from '../model/words.js';
import { nameValue } from '../syntax/tree.js';
import { edited } from './edits.js';
import { references } from './navigation.js';

/** Throws a `Refusal` if the name cannot be written or is taken. */
export function rename(networks: readonly Analysis[], declaration: Span, typed: string): Edit[] {
  const name = nameValue(/^".*"$/.test(typed.trim()) ? typed.trim() : `"${typed.trim()}"`);
  if (name === '' || /["\r\n]/.test(name))
    throw new Refusal('a name cannot be empty, or hold a double quote or a line break');
  const mentions = references(networks, declaration);
  const target = mentions[0]?.target;
  const count = (analysis: Analysis, code: string): number =>
    analysis.lowering.filter(finding => finding.code === code).length;
  const adds = (edits: Edit[], code: string): boolean =>
    networks.some(analysis => count(edited(analysis, edits), code) > count(analysis, code));
  const editsFor = (text: string): Edit[] => mentions.map(({ span }) => ({ span, text }));
  // A keyword is a good name, except where it would start a declaration or a setting.
  const edits = adds(editsFor(spell(name)), 'syntax')
    ? editsFor(`"${name}"`)
    : editsFor(spell(name));
  const merges =
    target?.kind === 'srlg' &&
    name !== target.name &&
    networks.some(({ network }) => network.srlgs.has(name));
  if (merges || adds(edits, 'duplicate-name'))
    throw new Refusal(
      `the name ${name} is taken, so this ${KIND_WORD[target?.kind ?? 'node']} cannot have it`,
    );
  return edits;
}
