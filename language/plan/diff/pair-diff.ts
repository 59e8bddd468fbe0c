/**
 * Compares every node's way to one SID. A walk for each pair would take far too long, so this finds
 * the nodes whose table entry has changed, and then those that send packets to them.
 */
import type { Alterations } from '../../explain/alterations.js';
import { nodeAndNeighbours } from '../../model/adjacencies.js';
import { getOrAdd } from '../../model/collections.js';
import { byDeclaration, type Node, type PrefixSid } from '../../model/topology.js';
import type { Engine } from '../../routing/engine.js';
import type { Walk } from '../../routing/walk/walk.js';
import { causeOf } from './cause.js';
import type { ChangedParts } from './changed-parts.js';
import { SidEntries } from './sid-entries.js';
import { Suspects } from './suspects.js';
import {
  changeBetween,
  deliveryChange,
  pairWalk,
  type Change,
  type Versions,
} from './walk-diff.js';

export interface PairChange {
  from: string;
  /** The prefix. */
  to: string;
  change: Change;
  cause: string;
}

/** One thing in which a node's entry can differ. */
interface Aspect {
  /** What that means for a pair that is neither broken nor fixed. */
  readonly change?: Change;
  of(entries: SidEntries, node: Node): string | boolean;
}

/** Gravest first. */
const ASPECTS: readonly Aspect[] = [
  { change: 'rerouted', of: (entries, node) => entries.linksAt(node) },
  { change: 'relabelled', of: (entries, node) => entries.packetsAt(node) },
  { of: (entries, node) => entries.underlayAt(node) },
  { of: (entries, node) => entries.isOwner(node) },
];

/** The gravest thing that differs on a node's way, and the node at which it does. */
interface Difference {
  readonly origin: Node;
  readonly aspect: Aspect;
}

export class PairDiff {
  private readonly suspects: Suspects;

  constructor(
    private readonly engines: Versions<Engine>,
    changed: ChangedParts,
    private readonly alterations: Alterations,
  ) {
    this.suspects = new Suspects(engines, changed);
  }

  compare(sids: Versions<PrefixSid>): PairChange[] {
    const entries = {
      old: new SidEntries(this.engines.old, sids.old),
      current: new SidEntries(this.engines.current, sids.current),
    };
    const affected = [...this.affectedNodes(entries)].sort(([a], [b]) => byDeclaration(a, b));
    const causes = new Map<string, string>();
    const pairs: PairChange[] = [];
    for (const [node, { origin, aspect }] of affected) {
      const isPair = entries.current.sendsFrom(node) && entries.old.sendsFrom(this.oldSelf(node));
      if (!isPair) continue;
      // A tunnel can cover the links of another node's entry, so then only the walks can tell.
      const walks = this.suspects.haveTunnels ? this.walksFrom(node, sids) : undefined;
      const change = walks
        ? changeBetween(walks)
        : (this.fateChange(node, entries) ?? aspect.change);
      if (!change) continue;
      const witness = walks ? node : origin;
      const cause = getOrAdd(causes, `${witness.id} ${change}`, () =>
        causeOf(this.alterations, walks ?? this.walksFrom(origin, sids), change),
      );
      pairs.push({ from: node.name, to: sids.current.prefix.ip.text, change, cause });
    }
    return pairs;
  }

  /** Each node whose walk has changed. */
  private affectedNodes({ old, current }: Versions<SidEntries>): Map<Node, Difference> {
    const suspects = this.suspects.of({ old: old.sid, current: current.sid });
    const affected = new Map<Node, Difference>();
    for (const aspect of ASPECTS) {
      const differs = (node: Node): boolean =>
        aspect.of(old, this.oldSelf(node)) !== aspect.of(current, node);
      const origins = suspects.filter(node => !affected.has(node) && differs(node));
      const found = new Map(origins.map(origin => [origin, { origin, aspect }]));
      for (const [node, difference] of found) {
        affected.set(node, difference);
        const isNew = (sender: Node): boolean => !affected.has(sender) && !found.has(sender);
        const senders = this.neighboursInBoth(node).filter(isNew);
        for (const sender of senders.filter(near => current.readersAfter(near).includes(node))) {
          found.set(sender, difference);
        }
      }
    }
    return affected;
  }

  private neighboursInBoth(node: Node): Node[] {
    return nodeAndNeighbours(node).filter(near => this.suspects.twins.has(near));
  }

  private fateChange(node: Node, { old, current }: Versions<SidEntries>): Change | undefined {
    return deliveryChange({
      old: old.deliversFrom(this.oldSelf(node)),
      current: current.deliversFrom(node),
    });
  }

  private walksFrom(node: Node, sids: Versions<PrefixSid>): Versions<Walk> {
    return {
      old: pairWalk(this.engines.old, this.oldSelf(node), sids.old),
      current: pairWalk(this.engines.current, node, sids.current),
    };
  }

  /** Only nodes that both versions have are ever compared. */
  private oldSelf(node: Node): Node {
    return this.suspects.twins.get(node) as Node;
  }
}
