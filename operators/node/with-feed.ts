import { setMaxListeners } from 'node:events';
import type { Observable } from 'rxjs';
import { BatchBuilder } from '../../src/input/batch-builder.ts';
import { type FormatOptions, type Receiver, type Skipped, toSettings } from '../../src/input/settings.ts';
import type { PointBatch } from '../../src/model/batch.ts';
import { Feed } from '../reading/feed.ts';
import { fromTask } from '../reading/from-task.ts';
import type { NodeFeed } from './feed.ts';
import { NODE } from './feed.ts';
import type { NodeRun } from './run.ts';

export interface FeedOptions extends FormatOptions {
  /** A file that gets one JSON line for each skipped record. */
  rejects?: string;
}

/** `emit` gives out what is no batch, in its place among the batches. */
export type FeedTask<Other> = (feed: NodeFeed, stop: () => void, emit: (other: Other) => void) => Promise<void>;

/** The batches of a feed that `task` reads into, under these options. */
export function withFeed<Other = never>(
  options: FeedOptions,
  receiver: Receiver,
  run: NodeRun,
  task: FeedTask<Other>,
): Observable<PointBatch | Other> {
  return fromTask<PointBatch | Other>(run.signal, async (stop, emit) => {
    const settings = toSettings(options, receiver);
    const rejects =
      options.rejects === undefined
        ? undefined
        : new (await import('./sinks/rejects.ts')).RejectsFile(options.rejects, Boolean(run.savedState));
    if (rejects) {
      settings.onSkip = (skipped: Skipped): void => {
        rejects.add(skipped);
        options.onSkip?.(skipped);
      };
    }
    try {
      setMaxListeners(0, stop.signal);
      const give = (value: PointBatch | Other): void => {
        if (run.stats.points > 0) rejects?.begin();
        emit(value);
      };
      await task(new Feed(NODE, new BatchBuilder(settings, run), run, stop.signal, give), () => stop.abort(), give);
      if (run.stats.points > 0) rejects?.begin();
    } finally {
      rejects?.close();
    }
  });
}
