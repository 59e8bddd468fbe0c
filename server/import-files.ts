/** Writes a topology from other programs' files, for the command line and the editor alike. */
import { existsSync, readdirSync, statSync, type Dirent } from 'node:fs';
import { join } from 'node:path';
import { prepareImport, uniqueBy } from '../language/analysis.js';
import { Refusal, type ImportResult, type Task } from '../language/shapes.js';
import { about } from './file-errors.js';
import type { ImportAnswer } from './protocol.js';
import { fileIdentity, readText } from './read-files.js';
import { writeWhole } from './write-files.js';

export async function prepareFileImport(
  inputs: readonly string[],
  output: string,
  { force }: { force: boolean },
): Promise<Task<ImportAnswer>> {
  if (!force && existsSync(output)) {
    throw new Refusal(`${output} exists already. Add --force to replace it`);
  }
  const files = uniqueBy(inputs.flatMap(filesUnder), fileIdentity);
  if (files.some(file => fileIdentity(file) === fileIdentity(output))) {
    throw new Refusal(`${output} is one of the inputs, and is not replaced`);
  }
  const importing = await prepareImport(files, file => readText(file).text);
  return writeResult(importing, output);
}

function* writeResult(importing: Task<ImportResult>, output: string): Task<ImportAnswer> {
  const { warnings, topology } = yield* importing;
  if (topology) writeWhole(output, [topology.text]);
  return { warnings, summary: topology?.summary };
}

/** Links to folders are not followed. */
function filesUnder(path: string): string[] {
  const stats = about(`cannot read ${path}`, () => statSync(path));
  if (!stats.isDirectory()) return [path];
  const files: string[] = [];
  const folders = [path];
  for (const folder of folders) {
    for (const entry of importableEntries(folder)) {
      const child = join(folder, entry.name);
      if (entry.isDirectory()) folders.push(child);
      else files.push(child);
    }
  }
  return files.sort();
}

/** Hidden entries and topologies are passed over. */
function importableEntries(folder: string): Dirent[] {
  const entries = about(`cannot read ${folder}`, () =>
    readdirSync(folder, { withFileTypes: true }),
  );
  return entries.filter(({ name }) => !name.startsWith('.') && !name.endsWith('.srtopo'));
}
