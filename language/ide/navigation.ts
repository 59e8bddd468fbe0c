/** Definitions and references. */
import type { Analysis } from '../analysis.js';
import { uniqueBy } from '../model/collections.js';
import { contains, type Span } from '../model/finding.js';
import type { Mention, Target } from '../model/mention.js';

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
