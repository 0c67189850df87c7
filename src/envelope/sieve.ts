import type { Engine } from '../algorithms/engine.ts';
import { type Coordinates, inRange, outOfRange } from '../geometry/points.ts';
import { Extremes } from './extremes.ts';
import { planeTable } from './plane-table.ts';

/**
 * The filter for points that are all at hand: gives the offsets of those that may be vertices, in order. It starts
 * from the hull of an even sample, so sorted input is filtered as well as shuffled input.
 *
 * @throws RangeError for the first point out of range. Such a point is inside nothing, so only survivors are checked.
 */
export function sieve(points: Coordinates, engine: Engine, directions: Coordinates): Uint32Array {
  const count = points.length >> 1;
  const sampled = count < 512 ? 0 : Math.ceil(8 * Math.sqrt(count));
  const sample = engine(evenSample(points, sampled));
  // Where most of the sample are vertices, the polygon of the extremes would cost more than it drops.
  const extremesPay = sample.length <= sampled;
  const table = planeTable(sample, Math.min(2048, Math.ceil(count / 64)));
  const extremes = new Extremes(directions);
  extremes.include(sample, 0, sample.length);

  let survivors = new Uint32Array(extremesPay ? Math.min(count, 8192) : count);
  let found = 0;
  for (let i = 0; i < points.length; i += 2) {
    if (table) i = table.skipInside(points, i, points.length);
    if (i === points.length) break;
    if (!inRange(points[i], points[i + 1])) throw outOfRange(i / 2, points[i], points[i + 1]);
    if (extremesPay && extremes.drops(points[i], points[i + 1])) continue;
    if (found === survivors.length) {
      const larger = new Uint32Array(Math.min(count, 8 * found));
      larger.set(survivors);
      survivors = larger;
    }
    survivors[found++] = i;
  }
  return survivors.subarray(0, found);
}

function evenSample(points: Coordinates, size: number): Coordinates {
  const sample = new Float64Array(2 * size);
  const stride = points.length / 2 / size;
  let end = 0;
  for (let i = 0; i < size; i++) {
    const at = 2 * Math.floor(i * stride);
    if (!inRange(points[at], points[at + 1])) continue;
    sample[end++] = points[at];
    sample[end++] = points[at + 1];
  }
  return sample.subarray(0, end);
}
