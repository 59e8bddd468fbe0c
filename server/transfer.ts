/** Importing from files and exporting to them, for the command line and the editor alike. */
import { existsSync, mkdirSync, readdirSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import {
  exportNetwork,
  isDescriptive,
  type Exported,
  type Exporter,
} from '../language/formats/export/export.js';
import { STAMP, type Files } from '../language/formats/export/files.js';
import type { ExportOptions } from '../language/formats/export/job.js';
import type { ConfigFormat } from '../language/formats/import/config/config-format.js';
import { importNetwork } from '../language/formats/import/import.js';
import { topologyText } from '../language/formats/import/topology-text.js';
import { format } from '../language/ide/format/format.js';
import { uniqueBy } from '../language/model/collections.js';
import { Refusal } from '../language/model/limits.js';
import type { Task } from '../language/model/task.js';
import { counted, listed } from '../language/model/words.js';
import { SourceFile } from '../language/syntax/source-file.js';
import type { Snapshot } from '../language/workspace/snapshot.js';
import { about, readText, realPath, writeWhole } from './files.js';
import type { ImportAnswer } from './protocol.js';

/** Hidden entries and topologies are passed over, and links to folders are not followed. */
function filesUnder(path: string): string[] {
  if (!about(`cannot read ${path}`, () => statSync(path)).isDirectory()) return [path];
  const files: string[] = [];
  const folders = [path];
  for (const folder of folders) {
    for (const entry of about(`cannot read ${folder}`, () =>
      readdirSync(folder, { withFileTypes: true }),
    )) {
      if (!entry.name.startsWith('.') && !entry.name.endsWith('.srtopo'))
        (entry.isDirectory() ? folders : files).push(join(folder, entry.name));
    }
  }
  return files.sort();
}

export function* importFiles(
  inputs: readonly string[],
  output: string,
  force: boolean,
  formats: readonly ConfigFormat[],
): Task<ImportAnswer> {
  if (!force && existsSync(output))
    throw new Refusal(`${output} exists already. Add --force to replace it`);
  const identity = (file: string): string => realPath(resolve(file));
  const files = uniqueBy(inputs.flatMap(filesUnder), identity);
  if (files.some(file => identity(file) === identity(output)))
    throw new Refusal(`${output} is one of the inputs, and is not replaced`);
  const imported = yield* importNetwork(files, file => readText(file).text, formats);
  const { routers, connections, groups, flattened } = imported;
  const warnings = [
    ...(flattened ? [flattened] : []),
    ...imported.warnings.toSorted(
      (a, b) => Number(a.file > b.file) - Number(a.file < b.file) || a.line - b.line,
    ),
  ].map(({ file, line, message, router }) => ({
    file,
    line,
    message: router ? `${router.name}: ${message}` : message,
  }));
  if (routers.length === 0) return { warnings, summary: undefined };
  yield;
  const lans = connections.filter(({ ends }) => ends.length > 2).length;
  writeWhole(output, [format(new SourceFile(output, topologyText(imported)))]);
  return {
    warnings,
    summary: [
      counted(routers.length, 'node'),
      counted(connections.length - lans, 'link'),
      counted(lans, 'LAN'),
      counted(groups.length, 'anycast group'),
    ].join(', '),
  };
}

export function* exportOf(
  analysis: Snapshot,
  exporter: Exporter,
  options?: ExportOptions,
): Task<Exported> {
  const { engine, partial } = analysis;
  return exportNetwork(
    { engine, partial, findings: isDescriptive(exporter.target) ? [] : yield* analysis.check() },
    exporter,
    options,
  );
}

/** Nothing is written if that would replace a file that no export wrote, unless `force` allows it. */
export function writeFolder(folder: string, files: Files, force: boolean): void {
  const isForeign = (path: string): boolean =>
    existsSync(path) &&
    !about(`cannot replace ${path}`, () => readText(path))
      .text.slice(0, 100)
      .includes(STAMP);
  const foreign = force ? [] : [...files.keys()].filter(name => isForeign(join(folder, name)));
  if (foreign.length > 0)
    throw new Refusal(
      `${folder} holds ${listed(foreign, 4)}, which srtopo did not write. Pick another folder, or add --force on the command line`,
    );
  for (const [name, text] of files) {
    const path = join(folder, name);
    about(`cannot make ${dirname(path)}`, () => mkdirSync(dirname(path), { recursive: true }));
    writeWhole(path, [text]);
  }
}
