/** Who owns a prefix, and which prefixes stand for a node. */
import { labelAt } from './block.js';
import type { Family, IpPrefix } from './ip.js';
import type { Network } from './network.js';
import {
  byDeclaration,
  isSr,
  SHORTEST_PATH_FIRST,
  type Advert,
  type Node,
  type Prefix,
  type PrefixSid,
} from './topology.js';

export const isAnycast = (prefix: Prefix): boolean =>
  prefix.group !== undefined || prefix.owners.size > 1;

export const ownersOf = (prefix: Prefix): Node[] => [...prefix.owners.keys()].sort(byDeclaration);

/** The advert that a node's name stands for in a segment list. */
export function nodeSid(node: Node, family?: Family): Advert | undefined {
  const withSid = node.adverts.filter(
    advert => advert.sid && (!family || advert.ip.family === family),
  );
  return withSid.find(advert => advert.loopback) ?? withSid[0];
}

export function loopback(node: Node, family: Family): IpPrefix | undefined {
  return node.adverts.find(advert => advert.loopback && advert.ip.family === family)?.ip;
}

export const routerId = (node: Node): string | undefined => loopback(node, 'ipv4')?.address;

/** The prefix's SID, whether or not it keeps its index. */
export function statedSid({ sids }: Prefix): PrefixSid | undefined {
  return sids.find(sid => sid.algorithm === SHORTEST_PATH_FIRST);
}

/** Every SID, whether or not it keeps its index. */
export function statedSids({ prefixes }: Network): PrefixSid[] {
  return [...prefixes.values()].flatMap(prefix => prefix.sids);
}

/** Whether the index fits the SRGB of each SR node that owns the prefix. */
export function fitsItsOwners({ prefix, index }: PrefixSid): boolean {
  const owners = [...prefix.owners.keys()].filter(isSr);
  return owners.every(owner => labelAt(owner.srgb, index) !== undefined);
}
