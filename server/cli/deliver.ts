import type { Analysis } from '../../language/analysis.js';
import { writeKeepingCopy } from '../kept-copies.js';
import { guardOutput, type Pieces } from '../write-files.js';
import { print, say } from './output.js';

/** Sends a result to `--output` if there is one, else to standard output. */
export async function deliver(
  analysis: Analysis,
  output: string | undefined,
  pieces: Pieces,
): Promise<void> {
  if (!namesFile(output)) {
    await print(pieces);
    return;
  }
  guardOutput(output, analysis.files);
  const note = writeKeepingCopy(output, pieces);
  if (note !== undefined) say(`note: ${note}`);
}

export function namesFile(output: string | undefined): output is string {
  return output !== undefined && output !== '-';
}
