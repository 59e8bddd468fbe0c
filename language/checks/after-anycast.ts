/** What may follow an anycast segment: only a label that every member reads alike. */
import { memberFates } from '../explain/labels.js';
import { labelAt } from '../model/block.js';
import { groupBy } from '../model/collections.js';
import { relatedTo, replacement, type Finding, type Fix, type Related } from '../model/finding.js';
import type { Network } from '../model/network.js';
import type { AdjacencySegment, PeeringSegment, Segment } from '../model/path.js';
import { peersOf } from '../model/peerings.js';
import { hasIndex, isAnycast, nodeSid, ownersOf } from '../model/prefixes.js';
import type { Node, Peering, Prefix } from '../model/topology.js';
import { listed, names, spell } from '../model/words.js';
import { localEntry, tableAfter, type Entry } from '../routing/entries.js';
import type { Label } from '../routing/label.js';
import type { Placement, Plan } from '../routing/stack.js';
import { srgbPlace } from './blocks.js';
import { agreementFixes } from './groups.js';

function memberPlaces(anycast: Prefix): Related[] {
  const group = anycast.group
    ? [{ span: anycast.group.span, message: `The anycast group ${anycast.name}` }]
    : [];
  return [
    ...group,
    ...relatedTo(ownersOf(anycast), node => ({
      span: node.span,
      message: `${node.name}, a member ${node.hasVlfib ? 'with' : 'without'} a V-LFIB`,
    })),
  ];
}

/** The members that the packet lands on, then those that take over when these fail. */
const membersInTurn = (anycast: Prefix, landing: readonly Node[]): Node[] => [
  ...new Set([...landing, ...ownersOf(anycast)]),
];

export function checkAfterAnycast(
  network: Network,
  placement: Placement,
  before: Segment,
): Finding | undefined {
  const { segment, from, label } = placement;
  const anycast = from?.anycast;
  if (!anycast || segment.kind === 'unknown') return undefined;
  if (segment.kind === 'prefix')
    return placement.use === 'pushed' ? checkPrefix(network, placement, anycast) : undefined;
  if (
    segment.kind === 'peering' &&
    (!segment.peering ||
      !label ||
      isShared(anycast, label, entry => leadsToSameAs(entry, segment.peering)))
  )
    return undefined;
  const members = membersInTurn(anycast, from.nodes);
  const rule =
    segment.kind === 'adjacency'
      ? `${label ? `the adjacency label ${label.value}` : 'an adjacency label'} is ${segment.from.name}'s alone`
      : `the peering label ${String(label?.value)} works only if every member has it, to the same AS, and none has a V-LFIB`;
  return {
    code: 'adjacency-after-anycast',
    span: segment.span,
    message:
      `${segment.text} follows the anycast segment ${anycast.name}, which can end at ${members.length > 1 ? 'any of ' : ''}${names(members)}, but ${rule}. ${label ? memberFates(network, anycast, members, label) : ''}`.trim(),
    related: [...memberPlaces(anycast), ...labelPlace(label)],
    fixes: () => adjacencyFixes(before, segment),
  };
}

function labelPlace(label: Label | undefined): Related[] {
  const sid =
    label?.role === 'adjacency'
      ? label.adjacency.port.adjSid
      : label?.role === 'peering'
        ? label.peering.sid
        : label?.role === 'service'
          ? label.service.sid
          : undefined;
  return sid ? [{ span: sid.span, message: `The label ${sid.value}` }] : [];
}

function isShared(
  anycast: Prefix,
  label: Label,
  suits: (entry: Entry | undefined) => boolean,
): boolean {
  return [...anycast.owners].every(
    ([member, { group }]) => !(group && member.hasVlfib) && suits(localEntry(member, label)),
  );
}

function leadsToSameAs(entry: Entry | undefined, peering: Peering | undefined): boolean {
  const asns = (of: Peering): string =>
    [...new Set(peersOf(of).map(peer => peer.asn))].sort().join();
  return (
    entry?.kind === 'peering' && peering !== undefined && asns(entry.peering) === asns(peering)
  );
}

function adjacencyFixes(before: Segment, segment: AdjacencySegment | PeeringSegment): Fix[] {
  const byOwnSid = (node: Node | undefined): string[] => {
    const prefix = node && nodeSid(node)?.prefix;
    return node && hasIndex(prefix) && !isAnycast(prefix) ? [spell(node.name)] : [];
  };
  return [
    ...byOwnSid(segment.from).map(name =>
      replacement(`Steer by ${name}'s own SID instead of ${before.text}`, before.span, name),
    ),
    ...byOwnSid(segment.kind === 'adjacency' ? segment.to : undefined).map(name =>
      replacement(`Replace the adjacency by ${name}'s SID`, segment.span, name),
    ),
  ];
}

function checkPrefix(
  network: Network,
  { segment, from, label }: Placement,
  anycast: Prefix,
): Finding | undefined {
  const prefix = segment.kind === 'prefix' ? segment.prefix : undefined;
  if (!hasIndex(prefix) || !from) return undefined;
  const { span, text } = segment;
  const camps =
    network.scheme === 'plain'
      ? [...groupBy(from.nodes, member => labelAt(member.srgb, prefix.index))]
      : [];
  if (camps.length > 1) {
    const needs = listed(
      camps.map(([value, camp]) => `${value ?? 'none'} on ${names(camp, 3)}`),
      4,
    );
    const message =
      `No one label for ${text} suits the members of ${anycast.name} that the packet lands on: index ${prefix.index} is ${needs}. ${label ? memberFates(network, anycast, from.nodes, label) : ''}`.trim();
    return {
      code: 'ambiguous-label',
      span,
      message,
      related: relatedTo(from.nodes, srgbPlace),
      fixes: () => agreementFixes(network, ownersOf(anycast)),
    };
  }
  const owners = from.nodes.filter(
    member => prefix.owners.has(member) && tableAfter(member, anycast) === 'V-LFIB',
  );
  if (owners.length === 0) return undefined;
  const message =
    `${text} follows ${anycast.name}, but ${names(owners)} ${owners.length > 1 ? 'own' : 'owns'} it, and a V-LFIB holds none of its node's own prefixes. ` +
    `A packet that lands there with ${label ? String(label.value) : 'that label'} is dropped.`;
  return { code: 'capsl-not-in-vlfib', span, message, related: memberPlaces(anycast) };
}

export function checkServiceAfterAnycast(
  network: Network,
  { path, end, labels }: Plan,
): Finding | undefined {
  const label = labels.at(-1);
  const { service } = path;
  if (!service || !end?.anycast || label?.role !== 'service') return undefined;
  if (
    isShared(
      end.anycast,
      label,
      entry => entry?.kind === 'service' && entry.service.name === service.value,
    )
  )
    return undefined;
  const message =
    `The service label ${label.value} follows the anycast segment ${end.anycast.name}. That works only if every member has it for ${service.value} and none has a V-LFIB. ` +
    memberFates(network, end.anycast, membersInTurn(end.anycast, end.nodes), label);
  return {
    code: 'adjacency-after-anycast',
    span: service.span,
    message,
    related: [...memberPlaces(end.anycast), ...labelPlace(label)],
  };
}
