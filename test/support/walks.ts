/** Walks and tables as lines of text. A walk is that of the last path or packet in the text. */
import { endings } from '../../language/explain/outcomes.js';
import { rowText } from '../../language/explain/tables.js';
import { nodeNamed } from '../../language/lower/find-by-name.js';
import { failuresNamed } from '../../language/lower/fragments.js';
import type { Phase } from '../../language/model/path.js';
import { tableRows } from '../../language/routing/table-rows.js';
import type { Table } from '../../language/routing/tables.js';
import type { Walk } from '../../language/routing/walk/walk.js';
import { analyse } from './lab.js';

function lastPath(text: string) {
  const { network, engine } = analyse(text);
  const path = network.paths.at(-1)!;
  return { network, engine, walk: engine.walk(path, path.ingresses[0]!.value) };
}

function whatIf(text: string, failed: string, phase: Phase) {
  const { network, engine, walk } = lastPath(text);
  return engine.whatIf(walk.plan, failuresNamed(network, 'fail', [failed]), phase);
}

export const intact = (text: string) => lastPath(text).walk;

export const duringRepair = (text: string, failed: string) => whatIf(text, failed, 'repair');

export const converged = (text: string, failed: string) => whatIf(text, failed, 'converged');

/** Each way in which the walk ends, as `NODE result: reason`. */
export const fates = (walk: Walk) =>
  endings(walk).map(({ node, result, reason }) => `${node.name} ${result}: ${reason}`);

/** A node's table, as `label | meaning | what each next hop gets`. */
export function tableOf(
  text: string,
  node: string,
  options: { table?: Table; failed?: string } = {},
) {
  const { table = 'LFIB', failed } = options;
  const { network, engine } = analyse(text);
  const plane = engine.converged(failuresNamed(network, 'fail', failed ? [failed] : []));
  const rows = [...tableRows(plane, nodeNamed(network, 'node', node), table)].map(rowText);
  return rows.map(row => `${row.in} | ${row.meaning} | ${row.actions.join('; ')}`);
}
