/** Holds the state, and tells whoever listens of each new one. */
import { reduce, type Dispatch } from './state/reducer.js';
import type { State } from './state/state.js';

export class Store {
  private readonly listeners: ((state: State) => void)[] = [];

  constructor(private state: State) {}

  readonly dispatch: Dispatch = action => {
    const next = reduce(this.state, action);
    if (next === this.state) return;
    this.state = next;
    for (const listener of this.listeners) listener(this.state);
  };

  /** It hears of the present state at once. */
  listen(listener: (state: State) => void): void {
    this.listeners.push(listener);
    listener(this.state);
  }
}
