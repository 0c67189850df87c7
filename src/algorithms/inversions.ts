import { cross } from '../geometry/plane/orientation.ts';
import { type Coordinates, EMPTY } from '../geometry/points.ts';
import { rise, type Slope } from './offsets.ts';

export interface Inverted {
  readonly sorted: Coordinates;
  /** How many pairs changed places. */
  readonly inversions: number;
  /** The slopes of the pairs that were picked. */
  readonly slopes: Coordinates;
}

/**
 * Sorts points by their intercepts along a slope, and leaves ties as they were. The merge sort numbers the pairs that
 * change places, and `picks` are numbers of those, in order. The points must be sorted along some lesser slope.
 */
export function invert(points: Coordinates, slope: Slope, picks: Float64Array = EMPTY): Inverted {
  const sorted = points.slice();
  const spare = new Float64Array(points.length);
  const slopes = new Float64Array(4 * picks.length);
  let inversions = 0;
  let picked = 0;

  const merge = (start: number, middle: number, end: number): void => {
    for (let i = start; i < middle; i++) spare[i] = sorted[i];
    for (let a = start, b = middle, to = start; a < middle; to += 2) {
      const passes =
        b < end && cross(slope[0], slope[1], slope[2], slope[3], spare[a], spare[a + 1], sorted[b], sorted[b + 1]) < 0;
      if (!passes) {
        sorted[to] = spare[a++];
        sorted[to + 1] = spare[a++];
        continue;
      }
      // A point of the second half passes all that are left of the first.
      const through = inversions + (middle - a) / 2;
      for (; picked < picks.length && picks[picked] < through; picked++) {
        const passed = a + 2 * (picks[picked] - inversions);
        slopes.set([spare[passed], spare[passed + 1], sorted[b], sorted[b + 1]], 4 * picked);
      }
      inversions = through;
      sorted[to] = sorted[b++];
      sorted[to + 1] = sorted[b++];
    }
  };
  const sort = (start: number, end: number): void => {
    if (end - start <= 2) return;
    const middle = ((start + end) >> 2) << 1;
    sort(start, middle);
    sort(middle, end);
    if (rise(slope, sorted, middle - 2, middle) < 0) merge(start, middle, end);
  };
  sort(0, sorted.length);
  return { sorted, inversions, slopes };
}
