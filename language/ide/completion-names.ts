/** The names that fit a slot. */
import { derivation, labelText } from '../explain/labels.js';
import { stackFaultText } from '../explain/stack-faults.js';
import { pathVia } from '../lower/fragments.js';
import { adjacenciesBetween, adjacenciesOf } from '../model/adjacencies.js';
import { unique, uniqueBy } from '../model/collections.js';
import { MATCH_WORDS } from '../model/flowspec.js';
import { Refusal } from '../model/limits.js';
import type { Network } from '../model/network.js';
import { adjacencyText, peeringText } from '../model/notation.js';
import { PEERING_KIND, peeringsAt } from '../model/peerings.js';
import { nodeSid, ownersOf } from '../model/prefixes.js';
import type { Named, Node, Peering, PrefixSid, Wire } from '../model/topology.js';
import { listed, names, spell } from '../model/words.js';
import { adjacencyLabel, isProvisional, type Label } from '../routing/label.js';
import { planStack } from '../routing/stack/build.js';
import { positionAt, type PacketPosition } from '../routing/stack/plan.js';
import { pushedLabel } from '../routing/stack/segment-label.js';
import type * as ast from '../syntax/generated/ast.js';
import type { Name, Tree } from '../syntax/tree.js';
import type { Snapshot } from '../workspace/snapshot.js';
import type { Site, Slot } from './completion-site.js';
import type { Suggestion } from './completion.js';
import { keywordHelp } from './keywords.js';

const KIND = { node: 'node', group: 'group', set: 'group', lan: 'link', link: 'link' } as const;

function named(thing: Named): Suggestion {
  const detail =
    thing.kind === 'node'
      ? thing.srgb
        ? `SRGB ${thing.srgb.text}`
        : thing.role
      : thing.kind === 'group'
        ? 'anycast group'
        : thing.kind === 'set'
          ? names(thing.members, 4)
          : 'LAN';
  return { label: spell(thing.name ?? ''), kind: KIND[thing.kind], detail };
}

const peering = (label: string, { kind, sid }: Peering): Suggestion => ({
  label,
  kind: 'peer',
  detail: `${sid?.value ?? 'no label'}, ${PEERING_KIND[kind]} SID`,
});
const plain = (values: Iterable<string>, kind: Suggestion['kind']): Suggestion[] =>
  unique(values).map(value => ({ label: spell(value), kind }));
const keyword = (label: string, owner: string): Suggestion => ({
  label,
  kind: 'keyword',
  detail: keywordHelp(label.split(' ').at(-1) ?? '', [owner])?.[1],
});

function nodeOf({ names: all }: Network, name: Name | undefined): Node | undefined {
  const found = all.get(name?.value ?? '');
  return found?.kind === 'node' ? found : undefined;
}

export function nameSuggestions(snapshot: Snapshot, site: Site, slot: Slot): Suggestion[] {
  const { network } = snapshot;
  const { nodes, groups, sets } = network;
  const [owner, parent] = slot.owners;
  const except = (taken: readonly (Name | undefined)[], things: readonly Named[]): Suggestion[] => {
    // The last of a list is the stand-in for the word being typed.
    const used = new Set(taken.slice(0, -1).map(name => name?.value));
    return things.filter(thing => !used.has(thing.name)).map(named);
  };
  const declaration = slot.declaration as Partial<
    Tree<ast.LinkDecl> & Omit<Tree<ast.PathDecl>, '$type' | 'key' | 'body'>
  >;
  const ownPeers = (): Suggestion[] =>
    nodeOf(network, declaration.name)?.peers.map(peer => peering(spell(peer.name), peer)) ?? [];
  switch (slot.path) {
    case 'LinkDecl.a':
    case 'PacketDecl.at':
      return nodes.map(named);
    case 'LinkDecl.b':
      return except([declaration.a, undefined], nodes);
    case 'Direction.node':
      return [declaration.a, declaration.b].flatMap(end => nodeOf(network, end) ?? []).map(named);
    case 'GroupMember.node':
    case 'LanMember.node':
      return except(
        (parent as Tree<ast.LanMembers>).members.map(member => member.node),
        nodes,
      );
    case 'Members.members':
      return parent?.$type === 'SetBody'
        ? except((owner as Tree<ast.Members>).members, nodes)
        : ownPeers();
    case 'Backup.peer':
      return ownPeers().filter(
        ({ label }) => label !== spell((slot.owners[2] as Tree<ast.Peer>).name.value),
      );
    case 'PathDecl.ingresses':
      return except(declaration.ingresses ?? [], [
        ...nodes.filter(node => node.role !== 'ip-only'),
        ...sets,
      ]);
    case 'Srlg.names':
    case 'Element.srlg':
      return plain(network.srlgs.keys(), 'link');
    case 'Expect.peers':
      return plain(
        nodes.flatMap(node => node.peers).map(peer => peer.name),
        'peer',
      );
    case 'Match.words':
      return plain(MATCH_WORDS[(owner as Tree<ast.Match>).field] ?? [], 'value');
    case 'Segment.name':
      return segmentSuggestions(snapshot, positionAfter(snapshot, site, slot, 1));
    case 'PathService.name': {
      const end = positionAfter(snapshot, site, slot, 0)?.position;
      return plain(
        (end?.anycast ? ownersOf(end.anycast) : (end?.nodes ?? nodes))
          .flatMap(node => node.services)
          .map(service => service.name),
        'value',
      );
    }
    case 'Element.name': {
      const { kind, elements } = parent as Tree<ast.Expect>;
      const any =
        kind === 'survives' && elements.length === 1
          ? ['any link', 'any node', 'any srlg'].map(label => keyword(label, 'Expect'))
          : [];
      const things = [
        ...nodes,
        ...(kind === 'survives' ? [] : groups),
        ...sets,
        ...network.links.filter(link => link.kind === 'lan'),
      ];
      return [
        ...any,
        ...things.map(named),
        ...(network.srlgs.size > 0 ? [keyword('srlg', 'Element')] : []),
      ];
    }
    case 'Segment.to':
    case 'Element.to': {
      const afterAnycast =
        slot.path === 'Segment.to' &&
        positionAfter(snapshot, site, slot, 1)?.position.anycast !== undefined;
      return farEnds(nodeOf(network, (owner as Tree<ast.Segment>).name), {
        neighbours: !afterAnycast,
        sets: slot.path === 'Segment.to',
      });
    }
    case 'Segment.on':
    case 'Element.on':
      return linksBetween(network, owner as Tree<ast.Segment>);
    default:
      return [];
  }
}

const adjacencyDetail = (labels: readonly Label[]): string =>
  listed(
    unique(labels.map(label => (isProvisional(label) ? 'provisional label' : labelText(label)))),
    3,
  );

function farEnds(
  node: Node | undefined,
  { neighbours, sets }: { neighbours: boolean; sets: boolean },
): Suggestion[] {
  if (!node) return [];
  const near = neighbours ? unique(adjacenciesOf(node).map(({ to }) => to)) : [];
  return [
    ...near.map((to): Suggestion => ({
      label: spell(to.name),
      kind: 'node',
      detail: (): string => adjacencyDetail(adjacenciesBetween(node, to).map(adjacencyLabel)),
    })),
    ...[...node.peers, ...(sets ? node.peerSets : [])].map(far => peering(spell(far.name), far)),
  ];
}

function linksBetween(network: Network, { name, to }: Tree<ast.Segment>): Suggestion[] {
  const [from, far] = [nodeOf(network, name), nodeOf(network, to)];
  const link = ({ name: own }: Wire, detail: string): Suggestion[] =>
    own === undefined ? [] : [{ label: spell(own), kind: 'link', detail }];
  if (from && far)
    return adjacenciesBetween(from, far).flatMap(adjacency =>
      link(adjacency.port.link, adjacencyDetail([adjacencyLabel(adjacency)])),
    );
  return (
    from?.peers
      .find(peer => peer.name === to?.value)
      ?.links.flatMap(wire => link(wire, peering('', wire).detail as string)) ?? []
  );
}

interface Whereabouts {
  ingress: Node;
  position: PacketPosition;
  /** No segment has left the ingress yet. */
  first: boolean;
}

/** Where the packet is after the segments typed so far, less the last `unfinished`. */
function positionAfter(
  { network, engine }: Snapshot,
  { text }: Site,
  { declaration }: Slot,
  unfinished: number,
): Whereabouts | undefined {
  const { ingresses = [], segments = [] } = declaration as Partial<Tree<ast.PathDecl>>;
  const source = network.names.get(ingresses[0]?.value ?? '');
  const ingress = source?.kind === 'set' ? source.members[0] : source;
  if (ingress?.kind !== 'node') return undefined;
  const before = segments
    .slice(0, segments.length - unfinished)
    .map(({ start, end }) => text.slice(start, end));
  if (before.length === 0) return { ingress, position: positionAt(ingress), first: true };
  try {
    const { end, placements } = planStack(
      engine.intact,
      pathVia(network, ingress, before.join(', ')),
      ingress,
    );
    return (
      end && { ingress, position: end, first: placements.every(({ use }) => use === 'skipped') }
    );
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

function segmentSuggestions(
  { network, engine: { intact, sids } }: Snapshot,
  where: Whereabouts | undefined,
): Suggestion[] {
  if (where?.position.outside) return [];
  const labelFor = (sid: PrefixSid): string => {
    if (!where) return `index ${sid.index}`;
    const { ingress, position, first } = where;
    if (!first) {
      const pushed = pushedLabel(network, sid, { from: position, ingress });
      return 'fault' in pushed ? stackFaultText(pushed.fault) : derivation(pushed.label);
    }
    if (sid.prefix.owners.has(ingress)) return 'skipped: the ingress owns it';
    const labels = intact
      .forwardInTable(ingress, sid)
      .outs.map(({ labels: [top] }) => (top ? derivation(top) : 'no label: the next hop owns it'));
    return listed(unique(labels), 2) || 'no route';
  };
  const prefixes = [...network.groups, ...network.nodes].flatMap((thing): Suggestion[] => {
    const prefix = thing.kind === 'group' ? thing.prefix : nodeSid(thing)?.prefix;
    const sid = sids.of(prefix);
    return sid && prefix !== where?.position.anycast
      ? [{ ...named(thing), detail: (): string => labelFor(sid) }]
      : [];
  });
  // After an anycast segment the packet may be on any member, so no node's own labels are safe.
  const here = where?.position.anycast ? undefined : where?.position.nodes[0];
  const adjacencies = uniqueBy(here ? adjacenciesOf(here) : [], adjacencyText).map(
    (adjacency): Suggestion => ({
      label: adjacencyText(adjacency),
      kind: 'link',
      detail: adjacencyDetail([adjacencyLabel(adjacency)]),
    }),
  );
  return [
    ...prefixes,
    ...adjacencies,
    ...(here ? peeringsAt(here) : []).map(exit => peering(peeringText(exit), exit)),
    keyword('sid', 'Segment'),
  ];
}
