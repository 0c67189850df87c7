// Reading our own records back.

import { DataError, quote } from '../base/errors.ts';
import { toPositions, WHOLE_GLOBE } from '../geometry/globe/positions.ts';
import { toCoordinates } from '../geometry/points.ts';
import { globeHull } from '../hull/globe-hull.ts';
import { asHull } from '../hull/plane-hull.ts';
import type { Summary } from '../hull/summary.ts';
import type { Key } from './key.ts';
import type { Span } from './records.ts';

/** A running or window record that was read and checked. */
export interface StoredRecord {
  readonly key: Key | undefined;
  /** Only a window has these two. */
  readonly span: Span | undefined;
  readonly revision: number | undefined;
  readonly replaces: readonly string[];
  readonly percent: number | undefined;
  readonly hasOrigins: boolean;
  readonly final: boolean;
  readonly geo: boolean;
  readonly axes: [x: string, y: string] | undefined;
  readonly summary: Summary;
}

const OTHER_TYPES: readonly unknown[] = ['trailing', 'alert', 'check', 'slope', 'bisect', 'overlap'];

/** True for a record of ours of any type, or a feature of one. A drawn feature may have a `type` among its properties too. */
export function isOurs(value: unknown): boolean {
  const { type, properties } = Object(value);
  const { type: inner, hull, point, count } = Object(properties);
  const own = type === 'Feature' && (hull ?? point ?? count) !== undefined ? inner : type;
  return own === 'running' || own === 'window' || OTHER_TYPES.includes(own);
}

/**
 * Checks a parsed record, or a GeoJSON feature of one. It gives nothing for a record of ours that is of another type.
 *
 * @throws DataError that says what is wrong with it.
 */
export function toStoredRecord(value: unknown): StoredRecord | undefined {
  const outer: Record<string, unknown> = Object(value);
  const record: Record<string, unknown> = outer.type === 'Feature' ? Object(outer.properties) : outer;
  if (OTHER_TYPES.includes(record.type)) return undefined;
  if (record.type !== 'running' && record.type !== 'window') {
    throw new DataError('it is not a hull record; expected the NDJSON or GeoJSON that hullstream writes');
  }
  const field = <Value>(name: string, fits: (value: unknown) => boolean, expected: string): Value => {
    if (fits(record[name])) return record[name] as Value;
    throw new DataError(
      `its ${name} is ${record[name] === undefined ? 'missing' : quote(record[name])}; expected ${expected}`,
    );
  };
  const boundary = (name: string): string | number =>
    field(name, (value) => isCount(value) || isTime(value), 'an ISO 8601 time or a position');
  const windowed = record.type === 'window';
  const geo = record.geo === true;
  return {
    key:
      field('key', (key) => key == null || [key].flat().every((part) => typeof part === 'string'), 'text') ?? undefined,
    span: windowed ? { start: boundary('start'), end: boundary('end') } : undefined,
    revision: windowed ? (field<number>('revision', (n) => n == null || isCount(n), 'a whole number') ?? 0) : undefined,
    replaces:
      field<string[]>('replaces', (all) => all == null || (Array.isArray(all) && all.every(isTime)), 'times') ?? [],
    percent: field<number>('percent', (n) => n == null || typeof n === 'number', 'a number') ?? undefined,
    hasOrigins: record.origins != null,
    final: record.final === true,
    geo,
    axes: isPairOfNames(record.axes) ? record.axes : undefined,
    summary: {
      hull:
        geo && record.wholeGlobe === true
          ? WHOLE_GLOBE
          : readHull(field('hull', Array.isArray, 'a list of points'), geo),
      count: field('count', isCount, 'a whole number'),
      slack: field<number>('tolerance', (n) => n == null || (typeof n === 'number' && n >= 0), 'a distance') ?? 0,
    },
  };
}

/** @throws DataError for a percent hull, since what it would keep of all the points does not follow from the parts. */
export function checkMergeable({ percent }: StoredRecord): void {
  if (percent === undefined) return;
  throw new DataError(
    'it is a percent hull, and those cannot be merged; give all the points to one run with { percent }',
  );
}

function readHull(points: number[][], geo: boolean): Float64Array {
  try {
    return geo ? globeHull(toPositions(points)) : asHull(toCoordinates(points));
  } catch (error) {
    throw new DataError(`in its hull, ${(error as Error).message}`);
  }
}

function isPairOfNames(value: unknown): value is [string, string] {
  return Array.isArray(value) && value.length === 2 && value.every((name) => typeof name === 'string');
}

function isCount(value: unknown): boolean {
  return Number.isSafeInteger(value) && Number(value) >= 0;
}

function isTime(value: unknown): boolean {
  return typeof value === 'string' && !Number.isNaN(Date.parse(value));
}
