import type { FenceLike } from '../../src/areas/areas.ts';
import type { KeyStatus } from '../../src/engine/alerts.ts';
import type { PointBatch } from '../../src/model/batch.ts';
import type { RecordType, RunningRecord } from '../../src/model/records.ts';
import type { Stats } from '../../src/model/stats.ts';
import type { Outline } from '../../src/output/outlines.ts';
import type { AlertStageOptions } from '../../src/plan/alerts.ts';
import type { HullStageOptions } from '../../src/plan/plan.ts';
import type { LastOptions } from '../../src/plan/trailing.ts';
import type { WindowOptions } from '../../src/plan/windows.ts';
import type { ReadOptions } from './read-batches.ts';
import type { SourceStatus } from './run.ts';
import type { SendOptions } from './sinks/send-options.ts';

/** A view of a run while it goes on. */
export interface Progress {
  /** Its counts, which are kept up to date. */
  readonly stats: Readonly<Stats>;
  /** The running records that have changed since the last call, whatever `emit` says. Do not call it from a subscriber. */
  changedHulls(): RunningRecord[];
  /** The coordinate reference system of planar points, once an input has named one. */
  crs(): string | undefined;
  /** The fields of x and y, once an input has shown them. */
  axes(): readonly string[] | undefined;
  /** With `onPoints`: where the keys are that have been heard, or restored, since the last call. */
  changedKeys(): KeyStatus[];
  /** The fences and the zones, to be drawn on the globe or in the plane. */
  outlines(geo: boolean): Outline[];
  /** The inputs, and whether each is connected. */
  sources(): SourceStatus[];
}

/** Paths of files of records or GeoJSON, or what such a file holds. */
export type AreaSource = string | readonly string[] | FenceLike;

/** The options of `readHulls`. */
export interface ReadHullsOptions
  extends Omit<ReadOptions, 'by'>,
    HullStageOptions,
    WindowOptions,
    LastOptions,
    AlertStageOptions,
    SendOptions {
  /** A key is inside if any of its fences holds it. */
  fence?: AreaSource;
  /** Tells when a key enters one of these, and when it leaves. */
  zone?: AreaSource;
  /** Ends with a `check` record for each key, which tells how it kept to its fence. */
  check?: boolean;
  /** Gives the records of this type alone. */
  only?: RecordType;
  /** A file in which all that is known is saved, and from which the run starts. */
  state?: string;
  /** How many threads share large files. Default: the cores, for files that are large enough to gain. */
  threads?: number;
  /** Shares a `nats://` stream with the other workers of this group. A worker stores its hulls, and gives no records. */
  group?: string;
  /** Tells `onNotice` of a field that would make a key, and of a hull that owes most of its area to a few points. */
  hints?: boolean;
  /** Is called once for each subscription, before anything is read. */
  onStart?: (progress: Progress) => void;
  /** Sees every batch of points, which is valid until it returns. The run then has one thread. */
  onPoints?: (batch: PointBatch) => void;
}
