/** A node's tables as rows, for the command line and the panel alike. */
import type { LabelledPrefix } from '../model/prefixes.js';
import type { Node } from '../model/topology.js';
import { rowsOf, type Entry, type Table } from '../routing/entries.js';
import type { Forwarding, Out } from '../routing/forwarding.js';
import { entryMeaning } from './labels.js';

export interface TableRow {
  in: number | string;
  entry: Entry;
  outs: readonly Out[];
}

export function* tableRows(
  plane: Forwarding,
  prefixes: readonly LabelledPrefix[],
  node: Node,
  table: Table,
): Generator<TableRow> {
  if (plane.view.failure.nodes.has(node)) return;
  // For a few prefixes, the trees towards them serve every node. For many, the trees from this node's neighbours are fewer.
  const fromHere = prefixes.length > 200;
  for (const row of rowsOf(plane.network, node, table, prefixes)) {
    const { entry } = row;
    if (plane.isWithdrawn(entry)) continue;
    const outs =
      entry.kind === 'local' || entry.kind === 'service'
        ? []
        : entry.kind === 'prefix' && fromHere
          ? plane.over(plane.view.nextHopsFromHere(node, entry.prefix), entry.prefix).outs
          : plane.forward(node, entry).outs;
    yield { in: row.in, entry, outs };
  }
}

function outText({ to, wire, labels, tunnel }: Out): string {
  const action = labels[0] ? `swap to ${labels[0].value}` : 'pop';
  return `${action} → ${to.name}${wire.name === undefined ? '' : ` on ${wire.name}`}${tunnel ? `, in a tunnel to ${tunnel.to.name}` : ''}`;
}

export interface RowText {
  in: string;
  meaning: string;
  /** One for each next hop. */
  actions: string[];
}

export function rowText({ in: label, entry, outs }: TableRow): RowText {
  const own =
    entry.kind === 'service'
      ? 'pop, deliver'
      : entry.kind !== 'local'
        ? 'no next hop'
        : entry.next === 'V-LFIB'
          ? 'pop, read on in the V-LFIB'
          : 'pop';
  return {
    in: String(label),
    meaning: entryMeaning(entry),
    actions: outs.length > 0 ? outs.map(outText) : [own],
  };
}
