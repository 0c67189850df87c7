import { idleOptions } from '../../operators/node/endpoints.ts';
import { checkOnly, notForWorkers } from '../../operators/node/hull-options.ts';
import { type ReadHullsOptions, readHulls } from '../../operators/node/index.ts';
import { isUrl } from '../../operators/node/sources/address.ts';
import { UsageError } from '../../src/base/errors.ts';
import { measureNames } from '../../src/geometry/plane/measures.ts';
import { run } from '../run.ts';
import type { ServeFlags } from '../serve/server.ts';
import type { RunFlags, Session } from '../session.ts';

export type HullFlags = ReadHullsOptions & RunFlags & ServeFlags;

/** Formats that a reader can take record by record. The others are written once, at the end. */
const STREAMING: readonly unknown[] = [undefined, 'ndjson', 'geojsonseq'];

/** The main command: points in, hulls and alerts out. */
export function hull(inputs: readonly string[], flags: HullFlags): Promise<void> {
  return run('hull', inputs, flags, async (session) => {
    // These say how records are shown. The page and the plot see all records, whatever `--only` lets through to stdout.
    const { to, columns, output, plot, title, serve, tiles, only, stats, quiet, send, config, ...options } = flags;
    for (const name of idleOptions(inputs, options)) options[name] = undefined;
    checkShowing(flags);
    if ((flags.fence ?? flags.zone ?? flags.alertGrowth) !== undefined) session.expected = columnsWithAlerts(flags);
    const page = serve === undefined ? undefined : await (await import('../serve/server.ts')).serve(flags, session);
    const { signal, onNotice, watched } = session;
    const onlookers = session.watchers.filter((watcher) => watcher.batch);
    return readHulls(inputs, {
      ...options,
      emit: flags.emit ?? usualEmit(inputs, flags, session),
      only: onlookers.length === 0 && !flags.check ? only : undefined,
      hints: watched,
      signal,
      onNotice,
      onStart: (progress) => {
        session.stats = progress.stats;
        session.progress = progress;
        session.sources = progress.sources;
        page?.follow(progress);
      },
      onPoints: onlookers.length === 0 ? undefined : (batch) => onlookers.map((watcher) => watcher.batch?.(batch)),
    });
  });
}

/** A pipe most often ends, so it gets one table. A feed that has no end gets its rows as they come. */
function usualEmit(inputs: readonly string[], flags: HullFlags, { format, onNotice }: Session): 'final' | undefined {
  const isEndless = Boolean(flags.follow || flags.listen) || inputs.some(isUrl);
  if (STREAMING.includes(format) || (isEndless && format === 'table')) return undefined;
  if (isEndless && format !== 'geojson' && flags.only !== 'alert')
    onNotice(`as ${format}, hulls are held until the run ends; --emit 1s writes them as they come`, 'warning');
  return 'final';
}

function checkShowing(flags: HullFlags): void {
  checkOnly(flags);
  if (flags.tiles !== undefined && flags.serve === undefined) throw new UsageError('--tiles needs --serve');
  const shown = (['serve', 'plot', 'to', 'output', 'send'] as const).find((name) => flags[name] !== undefined);
  if (shown && flags.group !== undefined) throw notForWorkers(shown);
}

/** Alerts and hulls share one table, whichever comes first. */
function columnsWithAlerts({ maxVertices, measures, percent, origins, zone, check }: HullFlags): string[] {
  const optional = [
    percent === undefined ? [] : ['percent', 'kept'],
    maxVertices === undefined ? [] : ['tolerance'],
    origins ? ['origins'] : [],
  ];
  const ofAlerts = ['event', 'time', 'distance', ...(zone ? ['zone'] : []), ...(check ? ['outside'] : [])];
  return [...optional.flat(), ...measureNames(measures), ...ofAlerts];
}
