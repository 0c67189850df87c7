import { quote, UsageError } from '../../base/errors.ts';
import type { AssumedZone } from './assumed-zone.ts';
import { type DateOrder, EITHER_ORDER, orderOf, readDate } from './dates.ts';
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

const COMPARING = /^([^=!<>]+)(==|!=|<=|>=|=|<|>)(?![=<>])(.*)$/s;
const AMONG = /^([^=!<>]+?)\s+in\s+([^=!<>]+)$/is;

/** The conditions of one `where`, whose clauses may be joined by "and". `timeFields` are compared as times by `=` too. */
export function parseConditions(
  text: string,
  dateOrder?: DateOrder,
  zone?: AssumedZone,
  timeFields: readonly string[] = [],
): Condition[] {
  return clausesOf(text).map((clause) => parseAmong(clause) ?? parseComparison(clause, dateOrder, zone, timeFields));
}

/** An "and" that no clause follows is part of a value, as in `band = Rock and Roll`. */
function clausesOf(text: string): string[] {
  const [first, ...rest] = text.split(/(\s+and\s+)/i);
  const clauses = [first];
  for (let i = 0; i < rest.length; i += 2) {
    const [joint, next] = [rest[i], rest[i + 1]];
    if (endsBefore(clauses[clauses.length - 1], next)) clauses.push(next);
    else clauses[clauses.length - 1] += joint + next;
  }
  return clauses;
}

function endsBefore(clause: string, next: string): boolean {
  const value = (COMPARING.exec(clause)?.[3] ?? AMONG.exec(clause)?.[2])?.trim();
  if (value === undefined || /^("[^"]*|'[^']*)$/.test(value)) return false;
  // "War and Peace in Europe" is a title, but no number, truth or quoted text goes on like that.
  return (
    COMPARING.test(next) ||
    (AMONG.test(next) && (/,|\sin\s+[\d"']/i.test(next) || /^([-\d"']|true$|false$)/i.test(value)))
  );
}

function parseAmong(text: string): Condition | undefined {
  const [, field, values] = AMONG.exec(text) ?? [];
  if (field === undefined) return undefined;
  const items =
    values
      .trim()
      .replace(/^\((.*)\)$/s, '$1')
      .match(/\s*("[^"]*"|'[^']*'|[^,]+)/g) ?? [];
  const equals = items.map((item) => parseComparison(`${field}=${item}`));
  const numeric = equals.every((each) => each.numeric);
  const holds = (value: number | string): boolean =>
    equals.some((each) => each.holds(each.numeric && !numeric ? plainNumber(`${value}`) : value));
  return { field: field.trim(), numeric, cause: `it fails { where } ${quote(text)}`, holds };
}

function parseComparison(
  text: string,
  dateOrder?: DateOrder,
  zone?: AssumedZone,
  timeFields: readonly string[] = [],
): Condition {
  const parts = COMPARING.exec(text);
  if (!parts || parts[1].trim() === '') {
    throw new UsageError(`{ where } takes FIELD OP VALUE, where OP is one of = != < <= > >= in, not ${quote(text)}`);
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
  const isOfTime = timeFields.includes(common.field) && unquoted !== '';
  const time = ordering || isOfTime ? timeOf(unquoted, order, zone) : Number.NaN;
  if (!Number.isNaN(time))
    return { ...common, numeric: false, holds: (value) => compare(timeOf(`${value}`, order, zone), time) };
  if (isOfTime)
    throw new UsageError(
      `{ where } cannot compare ${common.field} with ${quote(written)}; give a time such as 2026-03-02T08:00Z`,
    );
  if (ordering && (hasTwoReadings(written) || /^\S+\s+(and|or|&&|\|\|)\s/i.test(written))) {
    throw new UsageError(
      `{ where } cannot compare with ${quote(written)}; give one plain value, and join clauses with "and"`,
    );
  }
  return { ...common, numeric: false, holds: (value) => compare(value, unquoted) };
}

function timeOf(text: string, given: ReturnType<typeof orderOf>, zone: AssumedZone | undefined): number {
  const order = given ?? orderOf(text);
  if (order !== 'either') return readDate(text, order, zone);
  throw new UsageError(`for { where }, ${quote(text)} ${EITHER_ORDER}`);
}
