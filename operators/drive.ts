import { asyncScheduler, Observable, type OperatorFunction, type SchedulerLike, type Subscription } from 'rxjs';
import type { Stage } from '../src/aggregate/stage.ts';
import { Batcher, type PointFields, type Points } from './batches.ts';

export interface Scheduled {
  /** The clock and the timers. Default `asyncScheduler`. */
  scheduler?: SchedulerLike;
}

/** A timer set for longer than this fires at once. */
const LONGEST_DELAY = 2 ** 31 - 1;

/**
 * Makes an operator of a stage, with a new stage for each subscription. If the source fails, the stage first
 * writes what it holds, so that no accepted point is lost.
 */
export function drive<Output>(
  create: (write: (output: Output) => void) => Stage,
  options: Scheduled & PointFields,
): OperatorFunction<Points, Output> {
  const { scheduler = asyncScheduler } = options;
  return (source) =>
    new Observable<Output>((subscriber) => {
      const stage = create((output) => subscriber.next(output));
      const batcher = new Batcher(options);
      const push = (points: Points, now: number): void => stage.push(batcher.toBatch(points, now), now);
      let timer: Subscription | undefined;
      let timerAt = Number.POSITIVE_INFINITY;

      const fail = (error: unknown): void => {
        try {
          stage.finish(false);
        } finally {
          subscriber.error(error);
        }
      };
      const step = (work: () => void): void => {
        if (subscriber.closed) return;
        try {
          work();
        } catch (error) {
          fail(error);
        }
        if (!subscriber.closed && stage.wakeAt !== timerAt) setTimer();
      };
      const setTimer = (): void => {
        timer?.unsubscribe();
        timerAt = stage.wakeAt;
        if (timerAt === Number.POSITIVE_INFINITY) return;
        const delay = Math.min(Math.max(timerAt - scheduler.now(), 0), LONGEST_DELAY);
        timer = scheduler.schedule(() => {
          timerAt = Number.NaN;
          step(() => scheduler.now() >= stage.wakeAt && stage.wake(scheduler.now()));
        }, delay);
      };

      subscriber.add(() => timer?.unsubscribe());
      step(() => stage.start?.(scheduler.now()));
      if (subscriber.closed) return;
      // Unsubscribing must reach even a source that is still emitting from within its `subscribe`.
      source.pipe(untilClosed(subscriber)).subscribe({
        next: (points) => step(() => push(points, scheduler.now())),
        error: fail,
        complete: () =>
          step(() => {
            stage.finish(true);
            subscriber.complete();
          }),
      });
    });
}

function untilClosed<Value>(subscription: Subscription): OperatorFunction<Value, Value> {
  return (source) =>
    new Observable<Value>((inner) => {
      subscription.add(inner);
      return source.subscribe(inner);
    });
}
