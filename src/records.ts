import type { Key } from './batch.ts';
import type { Point } from './geometry/points.ts';

/** What every record of a hull says. */
export interface HullFields {
  /** How many points were accepted. */
  count: number;
  /** The corners, counter-clockwise from the least in x (then y). */
  hull: Point[];
  area: number;
  perimeter: number;
}

/** The hull of all the points of a key so far. */
export interface RunningRecord extends HullFields {
  type: 'running';
  key?: Key;
  /** On the last record of each key, once the input has ended. */
  final?: true;
}

export type OutputRecord = RunningRecord;
