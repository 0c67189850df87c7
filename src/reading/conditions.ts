import { quote, UsageError } from '../errors.ts';
import { plainNumber } from './numbers.ts';

/** One `--where`. It compares numbers if its value is a number, and otherwise texts. */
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

export function parseCondition(text: string): Condition {
  const parts = /^([^=!<>]+)(==|!=|<=|>=|=|<|>)(?![=<>])(.*)$/s.exec(text);
  if (!parts || parts[1].trim() === '') {
    throw new UsageError(`--where takes FIELD OP VALUE, where OP is one of = != < <= > >=, not ${quote(text)}`);
  }
  const compare = COMPARISONS[parts[2]];
  const written = parts[3].trim();
  const common = { field: parts[1].trim(), cause: `it fails --where ${quote(text)}` };

  // 007 and a 64-bit id are names, which lose their meaning as doubles.
  const isName = parts[2].endsWith('=') && !/[<>]/.test(parts[2]) && /^(0\d+|\d{16,})$/.test(written);
  const number = isName ? Number.NaN : plainNumber(written);
  if (!Number.isNaN(number)) return { ...common, numeric: true, holds: (value) => compare(value, number) };
  if (/^(true|false)$/i.test(written)) {
    const truth = written.toLowerCase();
    return { ...common, numeric: false, holds: (value) => compare(String(value).toLowerCase(), truth) };
  }
  const unquoted = written.replace(/^(["'])(.*)\1$/s, '$2');
  return { ...common, numeric: false, holds: (value) => compare(value, unquoted) };
}
