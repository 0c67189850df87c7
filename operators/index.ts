export type { Key, PointBatch } from '../src/batch.ts';
export type { RunningRecord } from '../src/records.ts';
export type { Points } from './batches.ts';
export { type BufferOptions, bufferPoints } from './buffer-points.ts';
export { type RunningOptions, runningHull } from './running-hull.ts';
export { scanHull } from './scan-hull.ts';
export { throwAway } from './throw-away.ts';
export { toHull } from './to-hull.ts';
