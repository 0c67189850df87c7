import { idleOptions } from '../../operators/node/endpoints.ts';
import { checkOnly, notForWorkers } from '../../operators/node/hull-options.ts';
import { type ReadHullsOptions, readHulls } from '../../operators/node/index.ts';
import { UsageError } from '../../src/base/errors.ts';
import { measureNames } from '../../src/geometry/plane/measures.ts';
import { type RunFlags, run } from '../run.ts';
import type { ServeFlags } from '../serve/server.ts';

export interface HullFlags extends ReadHullsOptions, RunFlags, ServeFlags {}

/** Formats that a reader can take record by record. The others are written once, at the end. */
const STREAMING: readonly unknown[] = [undefined, 'ndjson', 'geojsonseq'];

/** The main command: points in, hulls and alerts out. */
export function hull(inputs: readonly string[], flags: HullFlags): Promise<void> {
  return run(inputs, flags, async (session) => {
    // These say how records are shown. The page and the plot see all records, whatever `--only` lets through to stdout.
    const { to, plot, serve, tiles, only, stats, quiet, send, config, ...options } = flags;
    for (const name of idleOptions(inputs, options)) options[name] = undefined;
    checkShowing(flags);
    if ((flags.fence ?? flags.zone ?? flags.alertGrowth) !== undefined) session.columns = columnsWithAlerts(flags);
    const page = serve === undefined ? undefined : await (await import('../serve/server.ts')).serve(flags, session);
    const { signal, onNotice, watchers } = session;
    return readHulls(inputs, {
      ...options,
      emit: flags.emit ?? (STREAMING.includes(to) ? undefined : 'final'),
      signal,
      onNotice,
      onStart: (progress) => {
        session.stats = progress.stats;
        session.crs = progress.crs;
        session.sources = progress.sources;
        page?.follow(progress);
      },
      onPoints: watchers.length === 0 ? undefined : (batch) => watchers.map((watcher) => watcher.batch(batch)),
    });
  });
}

function checkShowing(flags: HullFlags): void {
  checkOnly(flags);
  if (flags.tiles !== undefined && flags.serve === undefined) throw new UsageError('--tiles needs --serve');
  const shown = (['serve', 'plot', 'to', 'send'] as const).find((name) => flags[name] !== undefined);
  if (shown && flags.group !== undefined) throw notForWorkers(shown);
}

/** Alerts and hulls share one table, whichever comes first. */
function columnsWithAlerts({ maxVertices, measures, zone, check }: HullFlags): string[] {
  const ofHulls = [...(maxVertices === undefined ? [] : ['tolerance']), ...measureNames(measures)];
  return [...ofHulls, 'event', 'time', 'distance', ...(zone ? ['zone'] : []), ...(check ? ['outside'] : [])];
}
