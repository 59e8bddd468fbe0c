/** From other programs' files to the text of a topology. */
import type { Imported } from '../formats/import/assemble.js';
import { loadConfigFormats } from '../formats/import/config-formats.js';
import { importNetwork } from '../formats/import/import.js';
import { topologyText } from '../formats/import/topology-text.js';
import type { Task } from '../model/task.js';
import { counted } from '../model/words.js';
import type { ImportResult, ImportWarning } from '../shapes.js';
import { formatText } from './file-structure.js';

export async function importTask(
  files: readonly string[],
  read: (file: string) => string,
): Promise<Task<ImportResult>> {
  return resultOf(importNetwork(files, read, await loadConfigFormats()));
}

function* resultOf(reading: Task<Imported>): Task<ImportResult> {
  const imported = yield* reading;
  const warnings = warningsOf(imported);
  if (imported.routers.length === 0) return { warnings, topology: undefined };
  yield;
  const text = formatText(topologyText(imported));
  return { warnings, topology: { text, summary: summaryOf(imported) } };
}

function warningsOf({ flattened, warnings }: Imported): ImportWarning[] {
  const sorted = warnings.toSorted(byFileAndLine);
  if (flattened) sorted.unshift(flattened);
  return sorted.map(({ file, line, message, router }) => ({
    file,
    line,
    message: router ? `${router.name}: ${message}` : message,
  }));
}

function byFileAndLine(a: ImportWarning, b: ImportWarning): number {
  if (a.file === b.file) return a.line - b.line;
  return a.file < b.file ? -1 : 1;
}

function summaryOf({ routers, connections, groups }: Imported): string {
  const lans = connections.filter(({ ends }) => ends.length > 2).length;
  return [
    counted(routers.length, 'node'),
    counted(connections.length - lans, 'link'),
    counted(lans, 'LAN'),
    counted(groups.length, 'anycast group'),
  ].join(', ');
}
