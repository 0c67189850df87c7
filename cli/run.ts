import { constants } from 'node:os';
import { isatty } from 'node:tty';
import { lastValueFrom, type Observable, tap } from 'rxjs';
import { checkEndpoints } from '../operators/node/endpoints.ts';
import { checkFileRoles } from '../operators/node/file-roles.ts';
import { storedBytes } from '../operators/node/read-batches.ts';
import { type NodeRun, startRun } from '../operators/node/run.ts';
import { sendRecords } from '../operators/node/sinks/send.ts';
import type { SendOptions } from '../operators/node/sinks/send-options.ts';
import { type WriteOptions, writeWithHints } from '../operators/node/sinks/write-records.ts';
import { Interrupted } from '../operators/reading/feed.ts';
import { DataError, UsageError } from '../src/base/errors.ts';
import type { OutputRecord } from '../src/model/records.ts';
import { createStats } from '../src/model/stats.ts';
import type { Session, Watcher } from './session.ts';
import { clearProgress, say, showProgress, writeStats } from './terminal.ts';
import { Verdict } from './verdict.ts';

export interface RunFlags extends WriteOptions, SendOptions {
  config?: string;
  check?: boolean;
  stats?: boolean;
  quiet?: boolean;
  plot?: string;
  follow?: boolean;
  listen?: string | readonly string[];
}

/** Runs a command's records to stdout, with its signals, its messages and its exit status. */
export async function run(
  inputs: readonly string[],
  flags: RunFlags,
  compose: (session: Session) => Observable<OutputRecord> | Promise<Observable<OutputRecord>>,
): Promise<void> {
  const stop = new AbortController();
  const watched = isatty(2) && !flags.quiet;
  const onNotice: Session['onNotice'] = (message, level) => {
    if (level === 'warning' ? !flags.quiet : watched) say(message);
  };
  // A second signal of the same kind finds no listener, and ends the process at once.
  for (const name of ['SIGINT', 'SIGTERM'] as const) process.once(name, () => stop.abort(name));

  const watchers: Watcher[] = [];
  const session: Session = { signal: stop.signal, onNotice, watchers, stats: createStats(), columns: [] };
  const verdict = flags.check ? new Verdict() : undefined;
  const show = tap((record: OutputRecord) => {
    if (process.stdout.isTTY) clearProgress();
    verdict?.record(record);
    for (const watcher of watchers) watcher.record(record);
  });
  let stopProgress: (() => void) | undefined;
  try {
    checkFileRoles(inputs, flags, true);
    checkEndpoints(inputs, flags);
    if (flags.plot !== undefined) watchers.push((await import('./plot.ts')).plotTo(flags.plot));
    const records = await compose(session);
    if (watched) stopProgress = showProgress(session, storedBytes(inputs, flags));
    const write = writeWithHints(process.stdout, flags, {
      columns: session.columns,
      crs: () => session.crs?.(),
      warn: (message) => onNotice(message, 'warning'),
    });
    const send = sendRecords({ ...flags, signal: stop.signal, onNotice });
    await lastValueFrom(records.pipe(show, write, send), { defaultValue: undefined });
  } catch (error) {
    report(error);
    if (error instanceof Interrupted) process.exitCode = 128 + constants.signals[stop.signal.reason as 'SIGINT'];
  }
  stopProgress?.();
  for (const watcher of watchers) await (async () => watcher.end(Boolean(process.exitCode)))().catch(report);
  const failure = verdict?.failure(Boolean(process.exitCode));
  if (failure) {
    say(failure);
    process.exitCode = verdict?.status;
  }
  if (flags.stats) writeStats(session.stats);
}

/** Starts the run of a command that composes its own stages. Call it while that is being subscribed to. */
export function runOf(session: Session): NodeRun {
  const started = startRun(session);
  session.stats = started.stats;
  session.sources = () => [...started.sources.values()];
  return started;
}

/** Says what went wrong, and sets the exit status. `process.exit` would cut off output that is still on its way. */
export function report(error: unknown): void {
  const expected = error instanceof UsageError || error instanceof DataError || error instanceof Interrupted;
  say(expected ? error.message : `unexpected failure: ${String(error)}`);
  if (process.env.HULLSTREAM_DEBUG) console.error(error);
  process.exitCode = error instanceof UsageError ? 2 : 1;
}
