/** How a branch of a walk ends, and the reason in words. */
import type { Network } from '../model/network.js';
import { peeringText } from '../model/notation.js';
import { exitsFor } from '../model/peerings.js';
import { isSr, type Node, type Peer } from '../model/topology.js';
import { listed } from '../model/words.js';
import { indexRead, type Onward, type Table } from './entries.js';
import type { DataPlane } from './forwarding.js';
import { isProvisional, type Label } from './label.js';
import type { Plan } from './stack.js';

export type Result = 'delivered' | 'misdelivered' | 'dropped' | 'loop' | 'ip-lookup' | 'unresolved';

export interface Outcome {
  readonly result: Result;
  readonly reason: string;
}

/** The stack is empty at `place`. */
export function arrivalOutcome({ path }: Plan, place: Node | Peer): Outcome {
  const last = path.segments.at(-1);
  const intended =
    !last ||
    (last.kind === 'peering' && place.kind === 'peer') ||
    (last.kind === 'adjacency' && last.to === place) ||
    (last.kind === 'prefix' && place.kind === 'node' && last.prefix?.owners.has(place));
  return intended
    ? { result: 'delivered', reason: `the stack is empty at ${place.name}` }
    : {
        result: 'misdelivered',
        reason: `the stack runs out at ${place.name}, but the path's last segment is ${last.text}`,
      };
}

export function noEntryReason(
  network: Network,
  node: Node,
  { table, label, withdrawn }: { table: Table; label: Label; withdrawn: boolean },
): string {
  const value = String(label.value);
  if (!isSr(node))
    return `${node.name} is ${node.role === 'host' ? 'a host' : 'IP-only'}, and has no LFIB to read ${value} in`;
  return `${node.name} has no ${table} entry for ${value}: ${withdrawn ? 'it was withdrawn with what failed' : whyNoEntry(network, node, table, label)}`;
}

function whyNoEntry(network: Network, node: Node, table: Table, label: Label): string {
  const local = label.role === 'adjacency' || label.role === 'peering' || label.role === 'service';
  if (table === 'V-LFIB' && local) return `a V-LFIB holds no ${label.role} labels`;
  if (isProvisional(label)) return `that label works on ${label.adjacency.port.node.name} alone`;
  const index = indexRead(network, node, table, label);
  const prefix = network.byIndex.get(index ?? -1);
  if (prefix) return `that is its own prefix ${prefix.ip.text}, and a V-LFIB holds none of those`;
  if (index !== undefined) return `it reads that as index ${index}, which no prefix has`;
  const [name, block] = table === 'LFIB' ? ['SRGB', node.srgb] : ['CA-SRGB', node.caSrgb];
  if (!block) return `it has no valid ${name}`;
  return `that is outside its ${name} ${block.text}${table === 'LFIB' ? ' and is none of its local labels' : ''}`;
}

export function entryTarget(entry: Onward): string {
  switch (entry.kind) {
    case 'prefix':
      return entry.prefix.name;
    case 'adjacency':
      return `the adjacency to ${entry.adjacencies[0]?.to.name ?? ''}`;
    case 'peering':
      return `the peering ${peeringText(entry.peering)}`;
  }
}

export function noNextHopReason(
  node: Node,
  { table, label, entry }: { table: Table; label: Label | undefined; entry: Onward },
  refusals: readonly string[],
): string {
  const target = entryTarget(entry);
  const what = label ? `${label.value} (${target})` : target;
  const why =
    refusals.length > 0
      ? listed(refusals, 3)
      : entry.kind === 'prefix'
        ? `it has no route to ${entry.prefix.ip.text}`
        : 'no link of it is up';
  return `${node.name}'s ${table} has no usable next hop for ${what}: ${why}`;
}

export function ipLookupOutcome({ network, view }: DataPlane, { path }: Plan, node: Node): Outcome {
  const peers = network.nodes.flatMap(candidate => candidate.peers);
  const live = peers.filter(
    peer =>
      !view.failure.nodes.has(peer.node) && peer.links.some(link => view.canCross(link, peer)),
  );
  const destination = path.destination?.value;
  const [best] = destination ? exitsFor(destination, live) : [];
  const onward =
    !destination || !peers.some(peer => peer.routes.length > 0)
      ? ''
      : best
        ? `; the best exit left for ${destination.text} is ${peeringText(best.peer)}`
        : `; no exit left has a route to ${destination.text}`;
  return {
    result: 'ip-lookup',
    reason: `${node.name} pops the peering label and routes by IP${onward}`,
  };
}
