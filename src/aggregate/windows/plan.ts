import { UsageError } from '../../base/errors.ts';
import { type Duration, duration, wholeNumber } from '../../base/options.ts';

export interface WindowOptions {
  /** A number of points, or a duration as text, such as `'5m'`. */
  window?: number | string;
  /** How far apart windows start, in the same terms. Default: the window, so that they do not overlap. */
  step?: number | string;
  /** Makes sessions, each of which ends at a silence longer than this. */
  gap?: Duration;
  /** How long after its end a window waits before it is first written. Default 0. */
  lateness?: Duration;
  /** The most windows that are held for late points, over all keys. Default 100,000. */
  keepWindows?: number;
}

/** The options, checked. Lengths are in milliseconds or in points, and a session's `size` is its gap. */
export interface WindowPlan {
  readonly kind: 'count' | 'time' | 'session';
  readonly size: number;
  readonly step: number;
  readonly lateness: number;
  readonly keep: number;
}

/** Gives no plan if the options ask for no windows. */
export function planWindows(options: WindowOptions): WindowPlan | undefined {
  const { window, step = window, gap } = options;
  const keep = wholeNumber('keepWindows', options.keepWindows ?? 100_000, 1);
  const lateness = duration('lateness', options.lateness ?? 0, 0);
  if (window !== undefined && gap !== undefined) throw new UsageError('give { window } or { gap }, not both');
  if (window === undefined && step !== undefined) throw new UsageError('{ step } needs { window }');
  if (gap !== undefined) return { kind: 'session', size: duration('gap', gap), step: 0, lateness, keep };
  if (options.lateness !== undefined && (window === undefined || isCount(window))) {
    throw new UsageError('{ lateness } needs { gap }, or a { window } that is a duration such as 5m');
  }
  if (window === undefined || step === undefined) return undefined;

  if (isCount(window) !== isCount(step)) {
    throw new UsageError('{ window } and { step } must both be durations, or both be numbers of points');
  }
  const length = (flag: string, value: number | string): number =>
    isCount(value) ? wholeNumber(flag, Number(value), 1) : duration(flag, value);
  const plan = { size: length('window', window), step: length('step', step), lateness, keep };
  if (plan.step > plan.size) throw new UsageError('{ step } is longer than { window }, which would leave points out');
  const overlap = Math.ceil(plan.size / plan.step);
  if (overlap > keep) {
    throw new UsageError(`each point would be in ${overlap} windows; lengthen { step }, or raise { keepWindows }`);
  }
  return { kind: isCount(window) ? 'count' : 'time', ...plan };
}

function isCount(value: number | string): boolean {
  return !Number.isNaN(Number(value));
}

export function needsTime(plan: WindowPlan | undefined): boolean {
  return plan !== undefined && plan.kind !== 'count';
}

/** Where the time comes from, if these options need one. */
export function timeOption(options: WindowOptions & { time?: string | true }): string | true | undefined {
  return needsTime(planWindows(options)) ? (options.time ?? true) : undefined;
}

/** A window's start or end as records give it. */
export function boundary({ kind }: WindowPlan, position: number): string | number {
  return kind === 'count' ? position : new Date(position).toISOString();
}
