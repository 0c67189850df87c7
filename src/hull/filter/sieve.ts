import type { Engine } from '../../algorithms/engine.ts';
import { locateVertices } from '../../geometry/plane/locate.ts';
import { merge } from '../../geometry/plane/merge.ts';
import type { Corners } from '../../geometry/points.ts';
import { type Coordinates, EMPTY, gather, inRange, outOfRange } from '../../geometry/points.ts';
import { FEWEST_IN_STRIPS, hullByStrips } from '../strips.ts';
import { Extremes } from './extremes.ts';
import { planeTable } from './plane-table.ts';
import type { SlabTable } from './slab-table.ts';

/** A stretch of the input is this many times as long as all before it. */
const GROWTH = 4;

/**
 * The hull of points that are all at hand. The filter starts
 * from the hull of an even sample, so sorted input is filtered as well as shuffled input. It is tightened after each
 * stretch of the input.
 *
 * @throws RangeError for the first point out of range.
 */
export function sieve(points: Coordinates, engine: Engine, directions: Coordinates): Corners {
  const count = points.length >> 1;
  const sampled = count < 512 ? 0 : Math.ceil(4 * Math.sqrt(count));
  const sample = engine(evenSample(points, sampled));
  // Where most of the sample are vertices, the polygon of the extremes would cost more than it drops.
  const extremes = sample.length <= sampled ? new Extremes(directions) : undefined;
  if (!extremes && count >= FEWEST_IN_STRIPS) return hullByStrips(points, engine);
  const survivors: Survivors = { offsets: new Uint32Array(extremes ? Math.min(count, 8192) : count), found: 0 };

  let hull = EMPTY;
  let end = extremes ? Math.max(64 * sampled, 2 ** 17) : points.length;
  for (let start = 0; start < points.length; start = end, end += GROWTH * end) {
    const inner = merge(hull, sample);
    extremes?.include(inner, 0, inner.length);
    const table = planeTable(inner, Math.min(2048, Math.ceil(count / 64)));
    const before = survivors.found;
    sift(points, start, Math.min(end, points.length), table, extremes, survivors);
    hull = merge(hull, engine(gather(points, survivors.offsets.subarray(before, survivors.found))));
  }
  return {
    hull: () => hull,
    indices: () => locateVertices(hull, points, survivors.offsets.subarray(0, survivors.found)),
  };
}

interface Survivors {
  offsets: Uint32Array;
  found: number;
}

/** A point out of range is inside nothing, so only those that the table lets through are checked. */
function sift(
  points: Coordinates,
  start: number,
  end: number,
  table: SlabTable | undefined,
  extremes: Extremes | undefined,
  survivors: Survivors,
): void {
  for (let i = start; i < end; i += 2) {
    if (table) i = table.skipInside(points, i, end);
    if (i === end) break;
    if (!inRange(points[i], points[i + 1])) throw outOfRange(i / 2, points[i], points[i + 1]);
    if (extremes?.drops(points[i], points[i + 1])) continue;
    if (survivors.found === survivors.offsets.length) {
      const larger = new Uint32Array(Math.min(points.length / 2, 8 * survivors.found));
      larger.set(survivors.offsets);
      survivors.offsets = larger;
    }
    survivors.offsets[survivors.found++] = i;
  }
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
