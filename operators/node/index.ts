export type { Skipped } from '../../src/input/settings.ts';
export { type ReadOptions, readPoints } from './read-points.ts';
export { type WriteOptions, writeRecords } from './sinks/write-records.ts';
