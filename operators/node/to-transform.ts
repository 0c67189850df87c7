import { Transform, type TransformCallback } from 'node:stream';
import type { OperatorFunction, Subscription } from 'rxjs';
import { PacedSource } from '../reading/paced-source.ts';

/**
 * Makes an operator a Node stream in object mode. It takes no more while its reader is behind. If the operator fails, the
 * stream does so once what came before has been read.
 *
 * @example
 * Readable.from([[0, 0], [4, 0], [0, 3]]).pipe(toTransform(runningHull())).map(({ area }) => area).toArray(); // [6]
 */
export function toTransform<Input, Output>(operator: OperatorFunction<Input, Output>): Transform {
  return new OperatorStream(operator);
}

class OperatorStream<Input, Output> extends Transform {
  private readonly source = new PacedSource<Input>();
  private readonly subscription: Subscription;
  private failure: { error: Error } | undefined;
  private completed = false;
  private onCompleted: TransformCallback | undefined;

  constructor(operator: OperatorFunction<Input, Output>) {
    super({ objectMode: true });
    this.subscription = operator(this.source).subscribe({
      next: (output) => this.push(output),
      error: (error) => {
        this.failure = { error };
        this.failIfRead();
      },
      complete: () => {
        this.completed = true;
        if (this.onCompleted) this.onCompleted();
        else this.push(null);
      },
    });
  }

  override _transform(input: Input, _encoding: string, done: TransformCallback): void {
    this.source.next(input);
    const goOn = (): void => void (this.failure || done());
    if (this.source.caughtUp) this.source.caughtUp.then(goOn);
    else goOn();
  }

  override _flush(done: TransformCallback): void {
    if (this.completed) done();
    else this.onCompleted = done;
    this.source.complete();
  }

  override read(size?: number): unknown {
    const output = super.read(size);
    this.failIfRead();
    return output;
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.subscription.unsubscribe();
    done(error);
  }

  private failIfRead(): void {
    const { failure } = this;
    if (failure && this.readableLength === 0) setImmediate(() => this.destroy(failure.error));
  }
}
