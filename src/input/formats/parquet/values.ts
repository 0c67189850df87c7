// Parquet's logical types (LogicalTypes.md of its specification) as values that fields can be read from.

import type { ColumnMetaData, DecodedArray } from 'hyparquet';
import type { ColumnDecoder } from 'hyparquet/src/types.js';
import { DAY } from '../../../base/options.ts';
import { decodeText } from '../../text.ts';
import { compressors, convert, DEFAULT_PARSERS, wkbToGeojson } from './library.ts';
import type { Column } from './schema.ts';

export type Values = Float64Array | readonly unknown[];

const PER_MILLISECOND = { MILLIS: 1, MICROS: 1000, NANOS: 1_000_000 };

const PARSERS: ColumnDecoder['parsers'] = {
  ...DEFAULT_PARSERS,
  timestampFromNanoseconds: (nanoseconds) => Number(nanoseconds / 1_000_000n),
  dateFromDays: (days) => isoOf(days * DAY).slice(0, 10),
  stringFromBytes: (bytes) => decodeText(bytes),
};

export function decoderOf(
  { element, schemaPath }: Column,
  { type, codec, path_in_schema }: ColumnMetaData,
): ColumnDecoder {
  return { pathInSchema: path_in_schema, type, element, schemaPath, codec, parsers: PARSERS, compressors };
}

/** Present for a column of timestamps, whose values are then milliseconds. A local one names no zone. */
export function timestampsOf({ element }: Column): { local: boolean; perMillisecond: number } | undefined {
  const { logical_type: logical, converted_type: converted, type } = element;
  if (logical?.type === 'TIMESTAMP')
    return { local: !logical.isAdjustedToUTC, perMillisecond: PER_MILLISECOND[logical.unit] };
  if (converted === 'TIMESTAMP_MICROS') return { local: false, perMillisecond: 1000 };
  return converted === 'TIMESTAMP_MILLIS' || type === 'INT96' ? { local: false, perMillisecond: 1 } : undefined;
}

export function isoOf(time: number): string {
  return Math.abs(time) < 8e15 ? new Date(time).toISOString() : '';
}

export function toValues(raw: DecodedArray, column: Column, decoder: ColumnDecoder): Values {
  const { logical_type: logical, converted_type: converted } = column.element;
  const timestamps = timestampsOf(column);
  if (column.isWkb) return Array.from(raw as Uint8Array[], readWkb);
  if (timestamps && raw instanceof BigInt64Array) return toMilliseconds(raw, timestamps.perMillisecond);
  const clockUnit =
    logical?.type === 'TIME'
      ? logical.unit
      : ({ TIME_MILLIS: 'MILLIS', TIME_MICROS: 'MICROS' } as const)[converted as 'TIME_MILLIS'];
  if (clockUnit)
    return Array.from(raw as ArrayLike<number>, (value) =>
      isoOf(Number(value) / PER_MILLISECOND[clockUnit]).slice(11, 23),
    );
  const values = convert(raw, decoder);
  if (values instanceof Float64Array || Array.isArray(values)) return values;
  if (!(values instanceof BigInt64Array || values instanceof BigUint64Array)) return new Float64Array(values);
  const numbers = toDoubles(values);
  // An id or a time in nanoseconds must keep its last digits.
  return numbers.every(Number.isSafeInteger) ? numbers : Array.from(values as ArrayLike<bigint>);
}

/** Without a `bigint` for each value, which would take most of a run. */
function toDoubles(values: BigInt64Array | BigUint64Array): Float64Array {
  const halves = new (values instanceof BigInt64Array ? Int32Array : Uint32Array)(
    values.buffer as ArrayBuffer,
    values.byteOffset,
    2 * values.length,
  );
  const numbers = new Float64Array(values.length);
  for (let i = 0; i < numbers.length; i++) numbers[i] = halves[2 * i + 1] * 2 ** 32 + (halves[2 * i] >>> 0);
  return numbers;
}

function toMilliseconds(values: BigInt64Array, perMillisecond: number): Float64Array {
  const halves = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  const times = new Float64Array(values.length);
  for (let i = 0; i < times.length; i++) {
    // Long division in two steps, each of which is exact.
    const high = Math.floor(halves[2 * i + 1] / perMillisecond);
    const rest = (halves[2 * i + 1] - high * perMillisecond) * 2 ** 32 + (halves[2 * i] >>> 0);
    times[i] = high * 2 ** 32 + Math.floor(rest / perMillisecond);
  }
  return times;
}

/** WKB writes an empty point as one whose coordinates are NaN. */
function readWkb(bytes: Uint8Array): unknown {
  const geometry = wkbToGeojson({ view: new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength), offset: 0 });
  return geometry.type === 'Point' && geometry.coordinates.every(Number.isNaN) ? null : geometry;
}
