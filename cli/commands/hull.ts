import type { Progress } from '../../operators/node/hull-options.ts';
import type { ReadHullsOptions } from '../../operators/node/index.ts';
import { checkOnly } from '../../operators/node/plan-run.ts';
import { storedBytes } from '../../operators/node/read-batches.ts';
import { runHulls } from '../../operators/node/run-hulls.ts';
import { isUrl } from '../../operators/node/sources/address.ts';
import type { Print } from '../../src/engine/parts/held/printing.ts';
import type { PointBatch } from '../../src/model/batch.ts';
import { ROWS } from '../../src/plan/options.ts';
import { USUAL_KEEP } from '../../src/plan/windows.ts';
import { expectedColumns } from '../output/known-columns.ts';
import { run } from '../run.ts';
import type { ServeFlags } from '../serve/server.ts';
import type { RunFlags, Session } from '../session.ts';

export type HullFlags = ReadHullsOptions & RunFlags & ServeFlags;

/** Formats that a reader can take record by record. The others are written once, at the end. */
const STREAMING: readonly unknown[] = [undefined, 'ndjson', 'geojsonseq'];

/** The main command: points in, hulls and alerts out. */
export function hull(inputs: readonly string[], flags: HullFlags): Promise<void> {
  return run('hull', inputs, flags, async (session) => {
    const options = {
      ...flags,
      ...Object.fromEntries(ROWS.filter(({ shows }) => shows).map(({ name }) => [name, undefined])),
    };
    checkOnly(flags);
    const page =
      flags.serve === undefined ? undefined : await (await import('../serve/server.ts')).serve(flags, session);
    const { signal, onNotice, watched } = session;
    const onlookers = session.watchers.filter((watcher) => watcher.batch);
    const isLookedAt = onlookers.length > 0;
    const usual = flags.emit === undefined ? usualEmit(inputs, flags, session) : undefined;
    const onStart = (progress: Progress): void => {
      session.progress = progress;
      page?.follow(progress);
    };
    const onPoints = (batch: PointBatch): void => {
      for (const watcher of onlookers) watcher.batch?.(batch);
    };
    const own: ReadHullsOptions = {
      emit: flags.emit ?? usual,
      // A feed may have no end, so only a user's own --emit final lifts the limit.
      keepWindows: flags.keepWindows ?? (usual && storedBytes(inputs, flags) === undefined ? USUAL_KEEP : undefined),
      // The page and the plot see all records, whatever `--only` lets through to stdout.
      only: isLookedAt ? undefined : flags.only,
      hints: watched,
      signal,
      onNotice,
      ...(isLookedAt && { onStart, onPoints }),
    };
    const format = formatOfLines(flags, session);
    const print = format && { format, write: (lines: Uint8Array) => session.print?.(lines) };
    return runHulls(inputs, { ...options, ...own }, session.run, { print });
  });
}

/** The format in which the kernel may write windows itself, if nothing else needs them as objects. */
function formatOfLines(flags: HullFlags, { format = 'ndjson', watchers }: Session): Print['format'] | undefined {
  const { only = 'window', send, columns } = flags;
  const isSeen = send !== undefined || watchers.some((watcher) => watcher.record) || process.stdout.isTTY;
  if (isSeen || only !== 'window') return undefined;
  if (format === 'csv')
    return columns === undefined && expectedColumns('hull', flags).length === 0 ? format : undefined;
  return format === 'ndjson' ? format : undefined;
}

/** A pipe most often ends, so it gets one table. A feed that has no end gets its rows as they come. */
function usualEmit(inputs: readonly string[], flags: HullFlags, { format, onNotice }: Session): 'final' | undefined {
  const isEndless = Boolean(flags.follow || flags.listen) || inputs.some(isUrl);
  if (STREAMING.includes(format) || (isEndless && format === 'table')) return undefined;
  if (isEndless && format !== 'geojson' && flags.only !== 'alert')
    onNotice(`as ${format}, hulls are held until the run ends; --emit 1s writes them as they come`, 'warning');
  return 'final';
}
