import { labelValue, stackValues } from '../../language/explain/labels.js';
import { rowText } from '../../language/explain/tables.js';
import { nodeNamed } from '../../language/lower/find-by-name.js';
import { failuresNamed } from '../../language/lower/fragments.js';
import { unique } from '../../language/model/collections.js';
import type { Node } from '../../language/model/topology.js';
import { tableRows, type TableRow } from '../../language/routing/table-rows.js';
import type { Table } from '../../language/routing/tables.js';
import { loadLeniently } from './load.js';
import { columns, lines, paint, print } from './terminal.js';
import { tunnelJson } from './walk-output.js';

export interface TablesOptions {
  node?: string[];
  fail?: string[];
  format: 'text' | 'json';
}

type Rows = (node: Node, table: Table) => TableRow[];

export async function tables(file: string, options: TablesOptions): Promise<number> {
  const { network, engine } = loadLeniently(file);
  const nodes = options.node
    ? unique(options.node.map(name => nodeNamed(network, '--node', name)))
    : network.nodes;
  const plane = engine.converged(failuresNamed(network, '--fail', options.fail));
  const rows: Rows = (node, table) => [...tableRows(plane, node, table)];
  // One node at a time: all the tables of a large network would not fit in memory.
  await print(options.format === 'json' ? tablesJson(nodes, rows) : lines(tablesText(nodes, rows)));
  return 0;
}

function entryJson({ key, entry, outs }: TableRow): object {
  return {
    in: labelValue(key),
    kind: entry.kind,
    prefix: 'sid' in entry ? (entry.sid?.prefix.ip.text ?? null) : null,
    out: outs.map(({ to, wire, labels, tunnel }) => ({
      next: to.name,
      link: wire.name ?? null,
      label: stackValues(labels)[0] ?? null,
      tunnel: tunnel ? tunnelJson(tunnel) : null,
    })),
  };
}

function* tablesJson(nodes: readonly Node[], rows: Rows): Generator<string> {
  const table = (entries: TableRow[]): string =>
    `[${entries.map(row => `\n    ${JSON.stringify(entryJson(row))}`).join(',')}]`;
  yield '{"nodes": [';
  for (const [i, node] of nodes.entries()) {
    yield `${i > 0 ? ',' : ''}\n  {"name": ${JSON.stringify(node.name)}, "lfib": ${table(rows(node, 'LFIB'))}, "vlfib": ${node.hasVlfib ? table(rows(node, 'V-LFIB')) : 'null'}}`;
  }
  yield '\n]}\n';
}

function* tablesText(nodes: readonly Node[], rows: Rows): Generator<string> {
  for (const [i, node] of nodes.entries()) {
    for (const table of node.hasVlfib ? (['LFIB', 'V-LFIB'] as const) : (['LFIB'] as const)) {
      const basis =
        table === 'LFIB'
          ? node.srgb && `SRGB ${node.srgb.text}`
          : node.caSrgb
            ? `CA-SRGB ${node.caSrgb.text}`
            : 'by index';
      const cells = rows(node, table)
        .map(rowText)
        .flatMap(row =>
          row.actions.map((action, k) =>
            k === 0 ? [row.in, row.meaning, action] : ['', '', action],
          ),
        );
      if (i > 0 || table === 'V-LFIB') yield '';
      yield paint(
        'bold',
        `${node.name} ${table} (${basis ?? (node.role === 'router' ? 'no valid SRGB' : node.role)})`,
      );
      yield* cells.length > 0 ? columns(['In', 'Meaning', 'Action'], cells) : ['  no entries'];
    }
  }
}
