import { encode } from '../../language/formats/encoding.js';
import { format } from '../../language/ide/format/format.js';
import { Refusal } from '../../language/model/limits.js';
import { SourceFile } from '../../language/syntax/source-file.js';
import { about, readText, writeWhole } from '../files.js';
import { lines, print, printable, say } from './terminal.js';

/** Runs `step`. A refusal is shown, and counts as `status`. */
function orStatus<T>(status: number, step: () => T): T | number {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    say(`srtopo: ${error.message}`);
    return status;
  }
}

export async function formatCommand(
  files: string[],
  { check = false }: { check?: boolean },
): Promise<number> {
  const changed: string[] = [];
  const statuses = files.map(file =>
    orStatus(2, () => {
      const { text, encoding } = about(`cannot read ${file}`, () => readText(file));
      const formatted = orStatus(1, () =>
        about(`${file} is left as it is`, () => format(new SourceFile(file, text))),
      );
      if (typeof formatted === 'number') return formatted;
      if (formatted === text) return 0;
      if (!check) writeWhole(file, [encode(formatted, encoding)]);
      changed.push(printable(`${check ? 'Needs formatting' : 'Formatted'}: ${file}`));
      return Number(check);
    }),
  );
  await print(lines(changed));
  return Math.max(...statuses);
}
