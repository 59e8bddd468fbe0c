/** Compares two walks, in two versions of a network. */
import { unique } from '../model/collections.js';
import { adHocPath, prefixSegment } from '../model/path.js';
import type { Node, Prefix } from '../model/topology.js';
import { wireKey } from '../model/wire-key.js';
import type { Engine } from '../routing/engine.js';
import { isProvisional, values, type Label } from '../routing/label.js';
import { firstLoss, hopsOf, walk, type Hop, type Walk } from '../routing/walk.js';
import { UNKNOWN_CAUSE, type Edits } from './edits.js';

/** Worst first. */
export const CHANGES = ['broken', 'stale', 'rerouted', 'relabelled', 'fixed'] as const;
export type Change = (typeof CHANGES)[number];

const linkOf = ({ from, to, wire }: Hop): string =>
  JSON.stringify([from.node.name, to.node.name, wireKey(wire)]);
const packetOf = (hop: Hop): string =>
  linkOf(hop) + JSON.stringify([values(hop.to.stack), hop.to.tunnel?.to.name]);

export function changeBetween(before: Walk, after: Walk): Change | undefined {
  const [was, is] = [!firstLoss(before), !firstLoss(after)];
  if (was !== is) return was ? 'broken' : 'fixed';
  const differ = (key: (hop: Hop) => string): boolean =>
    unique([before, after].map(version => unique(hopsOf(version).map(key)).sort().join())).length >
    1;
  return differ(linkOf) ? 'rerouted' : differ(packetOf) ? 'relabelled' : undefined;
}

/** Whether a head-end that still pushes the old labels, below the first segment's, now loses packets. */
export function isStale(before: Walk, after: Walk): boolean {
  if (firstLoss(before)) return false;
  const { plan, plane } = after;
  // A provisional label has no number that could go out of date.
  const labels = before.plan.labels.map((old): Label =>
    isProvisional(old)
      ? (plan.labels.find(label => label.value === old.value) ?? old)
      : { role: 'pasted', value: old.value as number },
  );
  return firstLoss(walk(plane, { ...plan, labels })) !== undefined;
}

/** The walk from a node to a prefix by its SID alone. */
export function pairWalk(engine: Engine, from: Node, prefix: Prefix): Walk {
  const path = adHocPath('path', `to ${prefix.name}`);
  path.segments.push(prefixSegment(prefix.name, prefix));
  return engine.walk(path, from);
}

/** The likeliest edit among those that either walk meets. */
export function causeOf(edits: Edits, walks: readonly [Walk, Walk], change: Change): string {
  const hops = walks.flatMap(version => version.states.flatMap(state => state.hops));
  const links = hops.map(({ wire }) => edits.links.get(wireKey(wire)));
  const nodes = [...hops.map(({ to }) => to.node), walks[0].start.node].map(({ name }) =>
    edits.nodes.get(name),
  );
  const { path } = walks[1].plan;
  const sids = path.segments.map(segment =>
    segment.kind === 'prefix' ? edits.prefixes.get(segment.prefix?.ip.text ?? '') : undefined,
  );
  const own = path.span.file === '' ? undefined : edits.paths.get(path.name);
  // A flag follows from an SRGB where there is a CA-SRGB, so a node's edit comes before a SID's.
  const inTurn =
    change === 'stale' || change === 'relabelled'
      ? [...nodes, edits.scheme, ...sids, ...links]
      : [...links, ...nodes, ...sids, edits.scheme];
  return own ?? inTurn.find(cause => cause !== undefined) ?? UNKNOWN_CAUSE;
}
