export type { FenceLike } from '../src/areas/areas.ts';
export type { Duration } from '../src/base/options.ts';
export type { FilterOptions } from '../src/hull/filter/extremes.ts';
export type { InputFormat, Skipped } from '../src/input/settings.ts';
export type { AngleUnit } from '../src/input/values/angles.ts';
export type { TimeUnit } from '../src/input/values/epochs.ts';
export type { PointBatch } from '../src/model/batch.ts';
export type { GeoJson } from '../src/model/features.ts';
export type { Key } from '../src/model/key.ts';
export type {
  AlertRecord,
  BisectRecord,
  CheckRecord,
  CornerOrigin,
  HullRecord,
  RunningRecord,
  SlopeRecord,
  TrailingRecord,
  WindowRecord,
} from '../src/model/records.ts';
export type { Points } from './batches.ts';
export { type BisectOptions, bisect } from './bisect.ts';
export { type BufferOptions, bufferPoints } from './buffer-points.ts';
export { type AlertOptions, fenceAlerts } from './fence-alerts.ts';
export type { RunningOptions } from './hull-operator.ts';
export { type MergeOptions, mergeRecords } from './merge-records.ts';
export type { StageOptions } from './one-hull.ts';
export type { DurationText, ItemOf, Keyed, Spelt, WithKey } from './option-types.ts';
export { type ParseOptions, parsePoints } from './parse-points.ts';
export { runningHull } from './running-hull.ts';
export { scanHull } from './scan-hull.ts';
export { slope, type TrendOptions } from './slope.ts';
export { type Survivors, throwAway } from './throw-away.ts';
export { toHull } from './to-hull.ts';
export { type TrailingOptions, trailingHull } from './trailing-hull.ts';
export { type WindowedOptions, windowedHull } from './windowed-hull.ts';
export { type ZoneOptions, zoneAlerts } from './zone-alerts.ts';
