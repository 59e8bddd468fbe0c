/** MPLS-in-UDP tunnels (RFC 8663). */
import type { Family } from '../model/ip.js';
import { loopback } from '../model/prefixes.js';
import { isSr, type Node } from '../model/topology.js';

export interface Tunnel {
  readonly from: Node;
  readonly to: Node;
  readonly family: Family;
  readonly source: string;
  readonly destination: string;
  readonly port: number;
}

const FAMILY_NAME = { ipv4: 'IPv4', ipv6: 'IPv6' };

/** The tunnel from loopback to loopback, or what it lacks. */
export function tunnelBetween(from: Node, to: Node): Tunnel | string {
  if (!isSr(to)) return `${to.name} reads no labels, so it cannot end a tunnel`;
  if (!to.encap) return `${to.name} has no "encap" to end a tunnel`;
  const { address, port } = to.encap;
  for (const family of address ? [address.family] : (['ipv4', 'ipv6'] as const)) {
    const source = loopback(from, family);
    const destination = address ?? loopback(to, family);
    if (source && destination)
      return { from, to, family, source: source.address, destination: destination.address, port };
  }
  const farFamily = address?.family ?? to.adverts.find(advert => advert.loopback)?.ip.family;
  return farFamily
    ? `${from.name} has no ${FAMILY_NAME[farFamily]} loopback to start a tunnel to ${to.name}`
    : `${to.name} has no loopback to end a tunnel`;
}

/** The flow's entropy, in the dynamic range (RFC 7510, 3). The hash is FNV-1a. */
export function sourcePortOf(flow: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < flow.length; i++) hash = Math.imul(hash ^ flow.charCodeAt(i), 0x01000193);
  return 49152 + ((hash >>> 0) % 16384);
}
