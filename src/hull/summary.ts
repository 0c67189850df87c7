import { EMPTY, type Hull } from '../geometry/points.ts';
import type { HullContext } from './context.ts';

/** All that is kept of a set of points. Windows, late points, threads and workers all combine these. */
export interface Summary {
  readonly hull: Hull;
  readonly count: number;
  /** Once the hull was thinned: a polygon that, merged with the hull, holds every point. */
  readonly outer?: Hull;
  /** How far a point may lie outside even that. */
  readonly slack?: number;
}

export const NOTHING: Summary = { hull: EMPTY, count: 0 };

export function combine(a: Summary, b: Summary, surface: HullContext): Summary {
  if (a === NOTHING || b === NOTHING) return a === NOTHING ? b : a;
  return {
    hull: surface.merge(a.hull, b.hull),
    count: a.count + b.count,
    outer: a.outer && b.outer ? surface.merge(a.outer, b.outer) : (a.outer ?? b.outer),
    slack: Math.max(a.slack ?? 0, b.slack ?? 0),
  };
}
