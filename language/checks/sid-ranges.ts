/** Prefix-SIDs that their owners cannot hold. */
import { roleText } from '../explain/outcomes.js';
import { indexOf, type Block } from '../model/block.js';
import { defined } from '../model/collections.js';
import { replacement, type Finding } from '../model/finding.js';
import type { Network } from '../model/network.js';
import { isSr, type Group, type Node, type StatedSid } from '../model/topology.js';
import { names } from '../model/words.js';
import { mayHaveLost } from './block-settings.js';
import { srgbPlace } from './places.js';

export function checkSidRanges({ nodes, groups }: Network): Finding[] {
  return defined([...nodes.flatMap(checkNodeSids), ...groups.flatMap(checkGroupSid)]);
}

function checkNodeSids(node: Node): (Finding | undefined)[] {
  const stated = defined(node.adverts.map(advert => advert.sid));
  if (!isSr(node)) {
    const message = `${roleText(node)}, so it reads no labels and cannot have a SID.`;
    return stated.map(({ span }) => ({ code: 'not-sr-capable', span, message }));
  }
  return mayHaveLost(node, 'srgb') ? [] : stated.map(sid => checkRange(sid, [node]));
}

function checkGroupSid({ name, members, sid }: Group): (Finding | undefined)[] {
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
  return findings;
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
