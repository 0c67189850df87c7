import { availableParallelism } from 'node:os';
import { wholeNumber } from '../../../src/base/options.ts';
import { firstInNeedOfOrder, givenRows } from '../../../src/plan/given.ts';
import type { HullPlan } from '../../../src/plan/plan.ts';
import type { ReadHullsOptions } from '../hull-options.ts';
import type { Source } from '../read-batches.ts';

export const SHORTEST_PIECE: number = 2 ** 24;
/**
 * A thread loads and compiles the code anew, and takes a core from the compiler of the first. Unless threads are asked for,
 * they start only from so many bytes on, and then one for each `USUAL_PIECE`.
 */
const WORTH_SHARING = { oneHull: 400e6, manyHulls: 200e6 };
const USUAL_PIECE: number = 2 ** 26;

/** How many threads can share the sources, and would pay. `bytes` is their size, if they are stored. */
export function threadsFor(sources: readonly Source[], options: ReadHullsOptions, plan: HullPlan, bytes = 0): number {
  const { threads, time, onPoints, onNotice } = options;
  if (threads !== undefined) wholeNumber('threads', threads, 1, 1024);
  const alone = givenRows(options).find(({ oneThread }) => oneThread);
  const unshared = firstInNeedOfOrder(options) ?? (alone && `{ ${alone.name} }`);
  if (unshared && (threads ?? 1) > 1)
    onNotice?.(`${unshared} runs on one thread, whatever { threads } says`, 'warning');
  if (unshared || onPoints || plan.emit !== 'final' || time === '@arrival' || sources.includes('-')) return 1;
  if (threads !== undefined) return Math.max(Math.min(threads, Math.floor(bytes / SHORTEST_PIECE)), 1);
  const least = plan.keyed || plan.windows ? WORTH_SHARING.manyHulls : WORTH_SHARING.oneHull;
  return bytes < least ? 1 : Math.min(availableParallelism(), Math.floor(bytes / USUAL_PIECE));
}

/** A thread starts in the time that the main one takes to write about so many rows. It must also spell every key, at about so many rows each. */
const ROWS_A_START = 750_000;
const ROWS_A_KEY = 4;
/** One that has started already need only make ready. */
const ROWS_A_SHIFT = 50_000;

/** How many threads would pay for writing the records of so many rows of the kernel, while so many are `waiting`. */
export function writersFor(
  { threads = availableParallelism() }: ReadHullsOptions,
  rows: number,
  keys: number,
  waiting: number,
): number {
  const paying = (rowsEach: number): number => Math.floor(rows / (rowsEach + ROWS_A_KEY * keys));
  return Math.min(threads, Math.max(paying(ROWS_A_START), Math.min(paying(ROWS_A_SHIFT), waiting + 1)));
}
