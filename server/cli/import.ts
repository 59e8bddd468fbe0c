/** `srtopo import`. */
import { LIMITS, Refusal, type ImportWarning } from '../../language/shapes.js';
import { prepareFileImport } from '../import-files.js';
import { EXIT, type ExitStatus } from './exit-status.js';
import { load } from './load.js';
import { say } from './output.js';
import { tally } from './problem-text.js';
import { withProgress } from './progress.js';

interface ImportCommandOptions {
  output: string;
  force?: boolean;
}

export async function importCommand(
  inputs: string[],
  { output, force = false }: ImportCommandOptions,
): Promise<ExitStatus> {
  const importing = await prepareFileImport(inputs, output, { force });
  const { warnings, summary } = withProgress(importing);
  sayWarnings(warnings, output);
  if (summary === undefined) {
    throw new Refusal(`no router was found in ${inputs.join(', ')}, so ${output} is not written`);
  }
  say(`Wrote ${output}: ${summary}. ${howItChecks(output)}`);
  return EXIT.ok;
}

function sayWarnings(warnings: readonly ImportWarning[], output: string): void {
  const most = LIMITS.diagnosticsShown;
  for (const { file, line, message } of warnings.slice(0, most)) {
    say(`${file}:${line}: warning: ${message}`);
  }
  if (warnings.length > most) {
    say(
      `Only the first ${most} of ${warnings.length} warnings are shown. ` +
        `${output} has them all as comments.`,
    );
  }
}

function howItChecks(file: string): string {
  const problems = withProgress(load(file).check());
  if (problems.length === 0) return 'It checks clean.';
  const { errors, warnings } = tally(problems);
  return `"srtopo check" finds ${errors} and ${warnings} in it.`;
}
