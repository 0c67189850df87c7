export { DataError, UsageError } from './base/errors.ts';
export type { Point, PointLike } from './geometry/points.ts';
export { Envelope, type EnvelopeOptions } from './hull/envelope.ts';
export { convexHull, hullIndices, mergeHulls } from './hull/hulls.ts';
export { hamSandwich, type SlopeOptions, selectSlope } from './hull/lines.ts';
export { type AllMeasures as Measures, measure } from './hull/measure.ts';
export type { HullOptions } from './hull/options.ts';
