/**
 * The stage after lowering, which settles who gets an index that several prefixes state.
 * Nothing before it may take an index for a prefix, since the answer belongs to whoever reads it.
 */
import { comparePrefixes } from '../model/ip.js';
import type { Network } from '../model/network.js';
import { prefixSegment, type Segment } from '../model/path.js';
import { isAnycast, nodeSid, statedSid, statedSids } from '../model/prefixes.js';
import type { Node, Prefix, PrefixSid } from '../model/topology.js';

export class SettledSids {
  /** The SIDs that lost no conflict, in the order that their indexes are first stated. */
  readonly inForce: readonly PrefixSid[];
  private readonly winners = new Map<number, PrefixSid>();
  private sorted: PrefixSid[] | undefined;

  constructor(network: Network) {
    for (const sid of statedSids(network)) {
      const rival = this.winners.get(sid.index);
      const wins = !rival || comparePrefixes(sid.prefix.ip, rival.prefix.ip) < 0;
      if (wins) this.winners.set(sid.index, sid);
    }
    this.inForce = [...this.winners.values()];
  }

  /** The SIDs in force, lowest index first. */
  get byIndex(): readonly PrefixSid[] {
    this.sorted ??= this.inForce.toSorted((a, b) => a.index - b.index);
    return this.sorted;
  }

  /** The SID that a node takes an index for. The network is one area, so all nodes agree. */
  meaningTo(_reader: Node, index: number): PrefixSid | undefined {
    return this.winners.get(index);
  }

  /** The SID that took this one's index, and so left it with no label (RFC 8660, 2.5.1). */
  winnerOver(sid: PrefixSid): PrefixSid | undefined {
    const winner = this.winners.get(sid.index);
    return winner === sid ? undefined : winner;
  }

  /** The SID itself, if it is in force. */
  usable(sid: PrefixSid | undefined): PrefixSid | undefined {
    return sid && !this.winnerOver(sid) ? sid : undefined;
  }

  /** The prefix's SID, if it has one in force. */
  of(prefix: Prefix | undefined): PrefixSid | undefined {
    return this.usable(prefix && statedSid(prefix));
  }

  /** The SID that the node's name stands for, if it is in force and leads to no other node. */
  ownSid(node: Node): PrefixSid | undefined {
    const sid = this.of(nodeSid(node)?.prefix);
    return sid && !isAnycast(sid.prefix) ? sid : undefined;
  }

  /** Turns `sid N` into the prefix segment that it is to `reader`, if it is any. */
  resolve(segment: Segment, reader: Node): Segment {
    if (segment.kind !== 'index' || segment.index === undefined) return segment;
    const sid = this.meaningTo(reader, segment.index);
    return sid ? { ...prefixSegment(segment.text, sid), span: segment.span } : segment;
  }
}
