import type { Span } from '../model/finding.js';
import type { Node, Peer, Peering, PeerLink, PeerSet } from '../model/topology.js';
import type * as ast from '../syntax/generated/ast.js';
import type { Name, Num, Tree } from '../syntax/tree.js';
import { BOUNDS, KIND_WORD, type Lowering } from './lowering.js';

type Setting = Tree<ast.Peer> | Tree<ast.PeerSet>;

export function lowerPeerings(context: Lowering, node: Node, settings: readonly Setting[]): void {
  const taken = new Map<string, Span>();
  const counting = settings.filter(({ name }) => {
    const other = context.network.names.get(name.value);
    const first = taken.get(name.value) ?? (other?.kind === 'node' ? other.span : undefined);
    if (first)
      context.clash(
        'duplicate-name',
        context.span(name),
        `${name.value} is already the name of ${taken.has(name.value) ? `a peering of ${node.name}` : 'a node'}.`,
        first,
      );
    else taken.set(name.value, context.span(name));
    return !first;
  });
  // All peers first, since a backup or a set may name a later one.
  const peers = counting
    .filter(setting => setting.$type === 'Peer')
    .map(setting => {
      const peer: Peer = {
        kind: 'peer',
        ...context.declared(setting.name, setting),
        node,
        asn: undefined,
        local: undefined,
        address: undefined,
        sid: undefined,
        backup: undefined,
        routes: [],
        links: [],
      };
      node.peers.push(peer);
      return { peer, setting };
    });
  for (const { peer, setting } of peers) lowerPeer(context, peer, setting);
  for (const setting of counting)
    if (setting.$type === 'PeerSet') lowerPeerSet(context, node, setting);
}

function lowerPeer(context: Lowering, peer: Peer, { name, body }: Tree<ast.Peer>): void {
  context.mention(name, peer, true);
  const settings = context.settings(body);
  for (const setting of settings) {
    switch (setting.$type) {
      case 'Asn':
        peer.asn = context.number(setting.value, BOUNDS.asn)?.value;
        break;
      case 'LocalAddress':
        peer.local = context.prefix(setting.address);
        break;
      case 'OwnAddress':
        peer.address = context.prefix(setting.address);
        break;
      case 'PeerSid':
        assignSid(context, peer.node, peer, setting.value);
        break;
      case 'Backup':
        peer.backup = setting.peer ? resolvePeer(context, peer.node, setting.peer) : setting.action;
        break;
      case 'Route': {
        const prefix = context.prefix(setting.prefix);
        const asPath = setting.asPath.map(asn => context.number(asn, BOUNDS.asn)?.value ?? 0);
        if (prefix) peer.routes.push({ prefix, asPath });
        break;
      }
      case 'PeerLink':
        break;
    }
  }
  const links = settings.filter(setting => setting.$type === 'PeerLink');
  for (const setting of context.distinct(links, link => link.name))
    lowerPeerLink(context, peer, setting);
  if (peer.links.length === 0) {
    peer.links.push({
      kind: 'peer-link',
      peer,
      name: undefined,
      span: peer.span,
      extent: peer.extent,
      local: peer.local,
      remote: peer.address,
      sid: undefined,
    });
  }
  requireSettings(context, peer, settings, ['asn', 'peer-sid']);
}

function lowerPeerLink(context: Lowering, peer: Peer, declaration: Tree<ast.PeerLink>): void {
  const link: PeerLink = {
    kind: 'peer-link',
    ...context.declared(declaration.name, declaration),
    peer,
    local: undefined,
    remote: undefined,
    sid: undefined,
  };
  context.mention(declaration.name, link, true);
  peer.links.push(link);
  for (const setting of context.settings(declaration.body)) {
    if (setting.$type === 'PeerSid') assignSid(context, peer.node, link, setting.value);
    else link[setting.key] = context.prefix(setting.address);
  }
}

function lowerPeerSet(context: Lowering, node: Node, declaration: Tree<ast.PeerSet>): void {
  const set: PeerSet = {
    kind: 'peer-set',
    ...context.declared(declaration.name, declaration),
    node,
    sid: undefined,
    members: [],
  };
  context.mention(declaration.name, set, true);
  node.peerSets.push(set);
  const settings = context.settings(declaration.body);
  for (const setting of settings) {
    if (setting.$type === 'PeerSid') assignSid(context, node, set, setting.value);
    else
      set.members.push(
        ...context
          .distinct(setting.members, name => name)
          .flatMap(name => resolvePeer(context, node, name) ?? []),
      );
  }
  requireSettings(context, set, settings, ['peer-sid', 'members']);
}

function assignSid(context: Lowering, node: Node, peering: Peering, label: Num): void {
  peering.sid = context.number(label, BOUNDS.localLabel);
  if (peering.sid) node.localSids.push({ ...peering.sid, use: peering });
}

function resolvePeer(context: Lowering, node: Node, name: Name): Peer | undefined {
  const peer = node.peers.find(candidate => candidate.name === name.value);
  if (peer) context.mention(name, peer);
  else
    context.unknown(name, `${node.name} has no peer named ${name.value}.`, () =>
      node.peers.map(candidate => candidate.name),
    );
  return peer;
}

function requireSettings(
  context: Lowering,
  peering: Peer | PeerSet,
  settings: readonly { key: string }[],
  keys: string[],
): void {
  const missing = keys.filter(key => !settings.some(setting => setting.key === key));
  if (missing.length === 0 || peering.node.damaged) return;
  const message = `The ${KIND_WORD[peering.kind]} ${peering.name} needs ${missing.map(key => `"${key}"`).join(' and ')}.`;
  context.findings.push({ code: 'missing-setting', span: peering.span, message });
}
