/** Resolves segments, and the parts of the network that expectations and failures name. */
import { adjacenciesBetween } from '../model/adjacencies.js';
import type { Element, Segment } from '../model/path.js';
import { nodeSid, statedSid } from '../model/prefixes.js';
import type { Node, Peer, PeerSet, Wire } from '../model/topology.js';
import { spell } from '../model/words.js';
import type * as ast from '../syntax/generated/ast.js';
import type { Name, Tree } from '../syntax/tree.js';
import type { Lowering } from './lowering.js';

const pairText = (from: Name, sign: string, to: Name, on: Name | undefined): string =>
  `${spell(from.value)} ${sign} ${spell(to.value)}${on ? ` on ${spell(on.value)}` : ''}`;

export function lowerSegment(context: Lowering, segment: Tree<ast.Segment>): Segment {
  const span = context.span(segment);
  const { name, to, on, family, index } = segment;
  if (!name) {
    const value = Number.isSafeInteger(index?.value) ? index?.value : undefined;
    return { kind: 'index', span, text: `sid ${value ?? '…'}`, index: value };
  }
  if (!to) {
    const text = spell(name.value) + (family ? ` ${family}` : '');
    const named = context.resolve(name, 'node', 'group');
    if (!named) return { kind: 'unknown', span, text };
    const prefix =
      named.kind === 'node'
        ? nodeSid(named, family)?.prefix
        : !family || named.prefix?.ip.family === family
          ? named.prefix
          : undefined;
    const stated = named.kind === 'group' || nodeSid(named, family)?.sid?.index !== undefined;
    const target = stated ? prefix : undefined;
    return {
      kind: 'prefix',
      span,
      text,
      named,
      family,
      prefix: target,
      sid: target && statedSid(target),
    };
  }
  const text = pairText(name, '->', to, on);
  const from = context.node(name);
  const far = from ? resolveFarEnd(context, from, to) : undefined;
  if (!from || !far) return { kind: 'unknown', span, text };
  if (far === 'elsewhere') return { kind: 'peering', span, text, from, peering: undefined };
  if (far.kind === 'node') {
    const all = adjacenciesBetween(from, far);
    const wires = pickWires(
      context,
      all.map(({ port }) => port.link),
      on,
    );
    return wires
      ? {
          kind: 'adjacency',
          span,
          text,
          from,
          to: far,
          namesLink: on !== undefined,
          candidates: all.filter(({ port }) => wires.includes(port.link)),
        }
      : { kind: 'unknown', span, text };
  }
  const links = pickWires(context, far.kind === 'peer' ? far.links : [], on);
  return links
    ? { kind: 'peering', span, text, from, peering: on ? links[0] : far }
    : { kind: 'unknown', span, text };
}

/** A node, or a peering of `from`. Another node's peer is `elsewhere`: a known name, but not adjacent. */
function resolveFarEnd(
  context: Lowering,
  from: Node,
  name: Name,
): Node | Peer | PeerSet | 'elsewhere' | undefined {
  const { names, nodes } = context.network;
  const peerings = context.peeringsNamed(name);
  const own = peerings.find(peering => peering.node === from);
  if (own) {
    context.mention(name, own);
    return own;
  }
  if (names.has(name.value)) return context.node(name);
  if (peerings.some(peering => peering.node.peers.length > 0)) return 'elsewhere';
  context.unknown(name, `There is no node, and no peer of ${from.name}, named ${name.value}.`, () =>
    [...from.peers, ...from.peerSets, ...nodes].map(candidate => candidate.name),
  );
  return undefined;
}

/** The wires that `on` picks, which may be none. Undefined if nothing in the network has that name. */
function pickWires<W extends Wire>(
  context: Lowering,
  wires: readonly W[],
  on: Name | undefined,
): readonly W[] | undefined {
  if (!on) return wires;
  const picked = wires.find(wire => wire.name === on.value);
  if (picked) context.mention(on, picked);
  if (picked || context.isWireName(on)) return picked ? [picked] : [];
  context.unknown(on, `There is no link or LAN named ${on.value}.`, () =>
    wires.flatMap(wire => wire.name ?? []),
  );
  return undefined;
}

/** `failing` is for what fails; otherwise it is something to visit or avoid, which may also be a group or a peer. */
export function lowerElement(
  context: Lowering,
  element: Tree<ast.Element>,
  failing: boolean,
): Element | undefined {
  const { network } = context;
  const { name, to, on } = element;
  if (!name) return element.srlg && lowerSrlg(context, element.srlg);
  if (to) return lowerLinks(context, element, { name, to, on }, failing);
  const text = spell(name.value);
  const peers =
    failing || network.names.has(name.value)
      ? []
      : context.peeringsNamed(name).filter(peering => peering.kind === 'peer');
  if (peers[0]) {
    context.mention(name, peers[0]);
    return { text, nodes: peers, wires: [] };
  }
  if (
    failing &&
    name.end - name.start === 3 &&
    name.value.toLowerCase() === 'any' &&
    !network.names.has(name.value)
  ) {
    context.report('syntax', name, 'Expected "link", "srlg" or "node" after "any".');
    return undefined;
  }
  const named = failing
    ? context.resolve(name, 'node', 'lan', 'set')
    : context.resolve(name, 'node', 'group', 'lan', 'set');
  if (!named) return undefined;
  switch (named.kind) {
    case 'node':
      return { text, nodes: [named], wires: [] };
    case 'group':
      return { text, nodes: named.members.map(member => member.node), wires: [] };
    case 'set':
      return { text, nodes: named.members, wires: [] };
    default:
      return { text, nodes: [], wires: [named] };
  }
}

function lowerSrlg(context: Lowering, name: Name): Element | undefined {
  const srlg = context.network.srlgs.get(name.value);
  if (srlg) context.mention(name, srlg);
  else
    context.unknown(name, `No link is in an SRLG named ${name.value}.`, () =>
      context.network.srlgs.keys(),
    );
  return srlg && { text: `srlg ${spell(name.value)}`, nodes: [], wires: srlg.links };
}

function lowerLinks(
  context: Lowering,
  element: Tree<ast.Element>,
  { name, to, on }: { name: Name; to: Name; on: Name | undefined },
  failing: boolean,
): Element | undefined {
  // A link has no direction, so its peer may be written first.
  const peerFirst =
    !context.network.names.has(name.value) &&
    context.peeringsNamed(name).some(({ kind, node }) => kind === 'peer' && node.name === to.value);
  const near = context.node(peerFirst ? to : name);
  const far = near && resolveFarEnd(context, near, peerFirst ? name : to);
  if (!near || !far) return undefined;
  const end = far === 'elsewhere' || far.kind === 'peer-set' ? undefined : far;
  const joining: readonly Wire[] =
    end?.kind === 'node'
      ? adjacenciesBetween(near, end).map(({ port }) => port.link)
      : (end?.links ?? []);
  const picked = pickWires(context, joining, on);
  if (!picked) return undefined;
  // A LAN fails as a whole, and only when it is named.
  const wires = failing && !on ? picked.filter(wire => wire.kind !== 'lan') : picked;
  if (end && wires.length > 0)
    return { text: pairText(name, '--', to, on), nodes: [], wires, ends: [near, end] };
  const hint =
    picked[0]?.name === undefined
      ? ''
      : ` They share the LAN ${picked[0].name}: name that to fail it.`;
  context.report(
    'not-adjacent',
    element,
    `No link${on ? ` named ${on.value}` : ''} joins ${name.value} and ${to.value}.${hint}`,
  );
  return undefined;
}
