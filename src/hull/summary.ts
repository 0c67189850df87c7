import type { Hull } from '../geometry/points.ts';

/** All that is kept of a set of points. Windows, late points, threads and workers all combine these. */
export interface Summary {
  readonly hull: Hull;
  readonly count: number;
  /** Once the hull was thinned: a polygon that, merged with the hull, holds every point. */
  readonly outer?: Hull;
  /** How far a point may lie outside even that. */
  readonly slack?: number;
}
