/** Standard output and standard error: colour, columns, progress, and pipes that close. */
import { once } from 'node:events';
import { styleText } from 'node:util';
import { complete, progressText, type Task } from '../../language/model/task.js';

type Style = 'bold' | 'dim' | 'red' | 'green' | 'yellow' | 'cyan';

const colourful = process.stdout.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb';

/** Users' text must not steer the terminal. */
export const printable = (text: string): string =>
  text.replace(/[^\P{Cc}\n\t]|[\u202a-\u202e\u2066-\u2069]/gu, '\ufffd');

export function paint(style: Style, text: string): string {
  return colourful ? styleText(style, printable(text)) : printable(text);
}

/** In terminal cells. */
export function displayWidth(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  return Array.from(text, char =>
    /\p{M}|\p{Cf}/u.test(char)
      ? 0
      : /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60]|\p{Emoji_Presentation}/u.test(
            char,
          )
        ? 2
        : 1,
  ).reduce((sum: number, width) => sum + width, 0);
}

/** Aligned lines under a heading. A column that is empty throughout is left out. */
export function columns(
  heading: readonly string[],
  rows: readonly (readonly string[])[],
): string[] {
  const kept = [...heading.keys()].filter(i => rows.some(row => row[i]));
  const widths = heading.map((title, i) =>
    rows.reduce((most, row) => Math.max(most, displayWidth(row[i] ?? '')), title.length),
  );
  const line = (row: readonly string[]): string =>
    printable(
      `  ${kept.map(i => (row[i] ?? '') + ' '.repeat((widths[i] ?? 0) - displayWidth(row[i] ?? ''))).join('  ')}`.trimEnd(),
    );
  return rows.length === 0 ? [] : [paint('dim', line(heading)), ...rows.map(line)];
}

/** Waits for a slow reader, so that memory does not grow with the output. It stops if the reader goes. */
export async function print(pieces: Iterable<string | Uint8Array>): Promise<void> {
  const { stdout } = process;
  let pending = '';
  const write = async (data: string | Uint8Array): Promise<void> => {
    if (!stdout.write(data) && !output.closed) await once(stdout, 'drain').catch(() => undefined);
  };
  for (const piece of pieces) {
    if (output.closed) return;
    if (typeof piece === 'string') pending += piece;
    if (typeof piece === 'string' && pending.length < 65536) continue;
    await write(pending);
    pending = '';
    if (typeof piece !== 'string') await write(piece);
  }
  await write(pending);
}

const output = { closed: false };

/** A closed pipe ends the output quietly, and the exit status stays that of the result. */
export function watchOutput(): void {
  process.stderr.on('error', () => undefined);
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (!output.closed && error.code !== 'EPIPE') {
      say(`srtopo: cannot write the output: ${error.message}`);
      process.exit(2);
    }
    output.closed = true;
  });
}

export function* lines(texts: Iterable<string>): Generator<string> {
  for (const text of texts) yield `${text}\n`;
}

export function say(message: string): void {
  process.stderr.write(`${printable(message)}\n`);
}

const PROGRESS_AFTER_MS = 1000;

/** Runs a task. On a terminal, it shows progress once the task has taken a second. Ctrl+C cancels it. */
export function withProgress<T>(task: Task<T>): T {
  let due = Date.now() + PROGRESS_AFTER_MS;
  const shown = { any: false };
  try {
    return complete(task, progress => {
      if (!process.stderr.isTTY || Date.now() < due) return;
      due = Date.now() + 100;
      shown.any = true;
      process.stderr.write(`\r${printable(progressText(progress))}\x1b[K`);
    });
  } finally {
    if (shown.any) process.stderr.write('\r\x1b[K');
  }
}

/** JSON in which a bigint is a plain number with all its digits. */
export function json(value: unknown, indent = 2): string {
  const MARK = '\0bigint';
  return JSON.stringify(
    value,
    (_, item: unknown) => (typeof item === 'bigint' ? `${MARK}${item.toString()}` : item),
    indent,
  ).replace(/"\\u0000bigint(\d+)"/g, '$1');
}
