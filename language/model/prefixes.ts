/** Who owns a prefix, and which prefixes stand for a node. */
import { labelAt } from './block.js';
import type { Family, IpPrefix } from './ip.js';
import type { Network } from './network.js';
import { byDeclaration, isSr, type Advert, type Node, type Prefix } from './topology.js';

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

export type LabelledPrefix = Prefix & { index: number };

export const hasIndex = (prefix: Prefix | undefined): prefix is LabelledPrefix =>
  prefix?.index !== undefined;

/** The prefixes that hold an index, lowest index first. */
export function labelledPrefixes(network: Network): LabelledPrefix[] {
  return [...network.byIndex.values()].filter(hasIndex).sort((a, b) => a.index - b.index);
}

/** Its index lost no conflict and fits the SRGB of each SR node that owns it. */
export function hasValidIndex(prefix: LabelledPrefix): boolean {
  return [...prefix.owners.keys()].every(
    owner => !isSr(owner) || labelAt(owner.srgb, prefix.index) !== undefined,
  );
}
