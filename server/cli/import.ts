import { loadConfigFormats } from '../../language/formats/import/config-formats.js';
import { isError } from '../../language/model/finding.js';
import { LIMITS, Refusal } from '../../language/model/limits.js';
import { counted } from '../../language/model/words.js';
import { importFiles } from '../transfer.js';
import { load } from './load.js';
import { say, withProgress } from './terminal.js';

export async function importCommand(
  inputs: string[],
  { output, force = false }: { output: string; force?: boolean },
): Promise<number> {
  const formats = await loadConfigFormats();
  const { warnings, summary } = withProgress(importFiles(inputs, output, force, formats));
  for (const { file, line, message } of warnings.slice(0, LIMITS.diagnosticsShown))
    say(`${file}:${line}: warning: ${message}`);
  if (warnings.length > LIMITS.diagnosticsShown)
    say(
      `Only the first ${LIMITS.diagnosticsShown} of ${warnings.length} warnings are shown. ${output} has them all as comments.`,
    );
  if (summary === undefined)
    throw new Refusal(`no router was found in ${inputs.join(', ')}, so ${output} is not written`);
  const findings = withProgress(load(output).check());
  const errors = findings.filter(isError).length;
  say(
    `Wrote ${output}: ${summary}. ${findings.length === 0 ? 'It checks clean.' : `"srtopo check" finds ${counted(errors, 'error')} and ${counted(findings.length - errors, 'warning')} in it.`}`,
  );
  return 0;
}
