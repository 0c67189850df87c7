// What a field is, and how its value is taken from a record.

/** One of the records within a record, which a name with a `*` has found. */
export interface Match {
  readonly record: unknown;
  /** What each `*` of the coordinates' name matched. */
  readonly texts: readonly string[];
}

/** The first step from a match to any value of its record. */
export const IN_MATCH = 'record';

/** A member's name or an index. A step that had a `*` depends on the match, and its path starts from that. */
export type Step = string | number | ((match: Match) => string | number);

/** The way from a record to one of its values. A table's row is an array, so a column's path is its index. */
export type Path = readonly Step[];

export interface Field {
  /** As a user would type it: a header, a dotted path, or a column number. */
  readonly name: string;
  readonly path: Path;
  /** For a field of a list's elements, which goes by a short name: its name from the top of the record. */
  readonly fullName?: string;
  /** All that a table says of it, if that is more than its name: a unit from the row below, say. */
  readonly heading?: string;
  /** True if it lies in one particular element of a list. No guess rests on it. */
  readonly inList?: boolean;
}

export function valueAt(record: unknown, path: Path): unknown {
  let value = record;
  for (const step of path) {
    const name = typeof step === 'function' ? step(record as Match) : step;
    if (typeof value !== 'object' || value === null || !Object.hasOwn(value, name)) return undefined;
    value = (value as Record<string | number, unknown>)[name];
  }
  return value;
}

/** The text of a string, number or boolean, and '' for anything else. */
export function textOf(value: unknown): string {
  if (typeof value === 'string') return value;
  if (Number.isNaN(value)) return '';
  return typeof value === 'number' || typeof value === 'boolean' || typeof value === 'bigint' ? `${value}` : '';
}

/** The texts of the fields of a time, joined by spaces. A date without its clock is no time, nor is a clock without its date. */
export function joinedText(values: readonly unknown[]): string {
  const texts = values.map((value) => textOf(value).trim());
  return texts.slice(0, 2).includes('') ? '' : texts.join(' ');
}

/** `a[0]` and `a["0"]` are one place, and a step that had a `*` may lead anywhere. */
export function samePath(a: Path, b: Path): boolean {
  const isSame = (step: Step, i: number): boolean =>
    typeof step === 'function' || typeof b[i] === 'function' || String(step) === String(b[i]);
  return a.length === b.length && a.every(isSame);
}

/** The steps of a dotted name, in which an index may also stand in brackets. */
export function stepsOf(name: string): string[] {
  return name
    .replace(/\[(\d+|\*)\]/g, '.$1')
    .replace(/^\./, '')
    .split('.');
}
