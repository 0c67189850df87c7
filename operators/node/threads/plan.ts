import { availableParallelism } from 'node:os';
import { wholeNumber } from '../../../src/base/options.ts';
import type { HullPlan } from '../hull-options.ts';
import { needsMoreThanHulls } from '../hull-options.ts';
import { type Source, storedBytes } from '../read-batches.ts';

export const SHORTEST_PIECE: number = 2 ** 24;

/**
 * A thread loads and compiles the code anew, and takes a core from the compiler of the first. Unless threads are asked for,
 * they start only from so many bytes on, and then one for each `USUAL_PIECE`.
 */
const WORTH_SHARING = { oneHull: 400e6, manyHulls: 200e6 };
const USUAL_PIECE: number = 2 ** 26;

/** How many threads can share the sources, and would pay. */
export function threadsFor(sources: readonly Source[], { options, ordered, outputs }: HullPlan): number {
  const { threads, emit, time, state, onPoints } = options;
  if (threads !== undefined) wholeNumber('threads', threads, 1, 1024);
  const needsPoints = (state ?? onPoints) !== undefined || emit !== 'final' || time === '@arrival';
  if (needsPoints || ordered || needsMoreThanHulls(options) || sources.includes('-')) return 1;
  const bytes = storedBytes(sources, options) ?? 0;
  if (threads !== undefined) return Math.min(threads, Math.floor(bytes / SHORTEST_PIECE));
  const least = outputs.keyed || outputs.windows ? WORTH_SHARING.manyHulls : WORTH_SHARING.oneHull;
  return bytes < least ? 1 : Math.min(availableParallelism(), Math.floor(bytes / USUAL_PIECE));
}
