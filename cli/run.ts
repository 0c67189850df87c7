import { isatty } from 'node:tty';
import { lastValueFrom, type Observable, tap } from 'rxjs';
import { Sinks } from '../operators/node/back-pressure.ts';
import { checkEndpoints } from '../operators/node/endpoints.ts';
import { checkFileRoles } from '../operators/node/file-roles.ts';
import { storedBytes } from '../operators/node/read-batches.ts';
import { startRun } from '../operators/node/run.ts';
import { sendRecords } from '../operators/node/sinks/send.ts';
import { checkWriteOptions, writeAs } from '../operators/node/sinks/write-records.ts';
import { Interrupted } from '../operators/reading/feed.ts';
import { DataError, UsageError } from '../src/base/errors.ts';
import type { CommandRecord } from '../src/model/records.ts';
import { Verdict } from '../src/output/verdict.ts';
import { checkCombination, checkWorker } from '../src/plan/given.ts';
import { destinationOf } from './output/destination.ts';
import { formatOf } from './output/format.ts';
import { type CommandName, checkColumns, checkShownZone, expectedColumns } from './output/known-columns.ts';
import type { RunFlags, Session, Watcher } from './session.ts';
import { statusAfter, stopOnSignals } from './signals.ts';
import { clearProgress, say, showProgress, writeStats } from './terminal.ts';

/** Runs a command's records to their destination, with its signals, its messages and its exit status. */
export async function run(
  command: CommandName,
  inputs: readonly string[],
  given: RunFlags,
  compose: (session: Session) => Observable<CommandRecord> | Promise<Observable<CommandRecord>>,
  /** May add to the flags what the inputs tell. */
  prepare?: (flags: RunFlags) => Promise<void>,
): Promise<void> {
  const flags = { ...given, output: given.output === '-' ? undefined : given.output };
  const signal = stopOnSignals();
  const watched = isatty(2) && !flags.quiet;
  const onNotice: Session['onNotice'] = (message, level) => {
    if (level === 'warning' ? !flags.quiet : watched) say(message);
  };

  const watchers: Watcher[] = [];
  const sinks = new Sinks();
  const shared = startRun({ signal, onNotice }, sinks);
  const session: Session = { format: undefined, watched, signal, onNotice, watchers, run: shared };
  const verdict = flags.check ? new Verdict() : undefined;
  const show = tap((record: CommandRecord) => {
    if (process.stdout.isTTY) clearProgress();
    verdict?.record(record);
    for (const watcher of watchers) watcher.record?.(record);
  });
  let stopProgress: (() => void) | undefined;
  try {
    await prepare?.(flags);
    checkFileRoles(inputs, flags, true);
    flags.to = session.format = formatOf(flags);
    checkFlags(command, inputs, flags);
    const { stream, earlier } = await destinationOf(inputs, flags, session);
    if (flags.plot !== undefined)
      watchers.push((await import('./plot/plot-file.ts')).plotTo(flags.plot, flags, session));
    const records = await compose(session);
    if (watched) stopProgress = showProgress(shared, storedBytes(inputs, flags));
    const settings = { ...flags, onNotice, earlier, expected: expectedColumns(command, flags), crs: () => shared.crs };
    const write = writeAs<CommandRecord>(stream, settings, (source, output, print) => {
      sinks.add(output.pressure);
      session.print = print;
      return source;
    });
    const send = sendRecords<CommandRecord>({ ...flags, signal, onNotice }, sinks);
    await lastValueFrom(records.pipe(show, write, send), { defaultValue: undefined });
    if (process.stdout.isTTY && (flags.to ?? flags.output) === undefined && shared.stats.points > 0)
      onNotice('these records are for programs; --to table is for people', 'detail');
  } catch (error) {
    report(error);
    if (error instanceof Interrupted) process.exitCode = statusAfter(signal.reason);
  }
  stopProgress?.();
  for (const watcher of watchers) await (async () => watcher.end(Boolean(process.exitCode)))().catch(report);
  const failure = verdict?.failure(Boolean(process.exitCode));
  if (failure) {
    say(failure);
    process.exitCode = verdict?.status;
  }
  if (flags.stats) writeStats(shared.stats);
}

function checkFlags(command: CommandName, inputs: readonly string[], flags: RunFlags): void {
  checkEndpoints(inputs, flags);
  checkWriteOptions(flags);
  checkColumns(command, flags);
  if (command === 'merge' || command === 'overlap') checkShownZone(flags);
  checkCombination(flags, ['Output', 'Live']);
  if (command === 'hull' && 'group' in flags && flags.group !== undefined) checkWorker(flags);
}

/** Says what went wrong, and sets the exit status. `process.exit` would cut off output that is still on its way. */
export function report(error: unknown): void {
  const expected = error instanceof UsageError || error instanceof DataError || error instanceof Interrupted;
  say(expected ? error.message : `unexpected failure: ${String(error)}`);
  if (process.env.HULLSTREAM_DEBUG) console.error(error);
  process.exitCode = error instanceof UsageError ? 2 : 1;
}
