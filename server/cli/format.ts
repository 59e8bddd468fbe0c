/** `srtopo format`. */
import { encode, formatText } from '../../language/analysis.js';
import { about } from '../file-errors.js';
import { readText } from '../read-files.js';
import { writeWhole } from '../write-files.js';
import { EXIT, type ExitStatus } from './exit-status.js';
import { lines, print, sayingRefusal } from './output.js';
import { printable } from './terminal.js';

interface FormatOptions {
  check?: boolean;
}

type Verdict = 'unchanged' | 'formatted' | 'needs-formatting' | 'has-errors' | 'inaccessible';

export async function formatCommand(files: string[], options: FormatOptions): Promise<ExitStatus> {
  const verdicts = new Set<Verdict>();
  const report: string[] = [];
  for (const file of files) {
    const verdict = sayingRefusal(() => formatFile(file, options)) ?? 'inaccessible';
    verdicts.add(verdict);
    if (verdict === 'formatted') report.push(`Formatted: ${file}`);
    if (verdict === 'needs-formatting') report.push(`Needs formatting: ${file}`);
  }
  await print(lines(report.map(printable)));
  if (verdicts.has('inaccessible')) return EXIT.refused;
  return verdicts.has('needs-formatting') || verdicts.has('has-errors') ? EXIT.faultFound : EXIT.ok;
}

function formatFile(file: string, { check = false }: FormatOptions): Verdict {
  const { text, encoding } = about(`cannot read ${file}`, () => readText(file));
  const formatted = sayingRefusal(() => about(`${file} is left as it is`, () => formatText(text)));
  if (formatted === undefined) return 'has-errors';
  if (formatted === text) return 'unchanged';
  if (check) return 'needs-formatting';
  writeWhole(file, [encode(formatted, encoding)]);
  return 'formatted';
}
