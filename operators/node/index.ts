export type { Skipped } from '../../src/input/settings.ts';
export type { Progress, ReadHullsOptions } from './hull-options.ts';
export type { ReadOptions } from './read-batches.ts';
export { readHulls } from './read-hulls.ts';
export { readPoints } from './read-points.ts';
export { type WriteOptions, writeRecords } from './sinks/write-records.ts';
