/**
 * Compares every node's way to one prefix. A walk for each pair would take far too long, so this finds the
 * nodes whose table entry has changed, and then those that send packets to them.
 */
import { getOrAdd, unique } from '../model/collections.js';
import { hasIndex } from '../model/prefixes.js';
import { isSr, type Node, type Prefix } from '../model/topology.js';
import { wireKey } from '../model/wire-key.js';
import type { Engine } from '../routing/engine.js';
import { readerOf, type Out } from '../routing/forwarding.js';
import type { Edits } from './edits.js';
import { causeOf, changeBetween, pairWalk, type Change } from './walk-diff.js';

export interface PairChange {
  from: string;
  /** The prefix. */
  to: string;
  change: Change;
  cause: string;
}

/** One version's table entries for one prefix. */
class Entries {
  private readonly outs = new Map<Node, readonly Out[]>();
  private readonly underlays = new Map<Node, Map<Node, string>>();
  private readonly delivers = new Map<Node, boolean>();

  constructor(
    readonly engine: Engine,
    readonly prefix: Prefix,
  ) {}

  of(node: Node): readonly Out[] {
    const { prefix } = this;
    return getOrAdd(this.outs, node, () =>
      hasIndex(prefix) && isSr(node) && !prefix.owners.has(node)
        ? this.engine.intact.forward(node, { kind: 'prefix', prefix }).outs
        : [],
    );
  }

  readers(node: Node): Node[] {
    return this.of(node).map(out => readerOf(out) as Node);
  }

  /** The links that the node's tunnels cross beyond their first hop, and where they end. */
  underlay(node: Node): string {
    return this.of(node)
      .flatMap(({ to, tunnel }) =>
        tunnel
          ? [
              getOrAdd(
                getOrAdd(this.underlays, tunnel.to, () => new Map<Node, string>()),
                to as Node,
                () => {
                  const [seen, hops] = [
                    new Set([to as Node]),
                    [JSON.stringify([to.name, tunnel.to.name])],
                  ];
                  for (const from of seen) {
                    for (const { port, to: next } of from === tunnel.to
                      ? []
                      : this.engine.intact.route(from, tunnel.to)) {
                      hops.push(JSON.stringify([wireKey(port.link), next.name]));
                      seen.add(next);
                    }
                  }
                  return hops.sort().join();
                },
              ),
            ]
          : [],
      )
      .sort()
      .join('\n');
  }

  /** Each hop lowers the cost, so there is no loop. */
  isDelivered(start: Node): boolean {
    const { delivers } = this;
    for (const pending = [start]; pending.length > 0;) {
      const node = pending.at(-1) as Node;
      const readers = this.readers(node);
      const open = readers.filter(reader => !delivers.has(reader));
      if (open.length > 0) pending.push(...open);
      else
        delivers.set(
          pending.pop() as Node,
          this.prefix.owners.has(node) ||
            (readers.length > 0 && readers.every(reader => delivers.get(reader))),
        );
    }
    return delivers.get(start) ?? false;
  }
}

/** One thing in which two entries can differ, and what that means for a pair that is neither broken nor fixed. */
interface Aspect {
  change?: Change;
  of(entries: Entries, node: Node): string | boolean;
}

interface Difference {
  origin: Node;
  aspect: Aspect;
}

const outsText = (outs: readonly Out[], withLabels: boolean): string =>
  outs
    .map(({ wire, to, labels, tunnel }) =>
      JSON.stringify([wireKey(wire), to.name, withLabels && [labels[0]?.value, tunnel?.to.name]]),
    )
    .sort()
    .join();

/** Gravest first. */
const ASPECTS: Aspect[] = [
  { change: 'rerouted', of: (entries, node) => outsText(entries.of(node), false) },
  { change: 'relabelled', of: (entries, node) => outsText(entries.of(node), true) },
  { of: (entries, node) => entries.underlay(node) },
  { of: ({ prefix }, node) => prefix.owners.has(node) },
];

const mayTunnel = ({ ports }: Node): boolean =>
  ports.some(({ link }) => !link.mpls || link.ports.some(port => port.node.role === 'ip-only'));
const neighboursOf = (node: Node): Node[] =>
  node.ports.flatMap(({ link }) => link.ports.map(port => port.node));

export class PairDiff {
  /** Each node of the new version that the old one has too, and its old self. */
  private readonly twins = new Map<Node, Node>();
  /** The nodes that are edited, next to an edit, or where a tunnel may start. */
  private readonly touched: Node[];
  private readonly tunnels: boolean;

  constructor(
    private readonly old: Engine,
    private readonly current: Engine,
    private readonly edits: Edits,
  ) {
    for (const node of current.network.nodes) {
      const twin = old.network.names.get(node.name);
      if (twin?.kind === 'node') this.twins.set(node, twin);
    }
    const isNear = (node: Node): boolean =>
      node.ports.some(
        ({ link }) =>
          edits.links.has(wireKey(link)) ||
          link.ports.some(port => edits.nodes.has(port.node.name)),
      );
    this.tunnels = [old, current].some(
      ({ network: { nodes } }) => nodes.some(node => node.encap) && nodes.some(mayTunnel),
    );
    const isTouched = (node: Node): boolean =>
      edits.nodes.has(node.name) || isNear(node) || (this.tunnels && mayTunnel(node));
    this.touched = [...this.twins]
      .filter(versions => versions.some(isTouched))
      .map(([node]) => node);
  }

  compare(oldPrefix: Prefix, prefix: Prefix): PairChange[] {
    const [before, after] = [new Entries(this.old, oldPrefix), new Entries(this.current, prefix)];
    const counts = ([node, twin]: [Node, Node]): boolean =>
      isSr(node) && isSr(twin) && !prefix.owners.has(node) && !oldPrefix.owners.has(twin);
    const walksFrom = (node: Node): Parameters<typeof causeOf>[1] => [
      pairWalk(this.old, this.twins.get(node) as Node, oldPrefix),
      pairWalk(this.current, node, prefix),
    ];
    const pair = (node: Node, change: Change, cause: string): PairChange => ({
      from: node.name,
      to: prefix.ip.text,
      change,
      cause,
    });
    const affected = this.affected(before, after);
    const causes = new Map<Node, Map<Change, string>>();
    return [...affected]
      .sort(([a], [b]) => a.id - b.id)
      .flatMap(([node, { origin, aspect }]) => {
        const twin = this.twins.get(node) as Node;
        if (!counts([node, twin])) return [];
        if (this.tunnels) {
          // A tunnel can cover the links of another node's entry, so only the walks tell what kind of change this is.
          const walks = walksFrom(node);
          const change = changeBetween(...walks);
          return change ? [pair(node, change, causeOf(this.edits, walks, change))] : [];
        }
        const [was, is] = [before.isDelivered(twin), after.isDelivered(node)];
        const change = was !== is ? (was ? 'broken' : 'fixed') : aspect.change;
        if (!change) return [];
        return [
          pair(
            node,
            change,
            getOrAdd(
              getOrAdd(causes, origin, () => new Map<Change, string>()),
              change,
              () => causeOf(this.edits, walksFrom(origin), change),
            ),
          ),
        ];
      });
  }

  /** The nodes whose entry could have changed. */
  private suspects(before: Entries, after: Entries): Node[] {
    if (this.edits.prefixes.has(after.prefix.ip.text)) return [...this.twins.keys()];
    const [oldCosts, costs] = [before, after].map(({ engine, prefix }) =>
      engine.intact.view.costsTo(prefix),
    ) as [Float64Array, Float64Array];
    const suspects = new Set(this.touched);
    for (const [node, twin] of this.twins)
      if (oldCosts[twin.id] !== costs[node.id])
        for (const near of neighboursOf(node)) suspects.add(near);
    return [...suspects].filter(node => this.twins.has(node));
  }

  /** Each node whose walk has changed, with the node where it does, and the gravest thing that differs there. */
  private affected(before: Entries, after: Entries): Map<Node, Difference> {
    const suspects = this.suspects(before, after);
    const affected = new Map<Node, Difference>();
    for (const aspect of ASPECTS) {
      const differs = (node: Node): boolean =>
        aspect.of(before, this.twins.get(node) as Node) !== aspect.of(after, node);
      const pending = suspects.filter(node => !affected.has(node) && differs(node));
      for (const node of pending) affected.set(node, { origin: node, aspect });
      for (const node of pending) {
        for (const sender of unique(neighboursOf(node))) {
          if (
            affected.has(sender) ||
            !this.twins.has(sender) ||
            !after.readers(sender).includes(node)
          )
            continue;
          affected.set(sender, affected.get(node) as Difference);
          pending.push(sender);
        }
      }
    }
    return affected;
  }
}
