import type { SourceStatus } from '../operators/node/run.ts';
import type { PointBatch } from '../src/model/batch.ts';
import type { OutputRecord } from '../src/model/records.ts';
import type { Run } from '../src/model/run.ts';
import type { Stats } from '../src/model/stats.ts';

/** Looks on at a run, and changes nothing of it. */
export interface Watcher {
  batch(batch: PointBatch): void;
  record(record: OutputRecord): void;
  end(failed: boolean): void | Promise<void>;
}

/** What a command has besides its flags. */
export interface Session {
  readonly signal: AbortSignal;
  readonly onNotice: Run['notice'];
  readonly watchers: Watcher[];
  /** Those of its run, once that has started. */
  stats: Readonly<Stats>;
  /** The columns that a table needs, though its first record may lack them. */
  columns: readonly string[];
  crs?: () => string | undefined;
  sources?: () => SourceStatus[];
}
