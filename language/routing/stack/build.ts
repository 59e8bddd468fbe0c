/** Builds the stack for a segment list (anycast draft, 3.2.1), always from the intact network. */
import { isLocalSegment, segmentOwners, type Path, type Segment } from '../../model/path.js';
import { isAnycast } from '../../model/prefixes.js';
import type { Node, PrefixSid } from '../../model/topology.js';
import type { Forwarding } from '../forwarding.js';
import { pastedLabel, type Label } from '../label.js';
import { isOnward, localLabelEntry, type OnwardEntry } from '../tables.js';
import {
  positionAt,
  possibleNodes,
  readerAt,
  type PacketPosition,
  type Placement,
  type SegmentUse,
  type StackFault,
  type StackPlan,
} from './plan.js';
import { segmentLabel } from './segment-label.js';

const OUTSIDE: PacketPosition = { nodes: [], anycast: undefined, members: [], outside: true };

export function planStack(intact: Forwarding, path: Path, ingress: Node): StackPlan {
  const { placements, end } = placeSegments(intact, path.segments, ingress);
  const head = placements.find(placement => placement.use === 'first');
  const first = head && firstEntry(head, ingress);

  const labels: Label[] = [];
  for (const placement of placements) {
    const isForwardedByIngress = first !== undefined && placement === head;
    if (placement.label && !isForwardedByIngress) labels.push(placement.label);
  }
  for (const { value } of path.labels) labels.push(pastedLabel(value));

  let unresolved = pathFault(path, ingress) ?? placements.find(({ fault }) => fault)?.fault;
  if (path.service) {
    const label = serviceLabel(path.service.value, end);
    if (label) labels.push(label);
    else unresolved ??= { kind: 'no-service', service: path.service };
  }
  return { path, ingress, placements, end, first, labels, unresolved };
}

function placeSegments(
  intact: Forwarding,
  segments: readonly Segment[],
  ingress: Node,
): Pick<StackPlan, 'placements' | 'end'> {
  const { tables } = intact;
  const placements: Placement[] = [];
  let from: PacketPosition | undefined = positionAt(ingress);
  let isAtIngress = true;
  for (const written of segments) {
    const reader: Node = (from && readerAt(from)) ?? ingress;
    const segment = tables.sids.resolve(written, reader);
    const sid = segment.kind === 'prefix' ? tables.sids.usable(segment.sid) : undefined;
    const use: SegmentUse = isAtIngress ? leadingUse(sid, ingress) : 'pushed';
    const { label, fault } = segmentLabel(tables, { segment, sid, from, use }, ingress);
    placements.push({ segment, sid, from, use, label, fault });
    from = positionAfter(intact, { segment, sid, from });
    isAtIngress = use === 'skipped';
  }
  return { placements, end: from };
}

/** The use of a segment that the packet meets while it is still at the ingress. */
export function leadingUse(sid: PrefixSid | undefined, ingress: Node): SegmentUse {
  return sid?.owners.has(ingress) ? 'skipped' : 'first';
}

function positionAfter(
  intact: Forwarding,
  { segment, sid, from }: Pick<Placement, 'segment' | 'sid' | 'from'>,
): PacketPosition | undefined {
  if (segment.kind === 'peering') return OUTSIDE;
  if (segment.kind === 'adjacency') return positionAt(segment.to);
  if (segment.kind !== 'prefix') return undefined;

  const { prefix, named } = segment;
  if (!prefix) return named?.kind === 'node' ? positionAt(named) : undefined;
  const owners = segmentOwners(segment);
  if (!isAnycast(prefix)) return { nodes: owners, anycast: undefined, members: [], outside: false };
  const landing = from && sid ? intact.landing(from.nodes, sid) : [];
  return { nodes: landing, anycast: prefix, members: owners, outside: false };
}

/** Undefined for another node's segment, whose label is then looked up to show its effect. */
function firstEntry({ segment, sid, label }: Placement, ingress: Node): OnwardEntry | undefined {
  if (sid) return { kind: 'prefix', sid };
  const isOwnSegment = isLocalSegment(segment) && segment.from === ingress;
  if (!label || !isOwnSegment) return undefined;
  const entry = localLabelEntry(ingress, label);
  return entry && isOnward(entry) ? entry : undefined;
}

function pathFault(path: Path, ingress: Node): StackFault | undefined {
  if (path.incomplete) return { kind: 'incomplete', path };
  const mustPush = path.kind === 'path';
  return mustPush && ingress.role === 'ip-only' ? { kind: 'ip-only-ingress', ingress } : undefined;
}

/** After an anycast segment, that of the first member to have the service. */
function serviceLabel(name: string, end: PacketPosition | undefined): Label | undefined {
  const services = end ? possibleNodes(end).flatMap(node => node.services) : [];
  const service = services.find(candidate => candidate.name === name);
  return service?.sid && { role: 'service', value: service.sid.value, service };
}
