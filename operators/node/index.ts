export type { Skipped } from '../../src/reading/settings.ts';
export { type ReadOptions, readPoints } from './read-points.ts';
export { type WriteOptions, writeRecords } from './write-records.ts';
