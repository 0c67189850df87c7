import type { Progress, ReadHullsOptions } from '../operators/node/hull-options.ts';
import type { NodeRun } from '../operators/node/run.ts';
import type { SendOptions } from '../operators/node/sinks/send-options.ts';
import type { WriteOptions } from '../operators/node/sinks/write-records.ts';

import type { PointBatch } from '../src/model/batch.ts';
import type { CommandRecord } from '../src/model/records.ts';
import type { Run } from '../src/model/run.ts';
import type { OutputFormat } from '../src/output/writers.ts';

/** The flags that are not about one command. */
export interface RunFlags extends WriteOptions, SendOptions, Pick<ReadHullsOptions, TellingOfRecords> {
  config?: string;
  stats?: boolean;
  quiet?: boolean;
  output?: string;
  plot?: string;
  title?: string;
}

/** The options by which it is known what records a run will write, and when. */
type TellingOfRecords =
  | 'window'
  | 'gap'
  | 'last'
  | 'fence'
  | 'zone'
  | 'alertGrowth'
  | 'check'
  | 'expire'
  | 'percent'
  | 'origins'
  | 'measures'
  | 'maxVertices'
  | 'state'
  | 'follow'
  | 'listen';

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
  /** What its stages share. */
  readonly run: NodeRun;
  /** Adds lines to the output, once that is open. */
  print?: (lines: Uint8Array) => void;
  /** Only the main command's run has this. */
  progress?: Progress;
}
