export type { HullOptions } from './envelope/context.ts';
export { Envelope, type EnvelopeOptions } from './envelope/envelope.ts';
export type { Point, PointLike } from './geometry/points.ts';
export { convexHull, hullIndices, mergeHulls } from './hulls.ts';
export { hamSandwich, type SlopeOptions, selectSlope } from './lines/lines.ts';
export { type AllMeasures as Measures, measure } from './measure.ts';
