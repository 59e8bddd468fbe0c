/** The first 50 ms after a failure: the tables are the intact network's, and only the nodes next to it react. */
import { getOrAdd } from '../model/collections.js';
import type { Network } from '../model/network.js';
import { peeringText } from '../model/notation.js';
import { peeringLinks } from '../model/peerings.js';
import type { Adjacency, Node, Peer, Peering, PeerLink } from '../model/topology.js';
import type { Onward } from './entries.js';
import { peerOut, type Choice, type DataPlane, type Forwarding } from './forwarding.js';
import { tiLfa, type RepairTarget } from './ti-lfa.js';
import type { View } from './view.js';

const IP_LOOKUP: Choice = { outs: [], refusals: [], ipLookup: true };

export class Repairing implements DataPlane {
  readonly network: Network;
  private readonly repairs = new Map<Node, Map<RepairTarget, Choice>>();

  /** `view` is the network without what failed. */
  constructor(
    private readonly intact: Forwarding,
    readonly view: View,
  ) {
    this.network = view.network;
  }

  forward(node: Node, entry: Onward): Choice {
    const before = this.intact.forward(node, entry);
    const remaining = before.outs.filter(out => this.view.canCross(out.wire, out.to));
    if (remaining.length > 0 || before.outs.length === 0) return { ...before, outs: remaining };
    if (entry.kind === 'peering') return this.backup(entry.peering);
    if (before.outs.every(out => out.tunnel))
      return {
        outs: [],
        refusals: ["its tunnel's next hop has failed, and a tunnel has no repair"],
      };
    const target = entry.kind === 'prefix' ? entry.prefix : (before.outs[0]?.to as Node);
    return getOrAdd(
      getOrAdd(this.repairs, node, () => new Map<RepairTarget, Choice>()),
      target,
      () => tiLfa(this.intact, this.view, node, target),
    );
  }

  route(node: Node, to: Node): Adjacency[] {
    return this.intact.route(node, to).filter(hop => this.view.canCross(hop.port.link, hop.to));
  }

  isWithdrawn(): boolean {
    return false;
  }

  /** The peering draft, 3.6. */
  private backup(peering: Peering): Choice {
    if (peering.kind === 'peer-set') return IP_LOOKUP;
    const peer = peering.kind === 'peer' ? peering : peering.peer;
    const over = (links: readonly PeerLink[], why: string): Choice | undefined => {
      const outs = links
        .filter(link => this.view.canCross(link, link.peer))
        .map(link => ({
          ...peerOut(link),
          standIn: `the peering ${peeringText(peering)} is down, so its backup is ${why}`,
        }));
      return outs.length > 0 ? { outs, refusals: [] } : undefined;
    };
    const { backup } = peer;
    if (backup === 'none')
      return { outs: [], refusals: ['its links are down, and its backup is "none"'] };
    if (backup === 'ip-lookup') return IP_LOOKUP;
    if (backup) return over(backup.links, `the stated one, ${backup.name}`) ?? IP_LOOKUP;
    const sameAs = peer.node.peers.filter(
      (other: Peer) => other !== peer && other.asn === peer.asn,
    );
    return (
      over(peer.links, `another link to ${peer.name}`) ??
      over(sameAs.flatMap(peeringLinks), `another peer in AS ${String(peer.asn)}`) ??
      IP_LOOKUP
    );
  }
}
