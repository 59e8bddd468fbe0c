/** Prefix-SIDs: their range, their conflicts, and nodes that can have none. */
import { indexOf, labelAt } from '../model/block.js';
import { replacement, type Finding, type Fix, type Related } from '../model/finding.js';
import type { Network } from '../model/network.js';
import {
  isSr,
  type Advert,
  type Claim,
  type Node,
  type Prefix,
  type Sid,
} from '../model/topology.js';
import { names } from '../model/words.js';
import { srgbPlace } from './blocks.js';
import { freeIndexFix, labelAsIndexFix, makeGroupFix } from './sid-fixes.js';

export const roleText = (node: Node): string =>
  `${node.name} is ${node.role === 'host' ? 'a host' : 'IP-only'}`;

export function* checkSids(network: Network): Generator<Finding> {
  for (const node of network.nodes) {
    for (const { sid } of node.adverts) {
      if (sid && !isSr(node))
        yield {
          code: 'not-sr-capable',
          span: sid.span,
          message: `${roleText(node)}, so it reads no labels and cannot have a SID.`,
        };
      else if (sid && !(node.damaged && !node.stated.srgb)) yield* checkRange(sid, [node]);
    }
  }
  for (const group of network.groups) {
    for (const { node, span } of group.members) {
      if (!isSr(node))
        yield {
          code: 'not-sr-capable',
          span,
          message: `${roleText(node)}, so it cannot read the labels of packets that it attracts as a member of ${group.name}.`,
        };
    }
    if (group.sid)
      yield* checkRange(
        group.sid,
        group.members.map(member => member.node),
      );
  }
  for (const prefix of network.prefixes.values())
    if (prefix.claims.length > 1 || prefix.lostTo) yield* checkClaims(network, prefix);
}

function* checkRange(sid: Sid, owners: readonly Node[]): Generator<Finding> {
  const { index, span } = sid;
  const tooSmall = owners.filter(
    owner => owner.srgb && (index === undefined || labelAt(owner.srgb, index) === undefined),
  );
  const [owner] = tooSmall;
  if (!owner?.srgb) return;
  const related = [srgbPlace(owner)];
  if (index === undefined) {
    const asIndex =
      sid.label !== undefined && sid.label < owner.srgb.size
        ? ' If it is an index, write "sid" in place of "label".'
        : '';
    yield {
      code: 'sid-out-of-range',
      span,
      related,
      message: `The label ${String(sid.label)} is outside ${owner.name}'s SRGB ${owner.srgb.text}, so it stands for no index.${asIndex}`,
    };
    return;
  }
  const meant = indexOf(owner.srgb, index);
  const message =
    `Index ${index} does not fit ${owner.name}'s SRGB ${owner.srgb.text}, which holds indexes 0 to ${owner.srgb.size - 1}.` +
    (tooSmall.length > 1 ? ` Nor does it fit that of ${names(tooSmall.slice(1))}.` : '') +
    (meant === undefined ? '' : ` It looks like an absolute label, which would be index ${meant}.`);
  yield {
    code: 'sid-out-of-range',
    span,
    message,
    related,
    fixes: (): Fix[] => (meant === undefined ? [] : [labelAsIndexFix(sid, meant)]),
  };
}

const claimant = ({ source }: Claim): string =>
  source.kind === 'group' ? source.name : source.node.name;
const claimPlace = (claim: Claim, message: string): Related[] => [
  { span: claim.sid.span, message },
];

function whyItWins({ ip: winner }: Prefix, { ip: loser }: Prefix): string {
  return winner.family !== loser.family
    ? 'IPv4 beats IPv6'
    : winner.length !== loser.length
      ? 'the shorter prefix wins'
      : 'the lower address wins';
}

function* checkClaims(network: Network, prefix: Prefix): Generator<Finding> {
  const { ip, lostTo, group } = prefix;
  const [first] = prefix.claims as [Claim];
  const index = String(first.index);
  const winning = lostTo?.claims[0];
  for (const claim of prefix.claims) {
    const { span } = claim.sid;
    if (claim.index !== first.index) {
      const message = `${ip.text} already has index ${index} on ${claimant(first)}, so index ${claim.index} is ignored and gives no label.`;
      const fixes = (): Fix[] =>
        claim.sid.label === undefined ? [replacement(`Use index ${index}`, span, index)] : [];
      yield {
        code: 'prefix-conflict',
        span,
        message,
        related: claimPlace(first, 'The index that counts'),
        fixes,
      };
    } else if (lostTo && winning) {
      const message =
        `Index ${index} also belongs to ${lostTo.ip.text} on ${claimant(winning)}, and ${whyItWins(lostTo, prefix)}. ` +
        `${ip.text} has no label anywhere, and packets with that index go to ${claimant(winning)}.`;
      yield {
        code: 'sid-conflict',
        span,
        message,
        related: claimPlace(winning, 'The SID that wins'),
        fixes: (): Fix[] => freeIndexFix(network, prefix),
      };
    }
  }
  const outsiders = prefix.claims.filter(
    (claim): claim is Claim & { source: Advert } =>
      claim.index === first.index &&
      claim.source.kind === 'advert' &&
      !prefix.owners.get(claim.source.node)?.group,
  );
  const original = prefix.claims.find(claim => claim.source === group) ?? outsiders[0];
  for (const claim of outsiders) {
    if (!original || claimant(claim) === claimant(original)) continue;
    const message =
      `${claimant(claim)} advertises ${ip.text} with index ${index}, as ${claimant(original)} does, but ${group ? 'is no member of it' : 'no anycast group declares that'}. ` +
      'The packet can land on either, and this SID opens no V-LFIB.';
    const fixes = (): Fix[] =>
      group
        ? []
        : makeGroupFix(
            network,
            prefix,
            outsiders.map(({ source }) => source),
          );
    yield {
      code: 'undeclared-anycast',
      span: claim.sid.span,
      message,
      related: claimPlace(original, 'The same prefix and index'),
      fixes,
    };
  }
}
