/** Runs the engine's long tasks in slices, so that typing, hover and other requests get their turn. */
import { setImmediate as breathe } from 'node:timers/promises';
import type { Connection, WorkDoneProgressServerReporter } from 'vscode-languageserver';
import { progressText, type Task } from '../../language/model/task.js';

const SLICE_MS = 8;
const PROGRESS_AFTER_MS = 1000;

export interface Driver {
  connection: Connection;
  isStale(): boolean;
  /** Called once if the task takes longer than a glance. */
  onSlow?(): void;
}

const GLANCE_MS = 60;

/** Undefined if the task went stale, or the user cancelled it from its progress notice. */
export async function drive<T>(task: Task<T>, driver: Driver): Promise<T | undefined> {
  const started = performance.now();
  let reporter: WorkDoneProgressServerReporter | undefined;
  let [sliceEnd, reportDue, slow] = [started + SLICE_MS, started + PROGRESS_AFTER_MS, false];
  try {
    for (;;) {
      const step = task.next();
      if (step.done) return step.value;
      const now = performance.now();
      if (now < sliceEnd) continue;
      if (!slow && now - started > GLANCE_MS) {
        slow = true;
        driver.onSlow?.();
      }
      if (step.value && now >= reportDue) {
        const { what, done, total } = step.value;
        if (!reporter)
          (reporter = await driver.connection.window.createWorkDoneProgress()).begin(
            'srtopo',
            0,
            what,
            true,
          );
        reporter.report(Math.floor((100 * done) / (total ?? Infinity)), progressText(step.value));
        reportDue = now + 200;
      }
      await breathe();
      if (driver.isStale() || reporter?.token.isCancellationRequested) return undefined;
      sliceEnd = performance.now() + SLICE_MS;
    }
  } finally {
    reporter?.done();
  }
}
