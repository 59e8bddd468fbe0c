/** Settles who owns each prefix, which SID is stated for it, and what messages call it. */
import { takesPart } from '../model/algorithms.js';
import { indexOf } from '../model/block.js';
import { getOrAdd, unique } from '../model/collections.js';
import type { IpPrefix } from '../model/ip.js';
import type { Network } from '../model/network.js';
import { nodeSid, statedSid } from '../model/prefixes.js';
import {
  isSr,
  type Advert,
  type AlgorithmSid,
  type Area,
  type Claim,
  type FlexAlgo,
  type Group,
  type Node,
  type Prefix,
  type PrefixSid,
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
  for (const algorithm of network.algorithms.values()) claimInAlgorithm(network, algorithm);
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
    const areas = advertisedIn(node, advert);
    if (!prefix.owners.has(node)) {
      prefix.owners.set(node, { flag, metric, areas, group: undefined });
    }
    if (sid?.index === undefined || !isSr(node)) continue;
    addClaim(prefix, { source: advert, index: sid.index, stated: sid, isTwin: false });
  }
}

function claimGroupPrefix(group: Group): void {
  const { prefix, sid } = group;
  if (!prefix || sid?.index === undefined) return;
  prefix.group ??= group;
  prefix.name = prefix.group.name;
  addClaim(prefix, { source: group, index: sid.index, stated: sid, isTwin: false });
  for (const { node, statedFlag, metric } of group.members) {
    const isInEarlierGroup = prefix.owners.get(node)?.group !== undefined;
    if (isInEarlierGroup) continue;
    // A V-LFIB opens only if the APSL arrives, so its owner turns PHP off (anycast draft, 3.2.3).
    const defaultFlag = node.hasVlfib ? 'no-php' : 'php';
    const flag = statedFlag?.value ?? defaultFlag;
    prefix.owners.set(node, { flag, metric, areas: advertisedIn(node, group), group });
  }
}

function advertisedIn(node: Node, { areas }: Advert | Group): readonly Area[] {
  return areas ? node.areas.filter(area => areas.includes(area)) : node.areas;
}

/** Only what a member advertises has a SID in the algorithm. */
function claimInAlgorithm(network: Network, algorithm: FlexAlgo): void {
  for (const named of network.names.values()) {
    if (named.kind === 'node' && isSr(named) && takesPart(named, algorithm)) {
      for (const advert of named.adverts) claimFor(advert, algorithm);
    }
    if (named.kind !== 'group') continue;
    named.algorithmSids = named.algorithmSids.map(sid => withGroupIndex(named, sid));
    if (named.members.some(({ node }) => takesPart(node, algorithm))) claimFor(named, algorithm);
  }
}

/** A label stands for an index only if it is the same one to every member that owns it. */
function withGroupIndex({ members }: Group, sid: AlgorithmSid): AlgorithmSid {
  const { label, algorithm } = sid;
  if (label === undefined) return sid;
  const owners = members.filter(({ node }) => isSr(node) && takesPart(node, algorithm));
  const indexes = unique(owners.map(({ node }) => indexOf(node.srgb, label)));
  return { ...sid, index: indexes.length === 1 ? indexes[0] : undefined };
}

/** The SID that is stated for the algorithm, or else the twin that its offset gives. */
function claimFor(source: Advert | Group, algorithm: FlexAlgo): void {
  const own = source.algorithmSids.find(sid => sid.algorithm === algorithm);
  const stated = own ?? source.sid;
  const offset = own ? 0 : algorithm.sidOffset;
  if (!source.prefix || stated?.index === undefined || offset === undefined) return;
  addClaim(
    source.prefix,
    { source, index: stated.index + offset, stated, isTwin: !own },
    algorithm,
  );
}

/** Of two indexes for one prefix, the first counts. */
function addClaim(prefix: Prefix, claim: Claim, algorithm?: FlexAlgo): void {
  const sid = statedSid(prefix, algorithm);
  if (sid) {
    sid.claims.push(claim);
    return;
  }
  const owners = algorithm ? ownersIn(algorithm, prefix) : prefix.owners;
  prefix.sids.push({ kind: 'sid', prefix, algorithm, index: claim.index, owners, claims: [claim] });
}

function ownersIn(algorithm: FlexAlgo, { owners }: Prefix): PrefixSid['owners'] {
  const members = [...owners].filter(([node]) => takesPart(node, algorithm));
  return members.length === owners.size ? owners : new Map(members);
}
