import { quote, UsageError } from '../../base/errors.ts';
import type { AssumedZone } from './assumed-zone.ts';
import { type DateOrder, orderOf, readDate } from './dates.ts';
import { hasTwoReadings, plainNumber, readNumber } from './numbers.ts';

/** One `--where`. It compares numbers if its value is a number, times if it orders by a date, and otherwise texts. */
export interface Condition {
  readonly field: string;
  readonly numeric: boolean;
  /** Why a record that fails is skipped. */
  readonly cause: string;
  /** Takes a number (NaN for none) or a text ('' for none), as `numeric` says. */
  holds(value: number | string): boolean;
}

type Comparison = (a: number | string, b: number | string) => boolean;

const COMPARISONS: Readonly<Record<string, Comparison>> = {
  '=': (a, b) => a === b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a !== '' && a < b,
  '<=': (a, b) => a !== '' && a <= b,
  '>': (a, b) => a !== '' && a > b,
  '>=': (a, b) => a !== '' && a >= b,
};

export function parseCondition(text: string, dateOrder?: DateOrder, zone?: AssumedZone): Condition {
  const parts = /^([^=!<>]+)(==|!=|<=|>=|=|<|>)(?![=<>])(.*)$/s.exec(text);
  if (!parts || parts[1].trim() === '') {
    throw new UsageError(`{ where } takes FIELD OP VALUE, where OP is one of = != < <= > >=, not ${quote(text)}`);
  }
  const compare = COMPARISONS[parts[2]];
  const written = parts[3].trim();
  const ordering = /[<>]/.test(parts[2]);
  const common = { field: parts[1].trim(), cause: `it fails { where } ${quote(text)}` };

  // 007 and a 64-bit id are names, which lose their meaning as doubles.
  const isName = !ordering && /^(0\d+|\d{16,})$/.test(written);
  const number = isName ? Number.NaN : ordering ? readNumber(written, {}) : plainNumber(written);
  if (!Number.isNaN(number)) return { ...common, numeric: true, holds: (value) => compare(value, number) };
  if (/^(true|false)$/i.test(written)) {
    const truth = written.toLowerCase();
    return { ...common, numeric: false, holds: (value) => compare(String(value).toLowerCase(), truth) };
  }
  const unquoted = written.replace(/^(["'])(.*)\1$/s, '$2');
  const order = dateOrder ?? orderOf(unquoted);
  const time = ordering ? timeOf(unquoted, order, zone) : Number.NaN;
  if (!Number.isNaN(time))
    return { ...common, numeric: false, holds: (value) => compare(timeOf(`${value}`, order, zone), time) };
  if (ordering && (hasTwoReadings(written) || /^\S+\s+(and|or|&&|\|\|)\s/i.test(written))) {
    throw new UsageError(
      `{ where } cannot compare with ${quote(written)}; give one plain value, and repeat { where } for more`,
    );
  }
  return { ...common, numeric: false, holds: (value) => compare(value, unquoted) };
}

function timeOf(text: string, given: ReturnType<typeof orderOf>, zone: AssumedZone | undefined): number {
  const order = given ?? orderOf(text);
  if (order !== 'either') return readDate(text, order, zone);
  throw new UsageError(`for { where }, ${quote(text)} may be day or month first; give { dateOrder } dmy or mdy`);
}
