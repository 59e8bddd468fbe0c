/** Definitions, references and renaming. */
import type { Analysis } from '../analysis.js';
import { KIND_WORD } from '../lower/context.js';
import { uniqueBy } from '../model/collections.js';
import { contains, type Edit, type Span } from '../model/finding.js';
import { Refusal } from '../model/limits.js';
import type { Mention, Target } from '../model/mention.js';
import { spell } from '../model/words.js';
import { nameValue } from '../syntax/tree.js';
import { edited } from './edits.js';

export const mentionAt = (
  { mentions }: Analysis,
  file: string,
  offset: number,
): Mention | undefined => mentions.find(({ span }) => contains(span, file, offset));

/** A path names a service, and `exits` a peer, on whichever node has it. Those of one name therefore go together. */
function mentionsOf({ mentions, network }: Analysis, target: Target): Mention[] {
  const byName =
    target.kind === 'service' ||
    (target.kind === 'peer' &&
      network.paths.some(path =>
        path.expectations.some(
          expectation => expectation.kind === 'exits' && expectation.peers.includes(target.name),
        ),
      ));
  return mentions.filter(
    ({ target: other }) =>
      other === target || (byName && other.kind === target.kind && other.name === target.name),
  );
}

export function declarationOf({ mentions }: Analysis, target: Target): Span | undefined {
  return mentions.find(mention => mention.declares && mention.target === target)?.span;
}

/** The mentions of what is declared at `declaration`, in each network that holds it. */
export function references(networks: readonly Analysis[], declaration: Span): Mention[] {
  const all = networks.flatMap(analysis => {
    const target = mentionAt(analysis, declaration.file, declaration.start)?.target;
    return target ? mentionsOf(analysis, target) : [];
  });
  return uniqueBy(all, ({ span }) => `${span.file} ${span.start}`);
}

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
