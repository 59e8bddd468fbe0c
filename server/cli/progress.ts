/** Long work on the command line. */
import { complete, progressText } from '../../language/analysis.js';
import type { Progress, Task } from '../../language/shapes.js';
import { printable } from './terminal.js';

const FIRST_REPORT_MS = 1000;
const NEXT_REPORT_MS = 100;
const ERASE_REST_OF_LINE = '\x1b[K';

/** Runs a task to its end, or to Ctrl+C. On a terminal, it shows progress after a second. */
export function withProgress<T>(task: Task<T>): T {
  const line = new ProgressLine();
  try {
    return complete(task, progress => {
      line.update(progress);
    });
  } finally {
    line.erase();
  }
}

class ProgressLine {
  private due = Date.now() + FIRST_REPORT_MS;
  private shown = false;

  update(progress: Progress): void {
    if (!process.stderr.isTTY || Date.now() < this.due) return;
    this.due = Date.now() + NEXT_REPORT_MS;
    this.shown = true;
    process.stderr.write(`\r${printable(progressText(progress))}${ERASE_REST_OF_LINE}`);
  }

  erase(): void {
    if (this.shown) process.stderr.write(`\r${ERASE_REST_OF_LINE}`);
  }
}
