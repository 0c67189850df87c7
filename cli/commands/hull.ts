import type { ReadHullsOptions } from '../../operators/node/index.ts';
import { checkOnly } from '../../operators/node/plan-run.ts';
import { runHulls } from '../../operators/node/run-hulls.ts';
import { isUrl } from '../../operators/node/sources/address.ts';
import { ROWS } from '../../src/plan/options.ts';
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
    return runHulls(
      inputs,
      {
        ...options,
        emit: flags.emit ?? usualEmit(inputs, flags, session),
        // The page and the plot see all records, whatever `--only` lets through to stdout.
        only: onlookers.length === 0 ? flags.only : undefined,
        hints: watched,
        signal,
        onNotice,
        onStart: (progress) => {
          session.progress = progress;
          page?.follow(progress);
        },
        onPoints: onlookers.length === 0 ? undefined : (batch) => onlookers.map((watcher) => watcher.batch?.(batch)),
      },
      session.run,
    );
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
