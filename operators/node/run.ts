import { createRun, type Run } from '../../src/model/run.ts';
import type { Reporting } from '../../src/model/stats.ts';
import type { Sinks } from './back-pressure.ts';
import { memoryGuard } from './memory.ts';
import { createSpool } from './sources/whole-files.ts';

/** How an input stands. */
export interface SourceStatus {
  /** Without credentials or query. */
  readonly name: string;
  readonly connected: boolean;
  /** Why it is not connected. */
  readonly cause?: string;
}

/** What the stages of a run share, where it reads and writes. */
export interface NodeRun extends Run {
  /** Ends a live input as its end would. */
  readonly signal: AbortSignal | undefined;
  readonly sinks: Sinks;
  readonly sources: Map<string, SourceStatus>;
}

export function startRun(options: Reporting & { signal?: AbortSignal }, sinks: Sinks): NodeRun {
  return {
    ...createRun(options),
    signal: options.signal,
    sinks,
    sources: new Map(),
    spool: createSpool,
    checkMemory: memoryGuard(),
  };
}
