export interface Progress {
  what: string;
  done: number;
  /** Absent if it is not known. */
  total?: number;
}

export function progressText({ what, done, total }: Progress): string {
  return total === undefined ? `${what}: ${done}` : `${what}: ${done} of ${total}`;
}

/** Long work. It yields wherever it may be paused or dropped, and its driver decides which. */
export type Task<T> = Generator<Progress | undefined, T, undefined>;

export function complete<T>(task: Task<T>, onProgress?: (progress: Progress) => void): T {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
    if (step.value) onProgress?.(step.value);
  }
}

/** The task, with this as its progress at every pause. */
export function* reporting<T>(progress: Progress, task: Task<T>): Task<T> {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
    yield progress;
  }
}
