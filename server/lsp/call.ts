/** One request about one file, from its arrival to its answer. */
import { LSPErrorCodes, ResponseError, type CancellationToken } from 'vscode-languageserver';
import { sentence, type Analysis } from '../../language/analysis.js';
import { Refusal, type Task } from '../../language/shapes.js';
import { abilitiesOf, type Abilities } from './abilities.js';
import type { Session } from './session.js';
import { runInSlices } from './time-slices.js';
import { normalUri } from './uris.js';

export class Call {
  private constructor(
    readonly session: Session,
    readonly file: string,
    private readonly token: CancellationToken,
  ) {}

  /** Every request about a file comes in here, and waits until the session can answer it. */
  static async begin(session: Session, uri: string, token: CancellationToken): Promise<Call> {
    await waitForSession(session, token);
    return new Call(session, normalUri(uri), token);
  }

  get abilities(): Abilities {
    return abilitiesOf(this.session.capabilities);
  }

  /** The file's network, as it stands. */
  analysis(): Analysis {
    return this.session.analysisOf(this.file);
  }

  /** Runs long work, with progress. It fails if the request is cancelled. */
  async runOrFail<T>(task: Task<T>): Promise<T> {
    if (this.token.isCancellationRequested) throw cancellation();
    const result = await runInSlices(task, {
      connection: this.session.connection,
      isStale: (): boolean => this.token.isCancellationRequested,
    });
    if (result === undefined) throw cancellation();
    return result;
  }
}

/** It fails if the request is cancelled by then. */
export async function waitForSession(session: Session, token: CancellationToken): Promise<void> {
  await session.ready.opened;
  if (token.isCancellationRequested) throw cancellation();
}

function cancellation(): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestCancelled, 'It was cancelled.');
}

/** A refusal becomes an error that the editor shows to the user. */
export function asResponseError(error: unknown): unknown {
  if (!(error instanceof Refusal)) return error;
  return new ResponseError(LSPErrorCodes.RequestFailed, sentence(error.message));
}
