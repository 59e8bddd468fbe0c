/** The ids in a scene. They rest on names alone, so that they stay the same across edits. */
import type { Link, Node, Peer, Wire } from '../model/topology.js';
import { wireKey } from '../model/wire-key.js';
import type { Hop } from '../routing/walk/walk.js';
import type { Leg } from './scene.js';

/** What the picture draws as a box: a node, a peer or a LAN. */
export type Boxed = Node | Peer | Link;

const NAMED = 'n:';
const PEER = 'p:';

export function placeId(place: Boxed): string {
  return idOfNames(place.kind === 'peer' ? [place.node.name, place.name] : [place.name ?? '']);
}

/** A peer has two names: its node's and its own. */
export function idOfNames(names: readonly string[]): string {
  return names.length > 1 ? PEER + JSON.stringify(names) : NAMED + names.join();
}

export function namesInId(id: string): string[] {
  if (id.startsWith(PEER)) return JSON.parse(id.slice(PEER.length)) as string[];
  return [id.slice(NAMED.length)];
}

/** A LAN is drawn as one link for each member, of which this is the one at `end`. */
export function linkId(wire: Wire, end: Node | Peer): string {
  return wire.kind === 'lan' ? `${wireKey(wire)} @ ${end.name}` : wireKey(wire);
}

export function legsOf({ from, to, wire }: Hop): Leg[] {
  const first = { link: linkId(wire, from.node), from: placeId(from.node) };
  if (wire.kind !== 'lan') return [first];
  return [first, { link: linkId(wire, to.node), from: placeId(wire) }];
}
