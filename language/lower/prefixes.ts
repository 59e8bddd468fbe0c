/** Settles who owns each prefix, which index it has, and which members have a V-LFIB. */
import { sameBlock } from '../model/block.js';
import { commonest, getOrAdd } from '../model/collections.js';
import type { IpPrefix } from '../model/ip.js';
import type { Network } from '../model/network.js';
import { nodeSid, statedSid } from '../model/prefixes.js';
import {
  isSr,
  SHORTEST_PATH_FIRST,
  type Claim,
  type Group,
  type Node,
  type Prefix,
  type StatedSid,
} from '../model/topology.js';
import type { Num } from '../syntax/tree.js';
import type { Lowering } from './lowering.js';

export function prefixFor(network: Network, ip: IpPrefix): Prefix {
  return getOrAdd(network.prefixes, ip.text, () => ({
    ip,
    name: ip.text,

    group: undefined,
    owners: new Map(),
    sids: [],
  }));
}

/** `index` is undefined for a label that stands for none. A number too long to be held exactly gives no SID. */
export function sidAt(
  context: Lowering,
  number: Num,
  index: number | undefined,
): StatedSid | undefined {
  if (Number.isSafeInteger(number.value))
    return { index, label: undefined, span: context.span(number) };
  context.report(
    'sid-out-of-range',
    number,
    'This number is too large for any SRGB, so it gives no SID.',
  );
  return undefined;
}

export function settleCaSrgbs(network: Network): void {
  const stated = network.nodes.flatMap(node =>
    node.stated['ca-srgb']?.value ? [node.stated['ca-srgb']] : [],
  );
  network.caSrgb = network.stated['ca-srgb'] ?? commonest(stated, block => block.value?.key);
  for (const node of network.nodes) {
    if (network.scheme === 'common' && node.role !== 'ip-only') {
      // With none stated, a router assumes its own SRGB (anycast draft, 3.1.1).
      const block =
        node.stated['ca-srgb'] ??
        (node.role === 'host' ? network.caSrgb : network.stated['ca-srgb']);
      node.caSrgb = block ? block.value : node.srgb;
    }
    node.hasVlfib =
      isSr(node) &&
      node.groups.length > 0 &&
      (network.scheme === 'index' ||
        (network.scheme === 'common' && !sameBlock(node.srgb, node.caSrgb)));
  }
}

/** `advertisers` are the nodes and groups in the order declared. */
export function settlePrefixes(network: Network, advertisers: readonly (Node | Group)[]): void {
  for (const advertiser of advertisers) {
    if (advertiser.kind === 'node') addAdverts(advertiser);
    else addGroup(advertiser);
  }
  for (const node of network.nodes) {
    const prefix = nodeSid(node)?.prefix;
    if (prefix?.owners.size === 1 && !prefix.group) prefix.name = node.name;
  }
}

function addAdverts(node: Node): void {
  for (const advert of node.adverts) {
    const { prefix, sid, flag, metric } = advert;
    if (!prefix.owners.has(node)) prefix.owners.set(node, { flag, metric, group: undefined });
    if (sid?.index !== undefined && isSr(node))
      addClaim(prefix, { source: advert, index: sid.index, stated: sid });
  }
}

function addGroup(group: Group): void {
  const { prefix, sid } = group;
  if (!prefix || sid?.index === undefined) return;
  prefix.group ??= group;
  prefix.name = prefix.group.name;
  addClaim(prefix, { source: group, index: sid.index, stated: sid });
  for (const { node, statedFlag, metric } of group.members) {
    // A V-LFIB opens only if the APSL arrives, so its owner turns PHP off (anycast draft, 3.2.3).
    const flag = statedFlag?.value ?? (node.hasVlfib ? 'no-php' : 'php');
    if (!prefix.owners.get(node)?.group) prefix.owners.set(node, { flag, metric, group });
  }
}

/** Of two indexes for one prefix, the first counts. */
function addClaim(prefix: Prefix, claim: Claim): void {
  const sid = statedSid(prefix);
  if (sid) {
    sid.claims.push(claim);
    return;
  }
  const { index } = claim;
  prefix.sids.push({ kind: 'sid', prefix, algorithm: SHORTEST_PATH_FIRST, index, claims: [claim] });
}
