import { quote, UsageError } from '../base/errors.ts';
import { DAY, type Duration, duration, wholeNumber } from '../base/options.ts';
import { TimeZone } from '../base/time-zone.ts';
import { type Calendar, FIRST_MONDAY } from './calendar.ts';
import { checkCombination, isCount } from './given.ts';

export interface WindowOptions {
  /** A number of points, or a duration as text, such as `'5m'`. It may also be weeks, months or years: `'1w'`, `'3mo'`, `'1y'`. */
  window?: number | string;
  /** How far apart windows start, in the same terms. Default: the window, so that they do not overlap. */
  step?: number | string;
  /** The IANA time zone by whose clock windows start, if they divide a day or are whole days, weeks, months or years. Default UTC. */
  tz?: string;
  /** Makes sessions, each of which ends at a silence longer than this. */
  gap?: Duration;
  /** How long after its end a window waits before it is first written. Default 0. */
  lateness?: Duration;
  /**
   * The most windows that are held for late points, over all keys. Left out, all are held for stored input and with
   * `emit: 'final'`, and otherwise 100,000.
   */
  keepWindows?: number;
}

/** The options, checked. Lengths are in milliseconds, in points or in the calendar's units, and a session's `size` is its gap. */
export interface WindowPlan {
  readonly kind: 'count' | 'time' | 'session';
  readonly size: number;
  readonly step: number;
  readonly calendar?: Calendar;
  readonly lateness: number;
  readonly keep: number;
  /** When `keep` limits only what a state holds, and not the run. */
  readonly keepsAll: 'always' | 'of stored input' | 'never';
  /** Present if they are the same in any order of points. Past so many windows, further points may then wait in a spool. */
  readonly room?: number;
}

export const USUAL_KEEP = 100_000;

/** Gives no plan if the options ask for no windows. */
export function planWindows(options: WindowOptions & { emit?: unknown }): WindowPlan | undefined {
  checkCombination(options, ['Windows']);
  const { window, step = window, gap, tz } = options;
  const keep = wholeNumber('keepWindows', options.keepWindows ?? USUAL_KEEP, 1);
  const keepsAll =
    options.keepWindows !== undefined ? 'never' : options.emit === 'final' ? 'always' : 'of stored input';
  const lateness = duration('lateness', options.lateness ?? 0, 0);
  const zone = tz === undefined ? undefined : new TimeZone('tz', tz).name;

  if (gap !== undefined) return { kind: 'session', size: duration('gap', gap), step: 0, lateness, keep, keepsAll };
  if (window === undefined || step === undefined) return undefined;
  if (options.lateness !== undefined && isCount(window)) {
    throw new UsageError('{ lateness } needs { gap }, or a { window } that is a duration such as 5m');
  }

  if (isCount(window) !== isCount(step)) {
    throw new UsageError('{ window } and { step } must both be durations, or both be numbers of points');
  }
  const plain = (): Lengths => ({ size: length('window', window), step: length('step', step) });
  const lengths = calendarLengths(window, step, zone) ?? (isCount(window) ? plain() : byClock(plain(), zone));
  if (lengths.step > lengths.size)
    throw new UsageError('{ step } is longer than { window }, which would leave points out');
  const overlap = Math.ceil(lengths.size / lengths.step);
  if (overlap > keep) {
    throw new UsageError(`each point would be in ${overlap} windows; lengthen { step }, or raise { keepWindows }`);
  }
  return { kind: isCount(window) ? 'count' : 'time', ...lengths, lateness, keep, keepsAll };
}

type Lengths = Pick<WindowPlan, 'size' | 'step' | 'calendar'>;

/** The offset of every zone is a multiple of this, and so its clock has such edges where UTC has. */
const QUARTER_HOUR = 900_000;

/** Windows whose step divides a day start by the zone's clock. They are then counted in parts of which both lengths are made. */
function byClock({ size, step }: Lengths, zone = 'UTC'): Lengths {
  if (zone === 'UTC' || DAY % step !== 0 || QUARTER_HOUR % step === 0) return { size, step };
  const part = greatestDivisor(size, step);
  return { size: size / part, step: step / part, calendar: { unit: part, origin: 0, zone } };
}

function greatestDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestDivisor(b, a % b);
}

/** In points or in milliseconds. */
export function length(option: string, value: number | string): number {
  return isCount(value) ? wholeNumber(option, Number(value), 1) : duration(option, value);
}

const CALENDAR_UNITS = {
  d: { unit: 'day', times: 1, most: 365_000 },
  w: { unit: 'day', times: 7, most: 52_000 },
  mo: { unit: 'month', times: 1, most: 12_000 },
  y: { unit: 'month', times: 12, most: 1000 },
} as const;

type CalendarLength = [number: number, suffix: keyof typeof CALENDAR_UNITS];

function inCalendarUnits(value: number | string | undefined): CalendarLength | undefined {
  const parts = /^(\d+)(?:\.0*)? ?(d|w|mo|y)$/.exec(String(value));
  return parts ? [Number(parts[1]), parts[2] as CalendarLength[1]] : undefined;
}

/** Gives nothing where milliseconds since 1970 do as well. */
function calendarLengths(window: number | string, step: number | string, zone = 'UTC'): Lengths | undefined {
  const [sizeGiven, stepGiven] = [inCalendarUnits(window), inCalendarUnits(step)];
  const unit = sizeGiven && CALENDAR_UNITS[sizeGiven[1]].unit;
  if (!unit || !stepGiven || CALENDAR_UNITS[stepGiven[1]].unit !== unit) {
    if (![window, step].some((value) => /\d ?(mo|y)$/.test(String(value))) && !/\d ?w$/.test(String(step)))
      return undefined;
    const given = window === step ? quote(window) : `${quote(window)} and ${quote(step)}`;
    throw new UsageError(
      `{ window } and { step } take whole days and weeks, or else whole months and years, as in 3mo and 1mo; not ${given}`,
    );
  }
  const inUnits = (option: string, [number, suffix]: CalendarLength): number =>
    wholeNumber(option, number, 1, CALENDAR_UNITS[suffix].most) * CALENDAR_UNITS[suffix].times;
  const lengths = { size: inUnits('window', sizeGiven), step: inUnits('step', stepGiven) };
  const weekly = (sizeGiven[1] === 'w' || stepGiven[1] === 'w') && lengths.step % 7 === 0;
  if (unit === 'day' && !weekly && zone === 'UTC') return undefined;
  return { ...lengths, calendar: { unit, origin: weekly ? FIRST_MONDAY : 0, zone } };
}
