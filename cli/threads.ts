import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { SHORTEST_PIECE } from '../operators/node/threads/pieces.ts';
import type { Threading } from '../operators/node/threads/read-threaded.ts';
import { groupingOf } from '../src/aggregate/grouping.ts';
import { planWindows } from '../src/aggregate/windows/plan.ts';
import { wholeNumber } from '../src/base/options.ts';
import type { HullFlags } from './commands/hull.ts';
import { storedBytes } from './run.ts';

/** The first flag whose result depends on the order of the points, so that they cannot be shared out. */
export function dependsOnOrder(flags: HullFlags): string | undefined {
  const { maxSpeed, maxVertices, fence, alertGrowth } = flags;
  if (planWindows(flags)?.kind === 'count') return 'a --window of points';
  const given = {
    '--max-speed': maxSpeed,
    '--max-vertices': maxVertices,
    '--fence': fence,
    '--alert-growth': alertGrowth,
  };
  return Object.entries(given).find(([, value]) => value !== undefined)?.[0];
}

/** How to share the inputs among threads, if that can be done and would pay. */
export function planThreads(inputs: readonly string[], flags: HullFlags): Threading | undefined {
  const { threads = availableParallelism(), emit, plot, serve, state, rejects, time } = flags;
  wholeNumber('threads', threads, 1, 1024);
  const lanes = Math.min(threads, Math.floor((storedBytes(inputs, flags) ?? 0) / SHORTEST_PIECE));
  const needsPoints = (plot ?? serve ?? state) !== undefined || emit !== 'final' || time === '@arrival';
  if (lanes < 2 || inputs.includes('-') || needsPoints || dependsOnOrder(flags)) return undefined;
  return {
    threads: lanes,
    script: join(__dirname, 'worker.cjs'),
    options: { ...flags, stats: undefined },
    grouping: groupingOf(flags.key, planWindows(flags)),
    listsSkips: rejects !== undefined,
  };
}
