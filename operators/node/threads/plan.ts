import { availableParallelism } from 'node:os';
import { wholeNumber } from '../../../src/base/options.ts';
import type { HullPlan } from '../hull-options.ts';
import { type Source, storedBytes } from '../read-batches.ts';

export const SHORTEST_PIECE: number = 2 ** 24;

/** How many threads can share the sources, and would pay. */
export function threadsFor(sources: readonly Source[], { options, ordered }: HullPlan): number {
  const { threads = availableParallelism(), emit, time, state, onPoints } = options;
  wholeNumber('threads', threads, 1, 1024);
  const needsPoints = (state ?? onPoints) !== undefined || emit !== 'final' || time === '@arrival';
  if (needsPoints || ordered || sources.includes('-')) return 1;
  return Math.min(threads, Math.floor((storedBytes(sources, options) ?? 0) / SHORTEST_PIECE));
}
