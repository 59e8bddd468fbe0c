/** Runs long tasks in slices, so that typing, hover and other requests get their turn. */
import { setImmediate as letOthersRun } from 'node:timers/promises';
import type { Connection, WorkDoneProgressServerReporter } from 'vscode-languageserver';
import { progressText } from '../../language/analysis.js';
import type { Progress, Task } from '../../language/shapes.js';
import { doWithout } from './editor-requests.js';

const SLICE_MS = 8;
const GLANCE_MS = 60;
const FIRST_REPORT_MS = 1000;
const NEXT_REPORT_MS = 200;

interface Supervisor {
  connection: Connection;
  isStale(): boolean;
  /** Called once if the task takes longer than a glance. */
  onSlow?(): void;
}

/** Undefined if the task went stale, or the user cancelled it from its progress notice. */
export async function runInSlices<T>(
  task: Task<T>,
  supervisor: Supervisor,
): Promise<T | undefined> {
  const started = performance.now();
  const notice = new ProgressNotice(supervisor.connection);
  let isSlow = false;
  try {
    for (;;) {
      const step = runSlice(task);
      if (step.done) return step.value;
      if (!isSlow && performance.now() - started > GLANCE_MS) {
        isSlow = true;
        supervisor.onSlow?.();
      }
      if (step.value) notice.report(step.value);
      await letOthersRun();
      if (supervisor.isStale() || notice.isCancelled) return undefined;
    }
  } finally {
    notice.close();
  }
}

function runSlice<T>(task: Task<T>): IteratorResult<Progress | undefined, T> {
  const end = performance.now() + SLICE_MS;
  let step = task.next();
  while (!step.done && performance.now() < end) step = task.next();
  return step;
}

/** It appears in the editor only once the task has taken a second. The task never waits for it. */
class ProgressNotice {
  private due = performance.now() + FIRST_REPORT_MS;
  private state: 'unasked' | 'asked' | 'closed' = 'unasked';
  private reporter: WorkDoneProgressServerReporter | undefined;

  constructor(private readonly connection: Connection) {}

  get isCancelled(): boolean {
    return this.reporter?.token.isCancellationRequested ?? false;
  }

  report(progress: Progress): void {
    const now = performance.now();
    if (now < this.due) return;
    this.due = now + NEXT_REPORT_MS;
    if (this.state === 'unasked') {
      this.state = 'asked';
      void this.open(progress);
    }
    this.show(progress);
  }

  close(): void {
    this.state = 'closed';
    this.reporter?.done();
  }

  private async open(progress: Progress): Promise<void> {
    this.reporter = await this.connection.window.createWorkDoneProgress().catch(doWithout);
    const cancellable = true;
    this.reporter?.begin('srtopo', 0, progress.what, cancellable);
    if (this.state === 'closed') this.reporter?.done();
    else this.show(progress);
  }

  private show(progress: Progress): void {
    const { done, total } = progress;
    const percentage = total ? Math.floor((100 * done) / total) : 0;
    this.reporter?.report(percentage, progressText(progress));
  }
}
