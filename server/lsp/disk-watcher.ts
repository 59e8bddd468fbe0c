/**
 * Polls the open networks. An editor's watcher misses imports outside the workspace and changes of
 * links, and some editors have none.
 */
import { uniqueBy, type Analysis } from '../../language/analysis.js';
import { Refusal } from '../../language/shapes.js';
import type { Session } from './session.js';

const POLL_MS = 700;

/** The network that speaks for a file, or why there is none. */
export type Owner = Analysis | Refusal;

export class DiskWatcher {
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly session: Session,
    private readonly onChange: () => void,
  ) {}

  /** Tells once, when one of these files no longer has this owner. */
  watch(owners: ReadonlyMap<string, Owner>): void {
    // To ask for a network is to look at all its files, so one file of each is enough.
    const samples = uniqueBy(owners, ([, owner]) => owner);
    this.stop();
    this.timer = setInterval(() => {
      if (samples.every(([file, owner]) => this.stillOwns(owner, file))) return;
      this.stop();
      this.onChange();
    }, POLL_MS).unref();
  }

  stop(): void {
    clearInterval(this.timer);
  }

  private stillOwns(owner: Owner, file: string): boolean {
    try {
      return this.session.analysisOf(file) === owner;
    } catch (error) {
      // Any other failure counts as a change: the check that follows will log it.
      return (
        error instanceof Refusal && owner instanceof Refusal && error.message === owner.message
      );
    }
  }
}

export function ownerOf(session: Session, file: string): Owner {
  try {
    return session.analysisOf(file);
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}
