/** What a label means to a node. Where the packet goes then is `forwarding.ts`'s business. */
import { adjacenciesOn } from '../model/adjacencies.js';
import { indexOf } from '../model/block.js';
import { uniqueBy } from '../model/collections.js';
import type { Network } from '../model/network.js';
import { hasIndex, type LabelledPrefix } from '../model/prefixes.js';
import {
  isSr,
  type Adjacency,
  type Node,
  type Peering,
  type Prefix,
  type Service,
} from '../model/topology.js';
import {
  adjacencyLabel,
  capsl,
  isExplicitNull,
  isProvisional,
  srgbLabel,
  type Label,
} from './label.js';

export type Table = 'LFIB' | 'V-LFIB';

export type Entry =
  | { readonly kind: 'prefix'; readonly prefix: LabelledPrefix }
  /** One of the node's own prefixes, or with none an explicit null. `next` is the table for the label below. */
  | { readonly kind: 'local'; readonly prefix: LabelledPrefix | undefined; readonly next: Table }
  | { readonly kind: 'adjacency'; readonly adjacencies: readonly Adjacency[] }
  | { readonly kind: 'peering'; readonly peering: Peering }
  | { readonly kind: 'service'; readonly service: Service };

/** An entry that sends the packet on. */
export type Onward = Entry & { kind: 'prefix' | 'adjacency' | 'peering' };

export function lookUp(
  network: Network,
  node: Node,
  table: Table,
  label: Label,
): Entry | undefined {
  if (!isSr(node)) return undefined;
  if (table === 'LFIB' && isExplicitNull(label))
    return { kind: 'local', prefix: undefined, next: 'LFIB' };
  const prefix = network.byIndex.get(indexRead(network, node, table, label) ?? -1);
  if (hasIndex(prefix)) return prefixEntry(node, table, prefix);
  return table === 'LFIB' ? localEntry(node, label) : undefined;
}

/** The SID index that `label` stands for in that table, whether or not a prefix has it. */
export function indexRead(
  network: Network,
  node: Node,
  table: Table,
  { value }: Label,
): number | undefined {
  if (typeof value === 'string') return undefined;
  if (table === 'LFIB') return indexOf(node.srgb, value);
  return network.scheme === 'index' ? value : indexOf(node.caSrgb, value);
}

function prefixEntry(node: Node, table: Table, prefix: LabelledPrefix): Entry | undefined {
  const owned = prefix.owners.get(node);
  if (!owned) return { kind: 'prefix', prefix };
  // A V-LFIB holds none of its node's own prefixes (anycast draft, 3.2.2), and only an APSL opens it (3.2.4).
  return table === 'V-LFIB'
    ? undefined
    : { kind: 'local', prefix, next: owned.group && node.hasVlfib ? 'V-LFIB' : 'LFIB' };
}

/** The label that keys a prefix's entry in that table, with how it comes about. */
export function labelAsRead(
  { scheme }: Network,
  node: Node,
  table: Table,
  entry: Entry | undefined,
): Label | undefined {
  const prefix = entry && 'prefix' in entry ? entry.prefix : undefined;
  if (!prefix) return undefined;
  if (table === 'LFIB') return srgbLabel(node, prefix);
  return scheme === 'index'
    ? { role: 'index', value: prefix.index, prefix }
    : capsl(node.caSrgb, prefix);
}

/** The table in which an owner of `anycast` reads the label below that segment's. */
export function tableAfter(member: Node, anycast: Prefix): Table {
  const owned = anycast.owners.get(member);
  return owned?.group && member.hasVlfib && owned.flag === 'no-php' ? 'V-LFIB' : 'LFIB';
}

/** An adjacency, peering or service label. Where two uses clash, the first counts. */
export function localEntry(node: Node, label: Label): Entry | undefined {
  if (isProvisional(label))
    return label.adjacency.port.node === node
      ? { kind: 'adjacency', adjacencies: [label.adjacency] }
      : undefined;
  const uses = node.localSids.filter(sid => sid.value === label.value).map(sid => sid.use);
  const [first] = uses;
  if (!first) return undefined;
  switch (first.kind) {
    case 'adjacency':
      return {
        kind: 'adjacency',
        adjacencies: uses.filter(
          (use): use is Adjacency => use.kind === 'adjacency' && use.to === first.to,
        ),
      };
    case 'service':
      return { kind: 'service', service: first };
    default:
      return { kind: 'peering', peering: first };
  }
}

export interface Row {
  readonly in: number | string;
  readonly entry: Entry;
}

/** A whole table: prefixes in the order given, then stated local labels, then provisional ones. */
export function* rowsOf(
  network: Network,
  node: Node,
  table: Table,
  prefixes: readonly LabelledPrefix[],
): Generator<Row> {
  if (!isSr(node)) return;
  for (const prefix of prefixes) {
    const entry = prefixEntry(node, table, prefix);
    const key = labelAsRead(network, node, table, entry);
    if (entry && key) yield { in: key.value, entry };
  }
  if (table === 'V-LFIB') return;
  for (const { value } of uniqueBy(node.localSids, sid => sid.value)) {
    const entry = lookUp(network, node, table, { role: 'pasted', value });
    if (entry && entry.kind !== 'prefix' && entry.kind !== 'local') yield { in: value, entry };
  }
  for (const adjacency of node.ports.filter(port => !port.adjSid).flatMap(adjacenciesOn)) {
    yield {
      in: adjacencyLabel(adjacency).value,
      entry: { kind: 'adjacency', adjacencies: [adjacency] },
    };
  }
}
