/** Puts a changed walk down to one of the edits. */
import type { Alterations } from '../../explain/alterations.js';
import { defined } from '../../model/collections.js';
import { isDeclared } from '../../model/path.js';
import { wireKey } from '../../model/wire-key.js';
import { plannedSegments } from '../../routing/stack/plan.js';
import type { Walk } from '../../routing/walk/walk.js';
import type { Change, Versions } from './walk-diff.js';

const UNKNOWN_CAUSE = 'an edit elsewhere';

/** The likeliest edit among those that either walk meets. */
export function causeOf(alterations: Alterations, walks: Versions<Walk>, change: Change): string {
  const { plan } = walks.current;
  const ownEdit = isDeclared(plan.path) ? alterations.paths.get(plan.path.name) : undefined;
  if (ownEdit) return ownEdit.text;

  const hops = [...walks.old.states, ...walks.current.states].flatMap(state => state.hops);
  const visited = [...hops.map(hop => hop.to.node), walks.old.start.node];
  const prefixes = plannedSegments(plan).map(segment =>
    segment.kind === 'prefix' ? segment.prefix : undefined,
  );
  const links = hops.map(hop => alterations.links.get(wireKey(hop.wire)));
  const nodes = visited.map(node => alterations.nodes.get(node.name));
  const sids = defined(prefixes).map(prefix => alterations.sids.get(prefix.ip.text));

  // A flag follows from an SRGB where there is a CA-SRGB, so a node's edit comes before a SID's.
  const isOfLabels = change === 'stale' || change === 'relabelled';
  const suspects = isOfLabels
    ? [...nodes, alterations.scheme, ...sids, ...links]
    : [...links, ...nodes, ...sids, alterations.scheme];
  return suspects.find(suspect => suspect !== undefined)?.text ?? UNKNOWN_CAUSE;
}
