import type { Progress } from '../operators/node/hull-options.ts';
import type { SourceStatus } from '../operators/node/run.ts';
import type { SendOptions } from '../operators/node/sinks/send-options.ts';
import type { WriteOptions } from '../operators/node/sinks/write-records.ts';
import type { DescribeOptions } from '../src/engine/records/describe.ts';
import type { PointBatch } from '../src/model/batch.ts';
import type { CommandRecord } from '../src/model/records.ts';
import type { Run } from '../src/model/run.ts';
import type { Stats } from '../src/model/stats.ts';
import type { OutputFormat } from '../src/output/writers.ts';

/** The flags that are not about one command. */
export interface RunFlags extends WriteOptions, SendOptions {
  config?: string;
  check?: boolean;
  stats?: boolean;
  quiet?: boolean;
  output?: string;
  plot?: string;
  title?: string;
  state?: string;
  measures?: DescribeOptions['measures'];
  follow?: boolean;
  listen?: string | readonly string[];
}

/** Looks on at a run, and changes nothing of it. */
export interface Watcher {
  batch?(batch: PointBatch): void;
  record?(record: CommandRecord): void;
  end(failed: boolean): void | Promise<void>;
}

/** What a command has besides its flags. */
export interface Session {
  /** The format of the records, if `--to` or `--output` gives one. */
  format: OutputFormat | undefined;
  /** True if a person at a terminal reads the messages. */
  readonly watched: boolean;
  readonly signal: AbortSignal;
  readonly onNotice: Run['notice'];
  readonly watchers: Watcher[];
  /** Those of its run, once that has started. */
  stats: Readonly<Stats>;
  /** The columns that a table needs, though its first record may lack them. */
  expected: readonly string[];
  /** Only the main command's run has this. */
  progress?: Progress;
  sources?: () => SourceStatus[];
}
