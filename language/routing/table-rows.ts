/** A node's table, with where each entry sends a packet. */
import type { Node } from '../model/topology.js';
import type { Out } from './data-plane.js';
import type { Forwarding } from './forwarding.js';
import { isOnward, type Entry, type KeyedEntry, type Table } from './tables.js';

export interface TableRow extends KeyedEntry {
  readonly outs: readonly Out[];
}

/** Up to here, the routes towards each SID are worth keeping for the other nodes' tables. */
const FEW_SIDS = 200;

/** Rows are worked out as they are read. `entries` picks some; by default it is the whole table. */
export function* tableRows(
  plane: Forwarding,
  node: Node,
  table: Table,
  entries?: readonly KeyedEntry[],
): Generator<TableRow> {
  if (plane.failure.nodes.has(node)) return;
  const isLarge = (entries ?? plane.tables.sids.inForce).length > FEW_SIDS;

  function outsOf(entry: Entry): readonly Out[] {
    if (!isOnward(entry)) return [];
    if (isLarge && entry.kind === 'prefix') return plane.forwardInTable(node, entry.sid).outs;
    return plane.forward(node, entry).outs;
  }

  for (const { key, entry } of entries ?? plane.tables.entries(node, table)) {
    if (!plane.isWithdrawn(entry)) yield { key, entry, outs: outsOf(entry) };
  }
}
