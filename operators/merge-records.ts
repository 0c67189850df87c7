import { filter, map, type OperatorFunction } from 'rxjs';
import { placed } from '../src/base/errors.ts';
import { Merger } from '../src/engine/records/merger.ts';
import type { GeoJson } from '../src/model/features.ts';
import { checkMergeable, type StoredRecord, toStoredRecord } from '../src/model/hull-records.ts';
import type { HullRecord, OutputRecord } from '../src/model/records.ts';
import { createRun } from '../src/model/run.ts';
import type { Reporting } from '../src/model/stats.ts';
import type { DescribeOptions } from '../src/plan/plan.ts';
import { drive } from './drive.ts';
import type { Spelt } from './option-types.ts';

/** The options of `mergeRecords`. */
export interface MergeOptions extends DescribeOptions, Reporting {}

/**
 * Combines the running and window records of runs that follow each other, or their features, as `hullstream merge` does. When
 * the source completes, it gives one record for each key and window.
 *
 * @example
 * concat(of([0, 0], [4, 0]).pipe(runningHull()), of([0, 3]).pipe(runningHull())).pipe(mergeRecords());
 * // { type: 'running', count: 3, hull: [[0, 0], [4, 0], [0, 3]], area: 6, perimeter: 12, final: true }
 */
export function mergeRecords<Text extends string = string>(
  options?: Spelt<MergeOptions, Text>,
): OperatorFunction<OutputRecord | GeoJson, HullRecord>;
export function mergeRecords(options: MergeOptions = {}): OperatorFunction<unknown, HullRecord> {
  return (source) =>
    source.pipe(
      map(checked),
      filter((record) => record !== undefined),
      drive<StoredRecord, HullRecord>((write) => new Merger(options, createRun(options), write)),
    );
}

function checked(value: unknown, index: number): StoredRecord | undefined {
  try {
    const record = toStoredRecord(value);
    if (record) checkMergeable(record);
    return record;
  } catch (error) {
    throw placed(`record ${index}`, error);
  }
}
