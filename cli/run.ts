import { constants } from 'node:os';
import { isatty } from 'node:tty';
import { lastValueFrom, type MonoTypeOperatorFunction, type Observable, tap } from 'rxjs';
import { Interrupted } from '../operators/node/feed.ts';
import { type WriteOptions, writeRecords } from '../operators/node/index.ts';
import { isUrl } from '../operators/node/sources/address.ts';
import { inspect } from '../operators/node/sources/files.ts';
import { DataError, UsageError } from '../src/base/errors.ts';
import type { PointBatch } from '../src/model/batch.ts';
import type { OutputRecord } from '../src/model/records.ts';
import { createStats, type Reporting } from '../src/model/stats.ts';
import { clearProgress, say, showProgress, writeStats } from './terminal.ts';

export interface RunFlags extends WriteOptions {
  stats?: boolean;
  quiet?: boolean;
  plot?: string;
  follow?: boolean;
  listen?: string | readonly string[];
}

/** Looks on at a run, and changes nothing of it. */
export interface Watcher {
  batch(batch: PointBatch): void;
  record(record: OutputRecord): void;
  end(failed: boolean): void | Promise<void>;
}

/** What a command gives its operators, besides its flags. */
export interface Session extends Required<Reporting> {
  signal: AbortSignal;
  readonly watchers: Watcher[];
  /** Shows the points to the run's watchers. */
  watch: MonoTypeOperatorFunction<PointBatch>;
}

/** The size of the inputs, if none is live. */
export function storedBytes(inputs: readonly string[], { follow, listen }: RunFlags): number | undefined {
  if (follow || listen || inputs.some(isUrl)) return undefined;
  const all = inputs.map(inspect);
  return all.every((stats) => stats.isFile()) ? all.reduce((sum, { size }) => sum + size, 0) : undefined;
}

/** Runs a command's records to stdout, with its signals, its messages and its exit status. */
export async function run(
  inputs: readonly string[],
  flags: RunFlags,
  compose: (session: Session) => Observable<OutputRecord> | Promise<Observable<OutputRecord>>,
): Promise<void> {
  const stats = createStats();
  const stop = new AbortController();
  const watched = isatty(2) && !flags.quiet;
  const onNotice: Session['onNotice'] = (message, level) => {
    if (level === 'warning' ? !flags.quiet : watched) say(message);
  };
  // A second signal of the same kind finds no listener, and ends the process at once.
  for (const name of ['SIGINT', 'SIGTERM'] as const) process.once(name, () => stop.abort(name));

  const watchers: Watcher[] = [];
  const watch = tap((batch: PointBatch) => {
    for (const watcher of watchers) watcher.batch(batch);
  });
  const show = tap((record: OutputRecord) => {
    if (process.stdout.isTTY) clearProgress();
    for (const watcher of watchers) watcher.record(record);
  });
  let stopProgress: (() => void) | undefined;
  try {
    const records = await compose({ stats, onNotice, watch, watchers, signal: stop.signal });
    if (flags.plot !== undefined) watchers.unshift((await import('./plot.ts')).plotTo(flags.plot));
    if (watched) stopProgress = showProgress(stats, storedBytes(inputs, flags));
    await lastValueFrom(records.pipe(show, writeRecords(process.stdout, flags)), { defaultValue: undefined });
  } catch (error) {
    report(error);
    if (error instanceof Interrupted) process.exitCode = 128 + constants.signals[stop.signal.reason as 'SIGINT'];
  }
  stopProgress?.();
  for (const watcher of watchers) await (async () => watcher.end(Boolean(process.exitCode)))().catch(report);
  if (flags.stats) writeStats(stats);
}

/** Says what went wrong, and sets the exit status. `process.exit` would cut off output that is still on its way. */
export function report(error: unknown): void {
  const expected = error instanceof UsageError || error instanceof DataError || error instanceof Interrupted;
  say(expected ? error.message : `unexpected failure: ${String(error)}`);
  if (process.env.HULLSTREAM_DEBUG) console.error(error);
  process.exitCode = error instanceof UsageError ? 2 : 1;
}
