/** What a border router does with a peering label whose links are down (peering draft, 3.6). */
import { peeringLinks } from '../../model/peerings.js';
import type { Peering, PeerLink } from '../../model/topology.js';
import { choiceOf, noOuts, peerOut, type Choice, type StandIn } from '../data-plane.js';
import type { Failure } from '../failure.js';

const IP_LOOKUP: Choice = { outs: [], leftOut: [], ipLookup: true };

export function peeringBackup(peering: Peering, failure: Failure): Choice {
  // A set's backup is its remaining members, and it has none.
  if (peering.kind === 'peer-set') return IP_LOOKUP;
  const peer = peering.kind === 'peer' ? peering : peering.peer;

  function over(links: readonly PeerLink[], standIn: StandIn): Choice | undefined {
    const live = links.filter(link => failure.canCross(link, link.peer));
    if (live.length === 0) return undefined;
    return choiceOf(live.map(link => ({ ...peerOut(link), standIn })));
  }

  const { backup } = peer;
  if (backup === 'none') return noOuts({ kind: 'backup-is-none' });
  if (backup === 'ip-lookup') return IP_LOOKUP;
  if (backup) return over(backup.links, { kind: 'stated-backup', peering, backup }) ?? IP_LOOKUP;

  const sameAs = peer.node.peers.filter(other => other.asn === peer.asn);
  return (
    over(peer.links, { kind: 'same-peer', peering, peer }) ??
    over(sameAs.flatMap(peeringLinks), { kind: 'same-as', peering, peer }) ??
    IP_LOOKUP
  );
}
