// What a table shows of a value.
import { escapeControls } from '../../base/errors.ts';
import type { Key } from '../../model/key.ts';
import type { CommandRecord, CornerOrigin } from '../../model/records.ts';
import type { Column } from '../columns.ts';
import { areaText, keyText, lengthText, short } from '../labels.ts';

/** Numbers are aligned on the right, with their units in a line after them. */
export interface Cell {
  readonly text: string;
  readonly isNumber?: boolean;
  readonly unit?: string;
  /** A time is written only once it is known how much of the clock its column needs. */
  readonly instant?: number;
}

const AREAS = /^(rectangle\.)?area$/;
const LENGTHS = /^(perimeter|tolerance|diameter|width|circle\.radius|(worst\.)?distance)$/;
const COUNTS = /^(count|kept|outside|area_ha|area_km2)$/;
const TIMES = /^(start|end|time|origins\.\d+\.time)$/;

/** A degree to seven digits is good to about ten metres. */
const COORDINATE_DIGITS = 7;

export function cellOf({ name, isKey, valueIn }: Column, record: CommandRecord): Cell {
  const value = valueIn(record);
  if (value == null) return { text: '' };
  if (isKey || /^key$|^keys\.\d$/.test(name)) return { text: escapeControls(keyText(value as Key)) };
  if (typeof value === 'number') return numberCell(name, value, 'geo' in record && record.geo === true);
  if (typeof value === 'string' && TIMES.test(name)) return { text: '', instant: Date.parse(value) };
  return { text: escapeControls(name === 'origins' ? originsText(value as CornerOrigin[]) : plainText(value)) };
}

function numberCell(name: string, value: number, geo: boolean): Cell {
  const [text, unit] = numberText(name, value, geo).split(' ');
  const isSize = AREAS.test(name) || LENGTHS.test(name);
  return { text: isSize ? withZeros(text) : text, unit, isNumber: true };
}

/** 13.0 beside 12.7 shows that both have three digits. */
function withZeros(text: string): string {
  return Number(text) > 0 && Number(text) < 100 ? Number(text).toPrecision(3) : text;
}

function numberText(name: string, value: number, geo: boolean): string {
  if (AREAS.test(name)) return areaText(value, geo);
  if (LENGTHS.test(name)) return lengthText(value, geo);
  if (name.startsWith('shares.')) return `${withZeros(short(100 * value))}%`;
  return COUNTS.test(name) ? short(value) : plainText(value);
}

function plainText(value: unknown): string {
  if (typeof value === 'number')
    return `${Math.abs(value) < 10 ** COORDINATE_DIGITS ? Number(value.toPrecision(COORDINATE_DIGITS)) : Math.round(value)}`;
  if (!Array.isArray(value)) return typeof value === 'object' ? JSON.stringify(value) : String(value);
  return value.map((part) => (Array.isArray(part) ? `(${plainText(part)})` : plainText(part))).join(', ');
}

/** Such as `a.csv:4,7-12,30 b.csv:2`. */
function originsText(origins: readonly CornerOrigin[]): string {
  const lines = new Map<string, number[]>();
  for (const { input, line } of origins) if (!lines.get(input)?.push(line)) lines.set(input, [line]);
  return Array.from(lines, ([input, own]) => `${input}:${rangesText(own)}`).join(' ');
}

function rangesText(lines: readonly number[]): string {
  const ranges: [first: number, last: number][] = [];
  for (const line of lines.toSorted((a, b) => a - b)) {
    const range = ranges.at(-1);
    if (range && line <= range[1] + 1) range[1] = line;
    else ranges.push([line, line]);
  }
  return ranges.map(([first, last]) => (first === last ? first : `${first}-${last}`)).join();
}
