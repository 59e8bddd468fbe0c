/** Builds the label stack for a segment list (anycast draft, 3.2.1), always from the intact network. */
import { FIRST_LABEL } from '../model/block.js';
import { unique } from '../model/collections.js';
import { peeringText } from '../model/notation.js';
import type {
  AdjacencySegment,
  Path,
  PeeringSegment,
  PrefixSegment,
  Segment,
} from '../model/path.js';
import { hasIndex, isAnycast, ownersOf, type LabelledPrefix } from '../model/prefixes.js';
import type { Node, Prefix } from '../model/topology.js';
import { localEntry, type Onward } from './entries.js';
import type { Forwarding } from './forwarding.js';
import { adjacencyLabel, capsl, labelKey, srgbLabel, type Label } from './label.js';

/** Where the packet is between two segments. */
export interface Position {
  /** After an anycast segment: the landing members. */
  readonly nodes: readonly Node[];
  /** The anycast prefix that brought it here. */
  readonly anycast: Prefix | undefined;
  /** It has left the domain by a peering. */
  readonly outside: boolean;
}

export interface Placement {
  readonly segment: Segment;
  /** Undefined after a segment whose end is not known. */
  readonly from: Position | undefined;
  /** `skipped`: the ingress owns it. `first`: the ingress's own table forwards it. `pushed`: it is a label on the stack. */
  readonly use: 'skipped' | 'first' | 'pushed';
  /** For a first prefix segment there is none, as it depends on the next hop. */
  readonly label: Label | undefined;
  /** Why it gives no label. */
  readonly lack: string | undefined;
}

export interface Plan {
  readonly path: Path;
  readonly ingress: Node;
  readonly placements: readonly Placement[];
  readonly end: Position | undefined;
  /** What the ingress's own table does with the first segment. */
  readonly first: Onward | undefined;
  /** The labels below the first segment's, top first. */
  readonly labels: readonly Label[];
  /** Why the stack cannot be built. */
  readonly unresolved: string | undefined;
}

export const at = (node: Node): Position => ({ nodes: [node], anycast: undefined, outside: false });

export function planStack(intact: Forwarding, path: Path, ingress: Node): Plan {
  const placements: Placement[] = [];
  let position: Position | undefined = at(ingress);
  let leading = true;
  for (const segment of path.segments) {
    const skipped: boolean =
      leading &&
      segment.kind === 'prefix' &&
      hasIndex(segment.prefix) &&
      segment.prefix.owners.has(ingress);
    const use = skipped ? 'skipped' : leading ? 'first' : 'pushed';
    const result = skipped
      ? undefined
      : labelOf(intact, segment, position, { ingress, first: leading });
    placements.push({
      segment,
      from: position,
      use,
      label: typeof result === 'string' ? undefined : result,
      lack: typeof result === 'string' ? result : undefined,
    });
    position = after(intact, segment, position);
    leading = skipped;
  }
  const head = placements.find(placement => placement.use === 'first');
  const first = head && firstEntry(head, ingress);
  const service = serviceLabel(path, position);
  const labels: Label[] = [
    ...placements.flatMap(placement =>
      placement.label && (placement !== head || !first) ? [placement.label] : [],
    ),
    ...path.labels.map(({ value }): Label => ({ role: 'pasted', value })),
    ...(typeof service === 'object' ? [service] : []),
  ];
  const unresolved = path.incomplete
    ? `the ${path.kind} has an error in its text`
    : path.kind === 'path' && ingress.role === 'ip-only'
      ? `${ingress.name} is IP-only, so it pushes no labels`
      : (placements.find(placement => placement.lack)?.lack ??
        (typeof service === 'string' ? service : undefined));
  return { path, ingress, placements, end: position, first, labels, unresolved };
}

/** Undefined if the segment is another node's: its label is then looked up like any other, to show its effect. */
function firstEntry({ segment, label }: Placement, ingress: Node): Onward | undefined {
  if (segment.kind === 'prefix')
    return hasIndex(segment.prefix) ? { kind: 'prefix', prefix: segment.prefix } : undefined;
  const entry =
    label && segment.kind !== 'unknown' && segment.from === ingress
      ? localEntry(ingress, label)
      : undefined;
  return entry?.kind === 'adjacency' || entry?.kind === 'peering' ? entry : undefined;
}

function after(
  intact: Forwarding,
  segment: Segment,
  from: Position | undefined,
): Position | undefined {
  switch (segment.kind) {
    case 'unknown':
      return undefined;
    case 'adjacency':
      return segment.to && at(segment.to);
    case 'peering':
      return { nodes: [], anycast: undefined, outside: true };
    case 'prefix': {
      const { prefix, named } = segment;
      if (!prefix) return named?.kind === 'node' ? at(named) : undefined;
      if (!isAnycast(prefix))
        return { nodes: ownersOf(prefix), anycast: undefined, outside: false };
      return {
        nodes: from && hasIndex(prefix) ? intact.landing(from.nodes, prefix) : [],
        anycast: prefix,
        outside: false,
      };
    }
  }
}

/** The nodes that read the next label. If the packet reaches no member, any might. */
const readersAt = ({ nodes, anycast }: Position): readonly Node[] =>
  nodes.length === 0 && anycast ? ownersOf(anycast) : nodes;

function labelOf(
  intact: Forwarding,
  segment: Segment,
  from: Position | undefined,
  { ingress, first }: { ingress: Node; first: boolean },
): Label | string | undefined {
  if (segment.kind === 'unknown') return `${segment.text} holds a name that is not declared`;
  if (from?.outside)
    return `${segment.text} follows a peering, where the packet has left the domain`;
  if (segment.kind === 'adjacency') return adjacencySegmentLabel(segment);
  if (segment.kind === 'peering') return peeringSegmentLabel(segment);
  if (!hasIndex(segment.prefix)) return whyNoIndex(segment);
  if (first) return undefined;
  return from
    ? prefixLabel(intact, segment.prefix, from, ingress)
    : `the segment before ${segment.text} has no known end`;
}

export function prefixLabel(
  { network }: Forwarding,
  prefix: LabelledPrefix,
  from: Position,
  ingress: Node,
): Label | string {
  const index = `${prefix.name}'s index ${prefix.index}`;
  if (from.anycast && network.scheme === 'common') {
    const { caSrgb } = ingress;
    return (
      capsl(caSrgb, prefix) ??
      (caSrgb
        ? `${ingress.name}'s CA-SRGB ${caSrgb.text} has no CAPSL for ${index}`
        : `${ingress.name} has no valid CA-SRGB to give a CAPSL for ${index}`)
    );
  }
  if (from.anycast && network.scheme === 'index') {
    return prefix.index >= FIRST_LABEL
      ? { role: 'index', value: prefix.index, prefix }
      : `${index} would be the label itself, and labels below 16 are reserved`;
  }
  const [reader] = readersAt(from);
  if (!reader) return `no node is there to read a label for ${prefix.name}`;
  return (
    srgbLabel(reader, prefix) ??
    (reader.srgb
      ? `${reader.name} must read the label, but its SRGB ${reader.srgb.text} cannot hold ${index}`
      : `${reader.name} must read the label for ${prefix.name}, but it has no ${reader.role === 'router' ? 'valid ' : ''}SRGB`)
  );
}

function whyNoIndex({ named, prefix, text }: PrefixSegment): string {
  if (prefix?.lostTo)
    return `${text} has no label, as it lost its index to ${prefix.lostTo.ip.text} (${prefix.lostTo.name})`;
  return named
    ? `${text} has no ${prefix || (named.kind === 'node' && named.adverts.some(advert => advert.sid) && text === named.name) ? 'usable ' : ''}SID`
    : `no prefix has ${text.replace('sid', 'index')}`;
}

function adjacencySegmentLabel({ candidates, from, to, text }: AdjacencySegment): Label | string {
  const labels = candidates.map(adjacencyLabel);
  if (!labels[0])
    return text.includes(' on ')
      ? `there is no such link as ${text}`
      : `no link joins ${from.name} and ${to?.name ?? ''}`;
  if (unique(labels.map(labelKey)).length > 1)
    return `${labels.length} links lead from ${from.name} to ${to?.name ?? ''}, with different labels`;
  return from.role === 'ip-only'
    ? `${from.name} is IP-only, so it has no adjacency labels`
    : labels[0];
}

function peeringSegmentLabel({ peering, text }: PeeringSegment): Label | string {
  if (!peering) return `there is no such peering as ${text}`;
  return peering.sid
    ? { role: 'peering', value: peering.sid.value, peering }
    : `${peeringText(peering)} has no peer-sid`;
}

function serviceLabel(
  { service: name }: Path,
  end: Position | undefined,
): Label | string | undefined {
  if (!name) return undefined;
  const ends = end ? [...end.nodes, ...(end.anycast ? ownersOf(end.anycast) : [])] : [];
  const service = ends
    .flatMap(node => node.services)
    .find(candidate => candidate.name === name.value);
  return service?.sid
    ? { role: 'service', value: service.sid.value, service }
    : `there is no label for the service ${name.value} where the path ends`;
}
