/** Prefix-SIDs that their owners cannot hold. */
import { roleText } from '../explain/outcomes.js';
import { takesPart } from '../model/algorithms.js';
import { indexOf, type Block } from '../model/block.js';
import { defined, uniqueBy } from '../model/collections.js';
import { relatedTo, replacement, type Finding } from '../model/finding.js';
import type { Network } from '../model/network.js';
import { statedSids } from '../model/prefixes.js';
import {
  isSr,
  type AlgorithmSid,
  type Group,
  type Node,
  type PrefixSid,
  type StatedSid,
} from '../model/topology.js';
import { names } from '../model/words.js';
import { mayHaveLost } from './block-settings.js';
import { joinAlgorithmFix } from './membership.js';
import { srgbPlace } from './places.js';

/** A twin's fault is shown on the SID that it comes from, unless that has one of its own. */
export function checkSidRanges(network: Network): Finding[] {
  const { nodes, groups } = network;
  const ofStated = defined([...nodes.flatMap(checkNodeSids), ...groups.flatMap(checkGroupSid)]);
  if (network.algorithms.size === 0) return ofStated;
  const ofTwins = defined(statedSids(network).flatMap(checkTwins));
  return uniqueBy([...ofStated, ...ofTwins], ({ span }) => span);
}

function checkNodeSids(node: Node): (Finding | undefined)[] {
  const plain = defined(node.adverts.map(advert => advert.sid));
  const inAlgorithms = node.adverts.flatMap(advert => advert.algorithmSids);
  if (!isSr(node)) {
    const message = `${roleText(node)}, so it reads no labels and cannot have a SID.`;
    return [...plain, ...inAlgorithms].map(({ span }) => ({
      code: 'not-sr-capable',
      span,
      message,
    }));
  }
  if (mayHaveLost(node, 'srgb')) return [];
  return [
    ...plain.map(sid => checkRange(sid, [node])),
    ...inAlgorithms.map(sid => checkAlgorithmSid(sid, [node])),
  ];
}

function checkGroupSid({ name, members, sid, algorithmSids }: Group): (Finding | undefined)[] {
  const findings: (Finding | undefined)[] = [];
  for (const { node, span } of members) {
    if (isSr(node)) continue;
    const message =
      `${roleText(node)}, so it cannot read the labels of packets ` +
      `that it attracts as a member of ${name}.`;
    findings.push({ code: 'not-sr-capable', span, message });
  }
  const owners = members.map(member => member.node);
  if (sid) findings.push(checkRange(sid, owners));
  if (owners.length > 0) {
    findings.push(...algorithmSids.map(each => checkAlgorithmSid(each, owners)));
  }
  return findings;
}

function checkAlgorithmSid(sid: AlgorithmSid, owners: readonly Node[]): Finding | undefined {
  const { algorithm, span, label, index } = sid;
  const members = owners.filter(owner => takesPart(owner, algorithm));
  if (members.length === 0) {
    const who = owners.length > 1 ? `None of ${names(owners)} is a` : `${names(owners)} is no`;
    return {
      code: 'algo-not-joined',
      span,
      message: `${who} member of algorithm ${algorithm.number}, so this SID gives no label.`,
      related: [
        { span: algorithm.members?.span ?? algorithm.span, message: "The algorithm's members" },
      ],
      fixes: () => joinAlgorithmFix(owners, algorithm),
    };
  }
  if (label === undefined || index !== undefined || members.length === 1) {
    return checkRange(sid, members);
  }
  const message =
    `The label ${label} does not stand for one index in the SRGBs of ${names(members)}. ` +
    'Write its index with "sid".';
  return { code: 'sid-out-of-range', span, message, related: relatedTo(members, srgbPlace) };
}

function checkTwins({ claims, algorithm, owners }: PrefixSid): (Finding | undefined)[] {
  return claims
    .filter(claim => claim.isTwin)
    .map(({ source, index, stated }) => {
      const holders = source.kind === 'group' ? [...owners.keys()] : [source.node];
      const owner = holders.find(
        node => node.srgb && index >= node.srgb.size && !mayHaveLost(node, 'srgb'),
      );
      if (!owner?.srgb || !algorithm) return undefined;
      const message =
        `Its twin in algorithm ${algorithm.number} has index ${index}, which does not fit ` +
        `${owner.name}'s SRGB ${owner.srgb.text}. That holds indexes 0 to ${owner.srgb.size - 1}.`;
      const related = [
        srgbPlace(owner),
        { span: algorithm.span, message: 'The algorithm, with its sid-offset' },
      ];
      return { code: 'sid-out-of-range', span: stated.span, message, related };
    });
}

function checkRange(sid: StatedSid, owners: readonly Node[]): Finding | undefined {
  const { index, span } = sid;
  const holds = (srgb: Block): boolean => index !== undefined && index < srgb.size;
  const [owner, ...others] = owners.filter(({ srgb }) => srgb && !holds(srgb));
  if (!owner?.srgb) return undefined;
  const { name, srgb } = owner;
  const place = { code: 'sid-out-of-range' as const, span, related: [srgbPlace(owner)] };
  if (index === undefined) return { ...place, message: labelOutsideText(sid, name, srgb) };

  const parts = [
    `Index ${index} does not fit ${name}'s SRGB ${srgb.text},`,
    `which holds indexes 0 to ${srgb.size - 1}.`,
  ];
  if (others.length > 0) parts.push(`Nor does it fit that of ${names(others)}.`);
  const meant = indexOf(srgb, index);
  if (meant === undefined) return { ...place, message: parts.join(' ') };

  parts.push(`It looks like an absolute label, which would be index ${meant}.`);
  const fix = replacement(`Use index ${meant}, which is that label`, span, String(meant));
  return { ...place, message: parts.join(' '), fixes: () => [fix] };
}

function labelOutsideText({ label }: StatedSid, owner: string, srgb: Block): string {
  const outside =
    `The label ${String(label)} is outside ${owner}'s SRGB ${srgb.text}, ` +
    'so it stands for no index.';
  const couldBeIndex = label !== undefined && label < srgb.size;
  return couldBeIndex ? `${outside} If it is an index, write "sid" in place of "label".` : outside;
}
