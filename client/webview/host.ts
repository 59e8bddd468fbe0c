/** The panel's line to the extension. */
import type { CallName, CallParams, CallResult, FromPanel, ToPanel } from '../messages.js';

interface EditorApi {
  postMessage(message: unknown): void;
  getState(): unknown;
  setState(state: unknown): void;
}

declare function acquireVsCodeApi(): EditorApi;

export class Host<State> {
  private readonly api = acquireVsCodeApi();
  private readonly waiting = new Map<number, (reply: ToPanel & { type: 'reply' }) => void>();
  private serial = 0;

  /** What survives a reload of the window. */
  get state(): State | undefined {
    return this.api.getState() as State | undefined;
  }

  set state(state: State | undefined) {
    this.api.setState(state);
  }

  listen(onMessage: (message: Exclude<ToPanel, { type: 'reply' }>) => void): void {
    window.addEventListener('message', ({ data }: MessageEvent<ToPanel>) => {
      if (data.type !== 'reply') {
        onMessage(data);
        return;
      }
      this.waiting.get(data.id)?.(data);
      this.waiting.delete(data.id);
    });
    this.api.postMessage({ type: 'ready' } satisfies FromPanel);
  }

  call<C extends CallName>(name: C, params: CallParams<C>): Promise<CallResult<C>> {
    const id = ++this.serial;
    this.api.postMessage({ type: 'call', id, name, params });
    return new Promise((resolve, reject) => {
      this.waiting.set(id, ({ result, error }) => {
        if (error === undefined) resolve(result as CallResult<C>);
        else reject(new Error(error));
      });
    });
  }
}
