/** `srtopo export`. */
import { counted } from '../../language/analysis.js';
import { Refusal, writesFolder, type ExportTarget } from '../../language/shapes.js';
import { writeFolder } from '../write-files.js';
import { deliver } from './deliver.js';
import { EXIT, type ExitStatus } from './exit-status.js';
import { loadLeniently } from './load.js';
import { flagInput, flagInputs } from './options.js';
import { say } from './output.js';
import { withProgress } from './progress.js';

interface ExportCommandOptions {
  to: ExportTarget;
  output?: string;
  force?: boolean;
  path?: string[];
  from?: string;
  controller?: string[];
}

export async function exportCommand(
  file: string,
  { to, output, force = false, path, from, controller }: ExportCommandOptions,
): Promise<ExitStatus> {
  if (writesFolder(to) && output === undefined) {
    throw new Refusal(`--to ${to} writes several files, so it needs --output FOLDER`);
  }
  const analysis = loadLeniently(file);
  const exporting = await analysis.prepareExport({
    target: to,
    paths: path && flagInputs('--path', path),
    ingress: flagInput('--from', from),
    controller: controller && flagInputs('--controller', controller),
  });
  const { content, refusals, notes } = withProgress(exporting);
  const folder = output ?? '';
  if (typeof content === 'string') await deliver(analysis, output, [content]);
  else if (content) writeFolder(folder, content, { force });

  for (const note of notes) say(`note: ${note}`);
  for (const refusal of refusals) say(`error: ${refusal}`);
  if (content instanceof Map) say(`Wrote ${counted(content.size, 'file')} to ${folder}.`);
  return refusals.length > 0 ? EXIT.faultFound : EXIT.ok;
}
