/** Takes values as they are pushed, for one reader that asks for them in its own time. */
export class Queue<Value> {
  /** Pending while values wait, or the last is being dealt with. */
  private caughtUp: { promise: Promise<void>; resolve(): void } | undefined;
  private waiting: Value[] = [];
  private taken = 0;
  private ended = false;
  private wake: (() => void) | undefined;

  /** Resolves once the reader asks for more and finds none. */
  push(value: Value): Promise<void> {
    this.waiting.push(value);
    this.wake?.();
    if (!this.caughtUp) {
      let resolve = (): void => {};
      const promise = new Promise<void>((done) => {
        resolve = done;
      });
      this.caughtUp = { promise, resolve };
    }
    return this.caughtUp.promise;
  }

  end(): void {
    this.ended = true;
    this.wake?.();
  }

  /** The reader has left. */
  abandon(): void {
    [this.waiting, this.taken] = [[], 0];
    this.caughtUp?.resolve();
    this.end();
  }

  /** The next value, if it has come already. */
  get waitingValue(): Value | undefined {
    return this.waiting[this.taken];
  }

  /** The next value, which stays in the queue, or nothing at its end. */
  async peek(): Promise<{ value: Value } | undefined> {
    while (this.taken >= this.waiting.length) {
      this.caughtUp?.resolve();
      this.caughtUp = undefined;
      if (this.ended) return undefined;
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
    return { value: this.waiting[this.taken] };
  }

  shift(): void {
    if (2 * ++this.taken < this.waiting.length) return;
    this.waiting = this.waiting.slice(this.taken);
    this.taken = 0;
  }
}
