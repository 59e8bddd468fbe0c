import type { Analysis } from '../../language/analysis.js';
import { guardOutput, writeWhole, type Pieces } from '../write-files.js';
import { print } from './output.js';

/** Sends a result to `--output` if there is one, else to standard output. */
export async function deliver(
  analysis: Analysis,
  output: string | undefined,
  pieces: Pieces,
): Promise<void> {
  if (output === undefined || output === '-') {
    await print(pieces);
    return;
  }
  guardOutput(output, analysis.files);
  writeWhole(output, pieces);
}
