/** `srtopo export`. */
import { counted } from '../../language/analysis.js';
import { Refusal, writesFolder, type ExportTarget } from '../../language/shapes.js';
import { ExportPlan } from '../export-files.js';
import { guardOutput } from '../write-files.js';
import { namesFile } from './deliver.js';
import { EXIT, type ExitStatus } from './exit-status.js';
import { loadLeniently } from './load.js';
import { flagInput, flagInputs } from './options.js';
import { print, say } from './output.js';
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
    asker: 'command',
    paths: path && flagInputs('--path', path),
    ingress: flagInput('--from', from),
    controller: controller && flagInputs('--controller', controller),
  });
  const { content, refusals, notes, leftOut } = withProgress(exporting);
  const status = refusals.length > 0 ? EXIT.faultFound : EXIT.ok;
  const isPrinted = typeof content === 'string' && !namesFile(output);
  if (isPrinted) await print([content]);
  if (isPrinted || content === undefined || output === undefined) {
    sayMessages(notes, refusals);
    return status;
  }

  if (typeof content === 'string') guardOutput(output, analysis.files);
  const isWhole = refusals.length === 0;
  const plan = new ExportPlan({ analysis, target: to, content, output, isWhole });
  const fileNotes = force ? plan.write('force') : writeUnforced(plan);
  sayMessages([...notes, ...fileNotes], refusals);
  const wrote = `Wrote ${counted(plan.fileCount, 'file')} to ${output}.`;
  sayOutcome(to, wrote, leftOut);
  return status;
}

/** One file that holds everything is written in silence. */
function sayOutcome(to: ExportTarget, wrote: string, leftOut: string): void {
  if (leftOut !== '') say(`${wrote} Left out: ${leftOut}.`);
  else if (writesFolder(to)) say(wrote);
}

function sayMessages(notes: readonly string[], refusals: readonly string[]): void {
  for (const note of notes) say(`note: ${note}`);
  for (const refusal of refusals) say(`error: ${refusal}`);
}

function writeUnforced(plan: ExportPlan): string[] {
  const obstacle = plan.obstacle();
  if (obstacle === undefined) return plan.write('keep');
  throw new Refusal(`${obstacle}. Nothing is written. Pick another output, or add --force`);
}
