import { constants } from 'node:os';
import { isatty } from 'node:tty';
import { lastValueFrom, type Observable, tap } from 'rxjs';
import { checkEndpoints } from '../operators/node/endpoints.ts';
import { checkFileRoles } from '../operators/node/file-roles.ts';
import { storedBytes } from '../operators/node/read-batches.ts';
import { type NodeRun, startRun } from '../operators/node/run.ts';
import { sendRecords } from '../operators/node/sinks/send.ts';
import { checkWriteOptions, writeAs } from '../operators/node/sinks/write-records.ts';
import { Interrupted } from '../operators/reading/feed.ts';
import { DataError, UsageError } from '../src/base/errors.ts';
import type { CommandRecord } from '../src/model/records.ts';
import { createStats } from '../src/model/stats.ts';
import { Verdict } from '../src/output/verdict.ts';
import { destinationOf } from './output/destination.ts';
import { formatOf } from './output/format.ts';
import { type CommandName, checkColumns, checkShownZone } from './output/known-columns.ts';
import type { RunFlags, Session, Watcher } from './session.ts';
import { clearProgress, say, showProgress, writeStats } from './terminal.ts';

/** Runs a command's records to their destination, with its signals, its messages and its exit status. */
export async function run(
  command: CommandName,
  inputs: readonly string[],
  given: RunFlags,
  compose: (session: Session) => Observable<CommandRecord> | Promise<Observable<CommandRecord>>,
): Promise<void> {
  const flags = { ...given, output: given.output === '-' ? undefined : given.output };
  const stop = new AbortController();
  const watched = isatty(2) && !flags.quiet;
  const onNotice: Session['onNotice'] = (message, level) => {
    if (level === 'warning' ? !flags.quiet : watched) say(message);
  };
  // A second signal of the same kind finds no listener, and ends the process at once.
  for (const name of ['SIGINT', 'SIGTERM'] as const) process.once(name, () => stop.abort(name));

  const watchers: Watcher[] = [];
  const session: Session = {
    format: undefined,
    watched,
    signal: stop.signal,
    onNotice,
    watchers,
    stats: createStats(),
    expected: [],
  };
  const verdict = flags.check ? new Verdict() : undefined;
  const show = tap((record: CommandRecord) => {
    if (process.stdout.isTTY) clearProgress();
    verdict?.record(record);
    for (const watcher of watchers) watcher.record?.(record);
  });
  let stopProgress: (() => void) | undefined;
  try {
    checkFileRoles(inputs, flags, true);
    flags.to = session.format = formatOf(flags);
    checkFlags(command, inputs, flags);
    const destination = destinationOf(inputs, flags, session);
    if (flags.plot !== undefined)
      watchers.push((await import('./plot/plot-file.ts')).plotTo(flags.plot, flags, session));
    const records = await compose(session);
    if (watched) stopProgress = showProgress(session, storedBytes(inputs, flags));
    const write = writeAs(destination, {
      ...flags,
      onNotice,
      expected: session.expected,
      crs: () => session.progress?.crs(),
    });
    const send = sendRecords({ ...flags, signal: stop.signal, onNotice });
    await lastValueFrom(records.pipe(show, write, send), { defaultValue: undefined });
    if (process.stdout.isTTY && (flags.to ?? flags.output) === undefined && session.stats.points > 0)
      onNotice('these records are for programs; --to table is for people', 'detail');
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

function checkFlags(command: CommandName, inputs: readonly string[], flags: RunFlags): void {
  checkEndpoints(inputs, flags);
  checkWriteOptions(flags);
  checkColumns(command, flags);
  if (command === 'merge' || command === 'overlap') checkShownZone(flags);
  if (flags.title !== undefined && flags.plot === undefined) throw new UsageError('--title needs --plot');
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
