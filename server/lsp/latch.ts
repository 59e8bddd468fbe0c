/** Something that happens once, and that any number of requests can wait for. */
export class Latch {
  readonly opened: Promise<void>;
  private resolve: (() => void) | undefined;

  constructor() {
    this.opened = new Promise(resolve => {
      this.resolve = resolve;
    });
  }

  open(): void {
    this.resolve?.();
  }
}
