import { concatMap, from, map, timer, VirtualTimeScheduler } from 'rxjs';
import { TestScheduler } from 'rxjs/testing';
import { expect, test } from 'vitest';

export const marbles = (body) => new TestScheduler((actual, wanted) => expect(actual).toEqual(wanted)).run(body);

/** What every operator must do. `ending` is what it gives for an empty source. */
export function behavesAsAnOperator(create, ending) {
  test('completes when an empty source does', () =>
    marbles(({ cold, expectObservable }) => {
      expectObservable(cold('--|').pipe(create())).toBe(ending ? '--(e|)' : '--|', { e: ending });
    }));

  test('stays silent on a source that never emits', () =>
    marbles(({ cold, expectObservable }) => expectObservable(cold('-').pipe(create())).toBe('-')));

  test('passes an error on', () =>
    marbles(({ cold, expectObservable }) => expectObservable(cold('--#').pipe(create())).toBe('--#')));

  test('leaves its source when it is left', () =>
    marbles(({ cold, expectObservable, expectSubscriptions }) => {
      const source = cold('-----a|', { a: [0, 0] });
      expectObservable(source.pipe(create()), '---!').toBe('-');
      expectSubscriptions(source.subscriptions).toBe('^--!');
    }));

  test('fails with the index of a point out of range', () =>
    marbles(({ cold, expectObservable }) => {
      const error = new RangeError('point 0 is (NaN, 1); expected two numbers within ±1e+150');
      expectObservable(cold('-a|', { a: [Number.NaN, 1] }).pipe(create())).toBe('-#', undefined, error);
    }));
}

/** Feeds `[pause, points]` steps on a virtual clock. Each record gets the time `at` which it came. */
export const player = (operator) => (steps, options) => {
  const scheduler = new VirtualTimeScheduler(undefined, Number.POSITIVE_INFINITY);
  const records = [];
  from(steps)
    .pipe(
      concatMap(([pause, points]) => timer(pause, scheduler).pipe(map(() => points))),
      operator({ ...options, scheduler }),
    )
    .subscribe({
      next: (record) => records.push({ ...record, at: scheduler.now() }),
      error: (error) => records.push(error),
    });
  scheduler.flush();
  return records;
};
