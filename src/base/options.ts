import { list, quote, UsageError } from './errors.ts';

/** Milliseconds, or a number with `ms`, `s`, `m`, `h`, `d` or `w`, such as `'1.5h'`. */
export type Duration = number | string;

export const DAY = 86_400_000;

const MILLISECONDS: Readonly<Record<string, number>> = { ms: 1, s: 1e3, m: 6e4, h: 3.6e6, d: DAY, w: 7 * DAY };

/** A thousand years, which keeps every window's end within the range of a date. */
const LONGEST = 3.2e13;

/** What a message is about: an option by its name, or an argument by a phrase such as "the shape". */
function subject(option: string): string {
  return option.includes(' ') ? option : `{ ${option} }`;
}

/** Reads a duration as whole milliseconds. */
export function duration(option: string, value: Duration, least = 1): number {
  const parts = /^(\d+\.?\d*|\.\d+) ?(ms|s|m|h|d|w)$/.exec(String(value));
  const exact = parts ? Number(parts[1]) * MILLISECONDS[parts[2]] : value === '0' ? 0 : value;
  if (typeof exact !== 'number') {
    throw new UsageError(`${subject(option)} takes a duration such as 500ms, 30s, 5m, 1h or 7d, not ${quote(value)}`);
  }
  const whole = Math.round(exact);
  if (Math.abs(whole - exact) < 1e-3 && whole >= least && whole <= LONGEST) return whole;
  throw new UsageError(
    `${subject(option)} takes whole milliseconds from ${least}ms to a thousand years, not ${quote(value)}`,
  );
}

export function wholeNumber(option: string, value: number, least: number, most = Number.MAX_SAFE_INTEGER): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  const range = most === Number.MAX_SAFE_INTEGER ? `from ${least} up` : `from ${least} to ${most}`;
  throw new UsageError(`${subject(option)} takes a whole number ${range}, not ${quote(value)}`);
}

export function nonNegative(option: string, value: number): number {
  if (Number.isFinite(value) && value >= 0) return value;
  throw new UsageError(`${subject(option)} takes a number from 0 up, not ${quote(value)}`);
}

export function oneOf<Name extends string>(option: string, value: string, names: readonly Name[]): Name {
  const found = names.find((name) => name === value);
  if (found !== undefined) return found;
  throw new UsageError(`${subject(option)} takes one of ${list(names)}, not ${quote(value)}`);
}

/** The names of a table's rows, in order. */
export function namesOf<Name extends string>(table: Readonly<Record<Name, unknown>>): Name[] {
  return Object.keys(table) as Name[];
}

/** Reads an option that holds several names, as an array or separated by commas. */
export function several(value: string | readonly string[] | undefined): string[] {
  return typeof value === 'string' ? value.split(',').map((name) => name.trim()) : [...(value ?? [])];
}
