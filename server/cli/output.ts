/** Standard output and standard error, whose readers may be slow or may go. */
import { once } from 'node:events';
import { Refusal } from '../../language/shapes.js';
import type { Pieces } from '../write-files.js';
import { EXIT } from './exit-status.js';
import { printable } from './terminal.js';

/** Small pieces are gathered into writes of about this many characters. */
const WRITE_SIZE = 65_536;

let outputClosed = false;

/** A closed pipe ends the output quietly, and the exit status stays that of the result. */
export function watchOutput(): void {
  process.stderr.on('error', () => undefined);
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (!outputClosed && error.code !== 'EPIPE') {
      say(`srtopo: cannot write the output: ${error.message}`);
      process.exit(EXIT.refused);
    }
    outputClosed = true;
  });
}

/** Waits for a slow reader, so that memory does not grow with the output, and stops if it goes. */
export async function print(pieces: Pieces): Promise<void> {
  let pending = '';
  for (const piece of pieces) {
    if (outputClosed) return;
    if (typeof piece === 'string') {
      pending += piece;
      if (pending.length < WRITE_SIZE) continue;
      await write(pending);
    } else {
      await write(pending);
      await write(piece);
    }
    pending = '';
  }
  await write(pending);
}

async function write(data: string | Uint8Array): Promise<void> {
  const hasRoom = process.stdout.write(data);
  if (hasRoom || outputClosed) return;
  await once(process.stdout, 'drain').catch(() => undefined);
}

export function* lines(texts: Iterable<string>): Generator<string> {
  for (const text of texts) yield `${text}\n`;
}

/** On standard error. */
export function say(message: string): void {
  process.stderr.write(`${printable(message)}\n`);
}

/** Undefined if `action` is refused. The user is told why, and the command can go on. */
export function sayingRefusal<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    say(`srtopo: ${error.message}`);
    return undefined;
  }
}
