import { DAY } from '../base/options.ts';
import { TimeZone } from '../base/time-zone.ts';

/** Units of time that need not be equally long. Weeks are counted in days, and years in months. */
export interface Calendar {
  /** A number is a part of a day, in milliseconds by the zone's clock. */
  readonly unit: 'day' | 'month' | number;
  /** The number of the unit, from 1 January 1970, at which the count starts. For weeks that is the first Monday. */
  readonly origin: number;
  /** Whose midnights are the edges. */
  readonly zone: string;
}

export const FIRST_MONDAY = 4;

/** Counts time in the units in which the size and the step of windows are given. */
export interface Scale {
  /** The milliseconds in a unit: at most about so many. */
  readonly length: number;
  /** The unit that holds a time. */
  unitOf(time: number): number;
  startOf(unit: number): number;
}

/** For milliseconds, and for the positions of points. */
const EVEN: Scale = { length: 1, unitOf: (time) => time, startOf: (unit) => unit };

export function scaleOf(calendar: Calendar | undefined): Scale {
  if (!calendar) return EVEN;
  const { unit, origin } = calendar;
  const zone = calendar.zone === 'UTC' ? undefined : new TimeZone('tz', calendar.zone);
  if (typeof unit === 'number') return zone ? partsOfDays(unit, zone) : EVEN;
  const startOf = remembering((number: number): number => {
    const midnight = unit === 'day' ? (origin + number) * DAY : Date.UTC(1970, origin + number);
    return zone?.toInstant(midnight) ?? midnight;
  });
  const average = unit === 'day' ? DAY : (365.2425 * DAY) / 12;
  // A time is most often in the unit that was last found for its quarter of a unit.
  const seen = new Float64Array(4 * REMEMBERED);
  const unitOf = (time: number): number => {
    const at = 4 * (Math.floor(time / (average / 4)) & (REMEMBERED - 1));
    if (time >= seen[at] && time < seen[at + 1]) return seen[at + 2];
    const number = search(time);
    seen[at] = startOf(number);
    seen[at + 1] = startOf(number + 1);
    seen[at + 2] = number;
    return number;
  };
  const search = (time: number): number => {
    let number = Math.floor(time / average) - origin;
    while (startOf(number) > time) number--;
    while (startOf(number + 1) <= time) number++;
    return number;
  };
  return { length: unit === 'day' ? DAY : 31 * DAY, unitOf, startOf };
}

const HOUR = 3_600_000;

/** Where the clocks change, a long part is an hour shorter or longer. Parts of an hour just go on, so that each keeps its length. */
function partsOfDays(length: number, zone: TimeZone): Scale {
  const goesOn = HOUR % length === 0;
  const shiftAt = (time: number): number => (goesOn ? (zone.offsetNear(time) + DAY) % length : zone.offsetNear(time));
  const startOf = remembering((number) =>
    goesOn ? number * length - shiftAt(number * length) : zone.firstInstantFrom(number * length),
  );
  const unitOf = (time: number): number => {
    let number = Math.floor((time + shiftAt(time)) / length);
    while (startOf(number) > time) number--;
    while (startOf(number + 1) <= time) number++;
    return number;
  };
  return { length, unitOf, startOf };
}

const REMEMBERED = 2 ** 13;

/** Rows in no order of time ask for the same edges again and again. Each whole number has one place, which it shares with far ones. */
function remembering(find: (number: number) => number): (number: number) => number {
  const numbers = new Float64Array(REMEMBERED).fill(Number.NaN);
  const values = new Float64Array(REMEMBERED);
  return (number) => {
    const place = number & (REMEMBERED - 1);
    if (numbers[place] !== number) [numbers[place], values[place]] = [number, find(number)];
    return values[place];
  };
}
