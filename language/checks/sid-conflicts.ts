/** One index for two prefixes, two indexes for one prefix, and one SID on several nodes. */
import { numberOf } from '../model/algorithms.js';
import { routersInBoth } from '../model/areas.js';
import { labelAt } from '../model/block.js';
import { groupBy, uniqueBy } from '../model/collections.js';
import { replacement, type Edit, type Finding, type Fix } from '../model/finding.js';
import { nextFreeIndex } from '../model/free-index.js';
import { tieBreakBetween, type TieBreak } from '../model/ip.js';
import type { Network } from '../model/network.js';
import { advertOptionsText } from '../model/notation.js';
import { sidKey, statedSid, statedSids } from '../model/prefixes.js';
import type { Advert, Area, Claim, Prefix, PrefixSid } from '../model/topology.js';
import { freshName, names, sentences, spell } from '../model/words.js';
import type { Engine } from '../routing/engine.js';
import type { Scopes } from '../routing/scopes.js';

const WHY_IT_WINS: Record<TieBreak, string> = {
  family: 'IPv4 beats IPv6',
  length: 'the shorter prefix wins',
  address: 'the lower address wins',
};

export function checkSidConflicts(engine: Engine): Finding[] {
  const { network, sids } = engine;
  const findings: Finding[] = [];
  for (const sid of statedSids(network)) {
    const winner = sids.winnerOver(sid);
    for (const claim of sid.claims) {
      if (claim.index !== sid.index) findings.push(secondIndex(sid, claim));
      else if (winner) findings.push(lostIndex(engine, { sid, claim }, winner));
    }
    const isFirstShared = sid === sid.prefix.sids.find(({ claims }) => claims.length > 1);
    if (isFirstShared) findings.push(...checkUndeclaredAnycast(network, sid));
  }
  // A twin's fault is shown on the SID that it comes from, unless that has the same one.
  const byCode = groupBy(findings, ({ code }) => code).values();
  return [...byCode].flatMap(alike => uniqueBy(alike, ({ span }) => span));
}

function claimantOf({ source }: Claim): string {
  return source.kind === 'group' ? source.name : source.node.name;
}

function secondIndex(sid: PrefixSid, claim: Claim): Finding {
  const { index, claims } = sid;
  const [first] = claims;
  const { span, label } = claim.stated;
  const message =
    `${sidKey(sid)} already has index ${index} on ${claimantOf(first)}, ` +
    `so index ${claim.index} is ignored and gives no label.`;
  const isWrittenAsIndex = label === undefined && !claim.isTwin;
  return {
    code: 'prefix-conflict',
    span,
    message,
    related: [{ span: first.stated.span, message: 'The index that counts' }],
    fixes: () => (isWrittenAsIndex ? [replacement(`Use index ${index}`, span, String(index))] : []),
  };
}

function lostIndex(
  { network, sids }: Engine,
  { sid, claim }: { sid: PrefixSid; claim: Claim },
  winner: PrefixSid,
): Finding {
  const [winning] = winner.claims;
  const holder = claimantOf(winning);
  const isSamePrefix = winner.prefix === sid.prefix;
  const why = isSamePrefix
    ? 'the lower algorithm wins'
    : WHY_IT_WINS[tieBreakBetween(winner.prefix.ip, sid.prefix.ip)];
  const index = claim.isTwin ? `Its twin's index, ${sid.index},` : `Index ${sid.index}`;
  // The two move together, so no other index would part them.
  const isOffsetAtFault = claim.isTwin && claim.stated === winning.stated;
  const message = sentences(
    `${index} also belongs to ${sidKey(winner)} on ${holder}, and ${why}.`,
    meetingText(sids.scopes, sid.prefix, winner.prefix),
    `${sidKey(sid)} has no label anywhere, and packets with that index go to ${holder}.`,
    isOffsetAtFault ? `Give algorithm ${numberOf(sid.algorithm)} another sid-offset.` : undefined,
  );
  const source = claim.isTwin ? statedSid(sid.prefix) : sid;
  return {
    code: 'sid-conflict',
    span: claim.stated.span,
    message,
    related: [{ span: winning.stated.span, message: 'The SID that wins' }],
    fixes: () => (source && !isOffsetAtFault ? freeIndexFix(network, source) : []),
  };
}

/** Where the scopes of two prefixes meet, unless one area advertises both. */
function meetingText(scopes: Scopes, a: Prefix, b: Prefix): string | undefined {
  const homesOf = ({ owners }: Prefix): Area[] =>
    [...owners.values()].flatMap(({ areas }) => areas);
  if (homesOf(a).some(area => homesOf(b).includes(area))) return undefined;
  const shared = [...scopes.of(a)].filter(area => scopes.of(b).has(area));
  if (shared.length > 0) return `Leaks make both known in ${names(shared)}.`;
  for (const from of scopes.of(a)) {
    for (const to of scopes.of(b)) {
      const [border] = routersInBoth({ from, to });
      if (!border) continue;
      const places = `${a.ip.text} in ${from.name}, and ${b.ip.text} in ${to.name}`;
      return `${border.name} knows both: ${places}.`;
    }
  }
  return undefined;
}

/** Every claim moves together, or the fix would give the prefix two indexes. */
function freeIndexFix(network: Network, sid: PrefixSid): Fix[] {
  const index = nextFreeIndex(network, sid.index);
  if (index === undefined) return [];
  const written = sid.claims.filter(claim => !claim.isTwin);
  const edits = written.map(({ stated, source }): Edit => {
    const isWrittenAsLabel = stated.label !== undefined;
    const [owner] = source.kind === 'advert' ? [source.node] : sid.owners.keys();
    const value = isWrittenAsLabel ? labelAt(owner?.srgb, index) : index;
    return { span: stated.span, text: String(value) };
  });
  return [{ title: `Use index ${index}, the next free one`, edits }];
}

type AdvertClaim = Claim & { source: Advert };

function checkUndeclaredAnycast(network: Network, sid: PrefixSid): Finding[] {
  const { prefix, index, claims } = sid;
  const { group } = prefix;
  const isOutsideGroup = (claim: Claim): claim is AdvertClaim =>
    claim.source.kind === 'advert' && !prefix.owners.get(claim.source.node)?.group;
  const outsiders = claims.filter(isOutsideGroup).filter(claim => claim.index === index);
  const original = claims.find(claim => claim.source === group) ?? outsiders[0];
  if (!original) return [];

  const lack = group ? 'is no member of it' : 'no anycast group declares that';
  const adverts = outsiders.map(claim => claim.source);
  const later = outsiders.filter(claim => claimantOf(claim) !== claimantOf(original));
  return later.map(claim => ({
    code: 'undeclared-anycast',
    span: claim.stated.span,
    message:
      `${claimantOf(claim)} advertises ${prefix.ip.text} with index ${index}, ` +
      `as ${claimantOf(original)} does, but ${lack}. ` +
      'The packet can land on either, and this SID opens no V-LFIB.',
    related: [{ span: original.stated.span, message: 'The same prefix and index' }],
    fixes: () => (group ? [] : declareGroupFix(network, sid, adverts)),
  }));
}

function declareGroupFix(network: Network, sid: PrefixSid, adverts: readonly Advert[]): Fix[] {
  const lastNode = adverts.at(-1)?.node;
  const wouldLoseSettings = adverts.some(
    ({ areas, algorithmSids }) => areas ?? algorithmSids.length > 0,
  );
  if (!lastNode || wouldLoseSettings) return [];
  const name = freshName('Anycast', taken => network.names.has(taken));
  const members = adverts.map(advert => spell(advert.node.name) + advertOptionsText(advert));
  const declaration = [
    `anycast ${name} {`,
    `  prefix ${sid.prefix.ip.text} sid ${sid.index}`,
    `  members ${members.join(', ')}`,
    '}',
  ].join('\n');
  const edits = adverts.map(({ extent }): Edit => ({ span: extent, text: '', style: 'remove' }));
  edits.push({ span: lastNode.extent, text: declaration, style: 'append-declaration' });
  return [{ title: `Declare the anycast group ${name}`, edits }];
}
