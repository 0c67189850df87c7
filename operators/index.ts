export type { PointBatch } from '../src/model/batch.ts';
export type { Key } from '../src/model/key.ts';
export type {
  AlertRecord,
  BisectRecord,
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
export { runningHull } from './running-hull.ts';
export { scanHull } from './scan-hull.ts';
export { slope } from './slope.ts';
export { throwAway } from './throw-away.ts';
export { toHull } from './to-hull.ts';
export { type TrailingOptions, trailingHull } from './trailing-hull.ts';
export { type WindowedOptions, windowedHull } from './windowed-hull.ts';
