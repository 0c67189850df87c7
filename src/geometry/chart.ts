import type { Coordinates } from './points.ts';

/** A flat map of the part of a surface that holds some hull. Edges stay straight on it. */
export interface Chart {
  flatten(points: Coordinates): Coordinates;
  raise(flat: Coordinates): Coordinates;
  /** No step of 1 on the map is longer than this on the surface. */
  readonly unit: number;
}
