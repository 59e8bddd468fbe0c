/** Settles who owns each prefix, which SID is stated for it, and what messages call it. */
import { getOrAdd } from '../model/collections.js';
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
} from '../model/topology.js';

/** The network's one object for this prefix, whoever advertises it. */
export function prefixFor(network: Network, ip: IpPrefix): Prefix {
  return getOrAdd(network.prefixes, ip.text, () => ({
    ip,
    name: ip.text,
    group: undefined,
    owners: new Map(),
    sids: [],
  }));
}

export function settlePrefixes(network: Network): void {
  // The names are in the order declared, which decides whose claim counts.
  for (const named of network.names.values()) {
    if (named.kind === 'node') claimAdverts(named);
    if (named.kind === 'group') claimGroupPrefix(named);
  }
  for (const node of network.nodes) {
    const prefix = nodeSid(node)?.prefix;
    if (prefix && isOwnedAlone(prefix)) prefix.name = node.name;
  }
}

function isOwnedAlone(prefix: Prefix): boolean {
  return prefix.owners.size === 1 && !prefix.group;
}

function claimAdverts(node: Node): void {
  for (const advert of node.adverts) {
    const { prefix, sid, flag, metric } = advert;
    if (!prefix.owners.has(node)) prefix.owners.set(node, { flag, metric, group: undefined });
    if (sid?.index === undefined || !isSr(node)) continue;
    addClaim(prefix, { source: advert, index: sid.index, stated: sid });
  }
}

function claimGroupPrefix(group: Group): void {
  const { prefix, sid } = group;
  if (!prefix || sid?.index === undefined) return;
  prefix.group ??= group;
  prefix.name = prefix.group.name;
  addClaim(prefix, { source: group, index: sid.index, stated: sid });
  for (const { node, statedFlag, metric } of group.members) {
    const isInEarlierGroup = prefix.owners.get(node)?.group !== undefined;
    if (isInEarlierGroup) continue;
    // A V-LFIB opens only if the APSL arrives, so its owner turns PHP off (anycast draft, 3.2.3).
    const defaultFlag = node.hasVlfib ? 'no-php' : 'php';
    prefix.owners.set(node, { flag: statedFlag?.value ?? defaultFlag, metric, group });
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
