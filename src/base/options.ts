import { list, quote, UsageError } from './errors.ts';

/** Milliseconds, or a number with `ms`, `s`, `m`, `h` or `d`, such as `'1.5h'`. */
export type Duration = number | string;

const MILLISECONDS: Readonly<Record<string, number>> = { ms: 1, s: 1e3, m: 6e4, h: 3.6e6, d: 8.64e7 };

/** A thousand years, which keeps every window's end within the range of a date. */
const LONGEST = 3.2e13;

/** Reads a duration as whole milliseconds. */
export function duration(flag: string, value: Duration, least = 1): number {
  const parts = /^(\d+\.?\d*|\.\d+) ?(ms|s|m|h|d)$/.exec(String(value));
  const exact = parts ? Number(parts[1]) * MILLISECONDS[parts[2]] : value === '0' ? 0 : value;
  if (typeof exact !== 'number') {
    throw new UsageError(`${flag} takes a duration such as 500ms, 30s, 5m, 1h or 7d, not ${quote(value)}`);
  }
  const whole = Math.round(exact);
  if (Math.abs(whole - exact) < 1e-3 && whole >= least && whole <= LONGEST) return whole;
  throw new UsageError(`${flag} takes whole milliseconds from ${least}ms to a thousand years, not ${quote(value)}`);
}

export function wholeNumber(flag: string, value: number, least: number, most = Number.MAX_SAFE_INTEGER): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  const range = most === Number.MAX_SAFE_INTEGER ? `from ${least} up` : `from ${least} to ${most}`;
  throw new UsageError(`${flag} takes a whole number ${range}, not ${quote(value)}`);
}

export function nonNegative(flag: string, value: number): number {
  if (Number.isFinite(value) && value >= 0) return value;
  throw new UsageError(`${flag} takes a number from 0 up, not ${quote(value)}`);
}

export function oneOf<Name extends string>(flag: string, value: string, names: readonly Name[]): Name {
  const found = names.find((name) => name === value);
  if (found !== undefined) return found;
  throw new UsageError(`${flag} takes one of ${list(names)}, not ${quote(value)}`);
}

/** The names of a table's rows, in order. */
export function namesOf<Name extends string>(table: Readonly<Record<Name, unknown>>): Name[] {
  return Object.keys(table) as Name[];
}

/** Reads an option that holds several names, as an array or separated by commas. */
export function several(value: string | readonly string[] | undefined): string[] {
  return typeof value === 'string' ? value.split(',').map((name) => name.trim()) : [...(value ?? [])];
}
