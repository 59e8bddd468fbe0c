/** The panel's line to the extension. */
import type { Call, CallName, CallResult, FromPanel, News, Outcome, ToPanel } from '../messages.js';
import type { AnyMemo, Memo } from './state/starts.js';

export interface EditorApi {
  postMessage(message: FromPanel): void;
  getState(): AnyMemo | undefined;
  setState(memo: Memo): void;
}

export type Cancel = () => void;

export class Host {
  private readonly waiting = new Map<number, (outcome: Outcome<unknown>) => void>();
  private serial = 0;

  constructor(
    private readonly api: Pick<EditorApi, 'postMessage'>,
    private readonly onNews: (news: News) => void,
  ) {}

  receive(message: ToPanel): void {
    if (message.type !== 'reply') {
      this.onNews(message);
      return;
    }
    const onReply = this.waiting.get(message.id);
    this.waiting.delete(message.id);
    onReply?.(message.outcome);
  }

  call<C extends CallName>(
    call: Call<C>,
    onReply?: (outcome: Outcome<CallResult<C>>) => void,
  ): Cancel {
    const id = ++this.serial;
    this.waiting.set(id, outcome => onReply?.(outcome as Outcome<CallResult<C>>));
    this.api.postMessage({ type: 'call', id, call: call as Call });
    return () => {
      if (this.waiting.delete(id)) this.api.postMessage({ type: 'cancel', id });
    };
  }
}
