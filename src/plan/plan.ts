// What an engine is to do. The options are checked here, and no part of the engine sees them.

import type { Duration } from '../base/options.ts';
import { duration, wholeNumber } from '../base/options.ts';
import type { MeasureName } from '../geometry/plane/measures.ts';
import { measureNames } from '../geometry/plane/measures.ts';
import { allowsKernel } from '../hull/context.ts';
import type { HullOptions, VertexLimit } from '../hull/options.ts';
import type { PercentOptions } from '../hull/percent/percents.ts';
import { readPercents } from '../hull/percent/percents.ts';
import { hasKernel } from '../kernel/module.ts';
import type { KeyOptions } from '../model/key.ts';
import { keyLimit, longestSilence } from '../model/key.ts';
import { scaleOf } from './calendar.ts';
import type { Holdings, Outputs } from './grouping.ts';

export interface EmitOptions {
  /**
   * When running and trailing records are written: at the end, after each batch that changed a hull, or at most so often.
   * Default 1s. With `'final'`, windows too are held to the end.
   */
  emit?: 'final' | 'change' | Duration;
}

export interface PointLimit {
  /** The most points that are held at once, over all keys and windows. Default 10,000,000. */
  maxPoints?: number;
}

export interface DescribeOptions extends VertexLimit {
  /** The measures to add to each record, or `'all'`. */
  measures?: 'all' | readonly MeasureName[] | (string & {});
}

export interface HullStageOptions
  extends HullOptions,
    DescribeOptions,
    KeyOptions,
    EmitOptions,
    PercentOptions,
    PointLimit {
  /** Points are longitudes and latitudes. Objects that call them so, and batches, need not be told. */
  geo?: boolean;
  /** Adds `origins`, which tells the record that gave each corner. The points' reader needs this option too. */
  origins?: boolean;
}

/** A number is in milliseconds. */
export type Emit = 'final' | 'change' | number;

/** What every engine needs to know. */
export interface Plan {
  /** True if it is known that the points have keys, so that no points make no record. */
  readonly keyed: boolean;
  readonly maxKeys: number;
  /** After so many milliseconds without a point, a key expires. It may be infinite. */
  readonly silence: number;
  readonly emit: Emit;
  /** True if its windows or trailing hulls need each point's time. */
  readonly timed: boolean;
  /** How hulls are found and thinned. */
  readonly method: HullOptions & VertexLimit;
}

export interface HullPlan extends Plan, Outputs {
  readonly geo: boolean;
  readonly measures: readonly MeasureName[];
  /** What the records show. */
  readonly percents: readonly number[] | undefined;
  readonly origins: boolean;
  /** What the values hold, which is more than that where a state has held more. */
  readonly holds: Holdings;
  readonly maxPoints: number;
  /**
   * Present if the windows may go to the kernel. It says when the totals are wanted: as points come, or only at the end, when
   * they can be made of the windows.
   */
  readonly held?: 'totals as they come' | 'totals at the end';
  readonly heldSizes: HeldSizes;
}

export interface HeldSizes {
  /** So many rows are sorted at once. */
  readonly rows: number;
  /** So many bytes of reduced rows are held in memory. */
  readonly bytes: number;
}

/** The rows that are sorted stay in a processor's last cache. */
const HELD_SIZES: HeldSizes = { rows: 2 ** 17, bytes: 2 ** 26 };

export function planEngine(options: KeyOptions & EmitOptions & HullOptions & VertexLimit & { key?: unknown }): Plan {
  const { emit = '1s', algorithm, pivot, directions, seed, simd, maxVertices } = options;
  return {
    keyed: options.key !== undefined,
    maxKeys: keyLimit(options),
    silence: longestSilence(options),
    emit: emit === 'final' || emit === 'change' ? emit : duration('emit', emit),
    timed: false,
    method: { algorithm, pivot, directions, seed, simd, maxVertices },
  };
}

export function planHulls(options: HullStageOptions & { key?: unknown }, outputs: Outputs): HullPlan {
  const percents = options.percent === undefined ? undefined : readPercents(options.percent);
  const origins = Boolean(options.origins);
  const plan: HullPlan = {
    ...planEngine(options),
    ...outputs,
    timed: needsTime(outputs.windows) || needsTime(outputs.trailing),
    geo: Boolean(options.geo),
    measures: measureNames(options.measures),
    percents,
    origins,
    holds: { points: percents !== undefined, origins },
    maxPoints: pointLimit(options),
    heldSizes: HELD_SIZES,
  };
  if (!plan.windows || !takesAnyOrder(plan)) return plan;
  const windows = { ...plan.windows, room: ROOM_FOR_WINDOWS };
  return { ...plan, windows, held: suitsKernel(plan) ? 'totals at the end' : undefined };
}

/** They take about 300 MB. */
const ROOM_FOR_WINDOWS = 2 ** 19;

/** True for bare, exact hulls of windows by time or sessions, which are all held to the end. */
function takesAnyOrder({ windows, emit, silence, holds, method }: HullPlan): boolean {
  const isBare = !holds.points && !holds.origins && method.maxVertices === undefined;
  return (
    isBare && needsTime(windows) && windows?.keepsAll === 'always' && emit === 'final' && !Number.isFinite(silence)
  );
}

/** The years from 0 to 9999, in milliseconds. */
const ALL_TIME = 3.2e14;

/** Of those, it takes windows by time that do not overlap. */
function suitsKernel({ windows, maxKeys, method }: HullPlan): boolean {
  if (windows?.kind !== 'time' || windows.size !== windows.step) return false;
  // The kernel ranks each key and window by one number.
  const ranksFit = (ALL_TIME / (windows.step * scaleOf(windows.calendar).length)) * maxKeys < 2 ** 63;
  return ranksFit && allowsKernel(method) && hasKernel();
}

export function pointLimit({ maxPoints = 10_000_000 }: PointLimit): number {
  return wholeNumber('maxPoints', maxPoints, 1, 100_000_000);
}

/** True for windows, or a trailing hull, by time. */
export function needsTime(plan: { readonly kind: string } | undefined): boolean {
  return plan !== undefined && plan.kind !== 'count';
}

/** The plan of a thread that reduces a share of a run's points. It lets no window go. */
export function planShare(plan: HullPlan): HullPlan {
  const windows = plan.windows && { ...plan.windows, keep: Number.POSITIVE_INFINITY, room: undefined };
  return { ...plan, windows };
}
