// Records as the bytes that `toJson` would give. Most of a record is its corners, and those go straight into the buffer.
import { toJson } from '../base/json.ts';
import type { TextBuffer } from './text-buffer.ts';

const COMMA = 44;
const COLON = 58;
const OPEN_LIST = 91;
const CLOSE_LIST = 93;
const OPEN_OBJECT = 123;
const CLOSE_OBJECT = 125;

export function writeJson(record: object, out: TextBuffer): void {
  const start = out.length;
  if (Object.getPrototypeOf(record) === Object.prototype && writeFields(record as Record<string, unknown>, out)) return;
  out.length = start;
  out.text(toJson(record));
}

/** Gives up on a record to which a program has added what JSON has rules of its own for. */
function writeFields(record: Record<string, unknown>, out: TextBuffer): boolean {
  let separator = OPEN_OBJECT;
  for (const name in record) {
    const value = record[name];
    if (value === undefined) continue;
    out.byte(separator);
    separator = COMMA;
    if (!out.plainString(name)) return false;
    out.byte(COLON);
    if (!writeValue(value, out)) return false;
  }
  out.byte(CLOSE_OBJECT);
  return separator === COMMA;
}

function writeValue(value: unknown, out: TextBuffer): boolean {
  if (typeof value === 'string') {
    if (!out.plainString(value)) out.text(toJson(value));
  } else if (typeof value === 'number') out.number(value);
  else if (typeof value === 'boolean') out.text(value ? 'true' : 'false');
  else if (typeof value !== 'object' || (value !== null && 'toJSON' in value)) return false;
  else if (isPair(value)) writePair(value, out);
  else if (!(Array.isArray(value) && writePoints(value, out))) out.text(toJson(value));
  return true;
}

/** Writes nothing, and gives false, unless it is a list of pairs of numbers. */
function writePoints(points: readonly unknown[], out: TextBuffer): boolean {
  const start = out.length;
  for (let i = 0; i < points.length; i++) {
    const point = points[i];
    if (!isPair(point)) {
      out.length = start;
      return false;
    }
    out.point(i === 0 ? OPEN_LIST : COMMA, point[0], point[1]);
  }
  if (points.length > 0) out.byte(CLOSE_LIST);
  return points.length > 0;
}

function isPair(value: unknown): value is [number, number] {
  return Array.isArray(value) && value.length === 2 && typeof value[0] === 'number' && typeof value[1] === 'number';
}

function writePair([x, y]: [number, number], out: TextBuffer): void {
  out.byte(OPEN_LIST);
  out.number(x);
  out.byte(COMMA);
  out.number(y);
  out.byte(CLOSE_LIST);
}
