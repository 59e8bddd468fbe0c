/** The editor's import and export. Both take paths on the server's disk. */
import { prepareFileImport } from '../import-files.js';
import type { ImportAnswer, Params, Result } from '../protocol.js';
import { guardOutput, writeFolder, writeWhole } from '../write-files.js';
import type { Call } from './call.js';
import { diskPaths } from './uris.js';

export async function importToDisk(
  call: Call,
  { inputs, output }: Params<'srtopo/import'>,
): Promise<ImportAnswer> {
  // The editor's dialog has already asked before replacing a file.
  const importing = await prepareFileImport(inputs, output, { force: true });
  return call.runOrFail(importing);
}

export async function exportToDisk(
  call: Call,
  { to, output }: Params<'srtopo/export'>,
): Promise<Result<'srtopo/export'>> {
  const analysis = call.analysis();
  const exporting = await analysis.prepareExport({ target: to });
  const { content, refusals, notes } = await call.runOrFail(exporting);
  guardOutput(output, diskPaths(analysis.files));
  if (content === undefined) return { written: 0, refusals, notes };
  if (typeof content === 'string') {
    writeWhole(output, [content]);
    return { written: 1, refusals, notes };
  }
  writeFolder(output, content, { force: false });
  return { written: content.size, refusals, notes };
}
