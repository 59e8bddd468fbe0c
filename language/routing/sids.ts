/**
 * The stage after lowering, which settles who gets an index that several prefixes state.
 * Nothing before it may take an index for a prefix, since the answer belongs to whoever reads it.
 */
import { numberOf } from '../model/algorithms.js';
import { groupBy } from '../model/collections.js';
import { comparePrefixes } from '../model/ip.js';
import type { Network } from '../model/network.js';
import { prefixSegment, type Segment } from '../model/path.js';
import { isAnycast, nodeSid, statedSid, statedSids } from '../model/prefixes.js';
import type { FlexAlgo, Node, Prefix, PrefixSid } from '../model/topology.js';
import { Scopes } from './scopes.js';

export class SettledSids {
  /** The SIDs that lost no conflict, in the order that their indexes are first stated. */
  readonly inForce: readonly PrefixSid[];
  readonly scopes: Scopes;
  /** Several share an index only if their scopes do not meet. */
  private readonly holders = new Map<number, PrefixSid[]>();
  private readonly winners = new Map<PrefixSid, PrefixSid>();
  private sorted: PrefixSid[] | undefined;

  constructor(network: Network) {
    this.scopes = new Scopes(network);
    for (const [index, rivals] of groupBy(statedSids(network), sid => sid.index)) {
      this.holders.set(index, rivals.length > 1 ? this.settle(rivals) : rivals);
    }
    this.inForce = [...this.holders.values()].flat();
  }

  /** The SIDs in force, lowest index first. */
  get byIndex(): readonly PrefixSid[] {
    this.sorted ??= this.inForce.toSorted((a, b) => a.index - b.index);
    return this.sorted;
  }

  /**
   * The SID that a node takes an index for: the one in whose scope it is. If it is in none, that is
   * the first, to which it then has no route.
   */
  meaningTo(reader: Node, index: number): PrefixSid | undefined {
    const holders = this.holders.get(index);
    if (!holders || holders.length === 1) return holders?.[0];
    return holders.find(({ prefix }) => this.scopes.holds(prefix, reader)) ?? holders[0];
  }

  /** The SID that took this one's index, and so left it with no label (RFC 8660, 2.5.1). */
  winnerOver(sid: PrefixSid): PrefixSid | undefined {
    return this.winners.get(sid);
  }

  /** The SID itself, if it is in force. */
  usable(sid: PrefixSid | undefined): PrefixSid | undefined {
    return sid && !this.winnerOver(sid) ? sid : undefined;
  }

  /** The prefix's SID, if it has one in force. */
  of(prefix: Prefix | undefined, algorithm?: FlexAlgo): PrefixSid | undefined {
    return this.usable(prefix && statedSid(prefix, algorithm));
  }

  /** The SID that the node's name stands for, if it is in force and leads to no other node. */
  ownSid(node: Node, algorithm?: FlexAlgo): PrefixSid | undefined {
    const sid = this.of(nodeSid(node, undefined, algorithm)?.prefix, algorithm);
    return sid && !isAnycast(sid.prefix) ? sid : undefined;
  }

  /** Turns `sid N` into the prefix segment that it is to `reader`, if it is any. */
  resolve(segment: Segment, reader: Node): Segment {
    if (segment.kind !== 'index' || segment.index === undefined) return segment;
    const sid = this.meaningTo(reader, segment.index);
    return sid ? { ...prefixSegment(segment.text, sid), span: segment.span } : segment;
  }

  /** Those that keep the index. Of two SIDs of one prefix, the lower algorithm wins. */
  private settle(rivals: readonly PrefixSid[]): PrefixSid[] {
    const ranked = rivals.toSorted(
      (a, b) =>
        comparePrefixes(a.prefix.ip, b.prefix.ip) || numberOf(a.algorithm) - numberOf(b.algorithm),
    );
    const holders: PrefixSid[] = [];
    for (const sid of ranked) {
      const winner = holders.find(({ prefix }) => this.scopes.meet(prefix, sid.prefix));
      if (winner) this.winners.set(sid, winner);
      else holders.push(sid);
    }
    return holders;
  }
}
