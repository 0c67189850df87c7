import {
  asyncScheduler,
  defer,
  Observable,
  type OperatorFunction,
  type SchedulerLike,
  type Subscriber,
  Subscription,
} from 'rxjs';
import type { Stage } from '../src/engine/stage.ts';

export interface Scheduled {
  /** The clock and the timers. Default `asyncScheduler`. */
  scheduler?: SchedulerLike;
}

/** A stage that is given something else than it works on. */
export interface Prepared<Given, Input> extends Stage<Input> {
  /** Is called at once, so that what is given may be reused. With `idle`, the stage may keep it, and then gives nothing. */
  prepare(given: Given, idle: boolean): Input | undefined;
}

export type CreateStage<Given, Output> = (write: (output: Output) => void) => Stage<Given> | Prepared<Given, unknown>;

/** Gives a promise while a sink is behind. */
export type Blocked = () => Promise<void> | undefined;

/** A timer set for longer than this fires at once. */
const LONGEST_DELAY = 2 ** 31 - 1;

/**
 * Makes an operator of a stage, with a new stage for each subscription. If the source fails, the stage first writes what it
 * holds, so that no accepted point is lost.
 */
export function drive<Input, Output>(
  create: CreateStage<Input, Output>,
  scheduler: SchedulerLike = asyncScheduler,
  blocked?: Blocked,
): OperatorFunction<Input, Output> {
  return (source) => driveFrom(create, () => source, scheduler, blocked);
}

/** Likewise, for a source that is made once its stage is. */
export function driveFrom<Input, Output, Made extends ReturnType<CreateStage<Input, Output>>>(
  create: (write: (output: Output) => void) => Made,
  sourceOf: (stage: Made) => Observable<Input>,
  scheduler: SchedulerLike = asyncScheduler,
  blocked?: Blocked,
): Observable<Output> {
  return new Observable<Output>((subscriber) => {
    const stage = create((output) => subscriber.next(output));
    const driver = new Driver(stage, subscriber, scheduler, blocked);
    driver.enqueue(() => stage.start?.(scheduler.now()));
    if (driver.input.closed) return;
    // Unsubscribing must reach even a source that is still emitting from within its `subscribe`.
    defer(() => sourceOf(stage))
      .pipe(untilClosed(driver.input))
      .subscribe({
        next: (given) => {
          try {
            const input = 'prepare' in stage ? stage.prepare(given, !driver.busy) : given;
            if (input !== undefined) driver.enqueue(() => (stage as Stage<unknown>).push(input, scheduler.now()));
          } catch (error) {
            driver.enqueue(() => driver.finish({ error }));
          }
        },
        error: (error) => driver.enqueue(() => driver.finish({ error })),
        complete: () => driver.enqueue(() => driver.finish()),
      });
  });
}

/** Calls a stage for one thing at a time. What a subscriber sets off while it is given a record waits for its turn. */
class Driver {
  /** Closed once the stage takes no more, though its last records may still wait for a slow sink. */
  readonly input: Subscription = new Subscription();
  busy = false;
  private readonly stage: Omit<Stage, 'push'>;
  private readonly subscriber: Subscriber<never>;
  private readonly scheduler: SchedulerLike;
  private readonly blocked: Blocked | undefined;
  private readonly waiting: (() => void)[] = [];
  private timer: Subscription | undefined;
  private timerAt: number = Number.POSITIVE_INFINITY;

  constructor(stage: Omit<Stage, 'push'>, subscriber: Subscriber<never>, scheduler: SchedulerLike, blocked?: Blocked) {
    this.stage = stage;
    this.subscriber = subscriber;
    this.scheduler = scheduler;
    this.blocked = blocked;
    subscriber.add(this.input);
    this.input.add(() => this.timer?.unsubscribe());
  }

  enqueue(work: () => void): void {
    if (this.busy) {
      this.waiting.push(work);
      return;
    }
    this.busy = true;
    this.attempt(work);
    while (this.waiting.length > 0) for (const next of this.waiting.splice(0)) this.attempt(next);
    this.busy = false;
    if (!this.input.closed && this.stage.wakeAt !== this.timerAt) this.setTimer();
  }

  /** Has the stage write what it holds, and then completes, or passes on a failure. */
  finish(failure?: { error: unknown }): void {
    const { subscriber } = this;
    this.input.unsubscribe();
    let steps: Iterator<void> | undefined;
    const proceed = (): void => {
      try {
        steps ??= this.stage.finish(!failure)[Symbol.iterator]();
        while (!subscriber.closed && !steps.next().done) {
          if (this.blocked?.()?.then(proceed)) return;
        }
      } catch (error) {
        subscriber.error(failure ? failure.error : error);
      }
      if (failure) subscriber.error(failure.error);
      else subscriber.complete();
    };
    proceed();
  }

  private attempt(work: () => void): void {
    if (this.input.closed) return;
    try {
      work();
    } catch (error) {
      this.finish({ error });
    }
  }

  private setTimer(): void {
    const { scheduler, stage } = this;
    this.timer?.unsubscribe();
    this.timerAt = stage.wakeAt;
    if (this.timerAt === Number.POSITIVE_INFINITY) return;
    const delay = Math.min(Math.max(this.timerAt - scheduler.now(), 0), LONGEST_DELAY);
    this.timer = scheduler.schedule(() => {
      this.timerAt = Number.NaN;
      this.enqueue(() => scheduler.now() >= stage.wakeAt && stage.wake(scheduler.now()));
    }, delay);
  }
}

function untilClosed<Value>(subscription: Subscription): OperatorFunction<Value, Value> {
  return (source) =>
    new Observable<Value>((inner) => {
      subscription.add(inner);
      return source.subscribe(inner);
    });
}
