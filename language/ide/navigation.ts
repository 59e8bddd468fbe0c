/** Definitions and references. */
import { uniqueBy } from '../model/collections.js';
import { contains, type Span } from '../model/finding.js';
import type { Mention, Target } from '../model/mention.js';
import type { Network } from '../model/network.js';
import type { Snapshot } from '../workspace/snapshot.js';

export function mentionAt(snapshot: Snapshot, file: string, offset: number): Mention | undefined {
  return snapshot.mentions.find(({ span }) => contains(span, file, offset));
}

export function declarationOf({ mentions }: Snapshot, target: Target): Span | undefined {
  return mentions.find(mention => mention.declares && mention.target === target)?.span;
}

/** The mentions of what is declared at `declaration`, in each network that holds it. */
export function references(networks: readonly Snapshot[], declaration: Span): Mention[] {
  const all = networks.flatMap(snapshot => {
    const target = mentionAt(snapshot, declaration.file, declaration.start)?.target;
    return target ? mentionsOf(snapshot, target) : [];
  });
  return uniqueBy(all, ({ span }) => `${span.file} ${span.start}`);
}

function mentionsOf({ mentions, network }: Snapshot, target: Target): Mention[] {
  if (!goesWithNamesakes(network, target)) {
    return mentions.filter(mention => mention.target === target);
  }
  return mentions.filter(
    ({ target: other }) => other.kind === target.kind && other.name === target.name,
  );
}

/**
 * A path names a service, and `exits` a peer, on whichever node has it. Those of one name therefore
 * go together.
 */
function goesWithNamesakes({ paths }: Network, target: Target): boolean {
  if (target.kind !== 'peer') return target.kind === 'service';
  return paths
    .flatMap(path => path.expectations)
    .some(expectation => expectation.kind === 'exits' && expectation.peers.includes(target.name));
}
