// The throw-away step for points that are all at hand, and too few to pay for a table: those of one key and window.
import type { Coordinates } from '../../geometry/points.ts';
import type { Extremes } from './extremes.ts';

/** Moves the points from offset `start` up to `end` that may be corners down to `target`, and gives the offset after them. */
export function keepOutside(
  extremes: Extremes,
  points: Coordinates,
  start: number,
  end: number,
  target: number,
): number {
  let kept = target;
  for (let i = extremes.skipInside(points, start, end); i < end; i = extremes.skipInside(points, i + 2, end)) {
    points[kept++] = points[i];
    points[kept++] = points[i + 1];
  }
  return kept;
}
