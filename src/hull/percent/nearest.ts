// The points of a percent hull, by the rule of `mcp` in adehabitatHR (C. Calenge): those no farther from the mean than the
// k-th nearest. Selection on rounded distances settles all but the points that lie about as far as that one.
import { select } from '../../algorithms/select.ts';
import type { Random } from '../../base/random.ts';
import type { Coordinates } from '../../geometry/points.ts';
import { exactDistances, globeDistances, planeDistances } from './distances.ts';
import { rankOf } from './percents.ts';

/** Room for more points than this is not kept for the next call. */
const USUAL_POINTS = 2 ** 16;

const ascending = (a: number, b: number): number => a - b;

/** Finds the points that are nearest to their mean. It reuses its memory, so it serves one set of points at a time. */
export class NearestPoints {
  private readonly random: Random;
  private room: Float64Array = new Float64Array(0);

  constructor(random: Random) {
    this.random = random;
  }

  /** Gives what each percent keeps. That is valid until the next is asked for. */
  *keep(points: Coordinates, percents: readonly number[], geo: boolean): Generator<Coordinates> {
    const count = points.length >> 1;
    const work = this.roomFor(count);
    const error = (geo ? globeDistances : planeDistances)(points, work);
    const distances = work.subarray(0, count);
    const spare = work.subarray(count, 3 * count);
    for (const percent of percents) {
      const rank = count === 0 ? 0 : rankOf(percent, count);
      if (rank === count) {
        yield points;
        continue;
      }
      spare.set(distances);
      const limit = select(spare.subarray(0, count), rank - 1, ascending, this.random);
      const { sure, doubtful } = divide(points, distances, limit - 2 * error, limit + 2 * error, spare);
      // On the globe no exact distance can be had, so what is within rounding counts as a tie.
      const tied = geo ? doubtful : nearestExactly(points, doubtful, rank - sure);
      for (const [i, at] of tied.entries()) {
        spare[2 * (sure + i)] = points[at];
        spare[2 * (sure + i) + 1] = points[at + 1];
      }
      yield spare.subarray(0, 2 * (sure + tied.length));
    }
  }

  private roomFor(count: number): Float64Array {
    if (count > USUAL_POINTS) return new Float64Array(3 * count);
    if (this.room.length < 3 * count) this.room = new Float64Array(6 * count);
    return this.room;
  }
}

/** Copies the points nearer than `low` to `kept`, and lists the offsets of those from `low` to `high`. */
function divide(
  points: Coordinates,
  distances: Float64Array,
  low: number,
  high: number,
  kept: Coordinates,
): { sure: number; doubtful: number[] } {
  const doubtful: number[] = [];
  let sure = 0;
  for (let i = 0; i < distances.length; i++) {
    if (distances[i] < low) {
      kept[2 * sure] = points[2 * i];
      kept[2 * sure++ + 1] = points[2 * i + 1];
    } else if (distances[i] <= high) doubtful.push(2 * i);
  }
  return { sure, doubtful };
}

/** Of the points at these offsets, those no farther than the one of this rank among them, from 1. */
function nearestExactly(points: Coordinates, offsets: number[], rank: number): number[] {
  const [first] = offsets;
  const areOnePoint = offsets.every((at) => points[at] === points[first] && points[at + 1] === points[first + 1]);
  if (areOnePoint || rank === offsets.length) return offsets;
  const distances = exactDistances(points, offsets);
  const limit = distances.toSorted((a, b) => Number(a - b))[rank - 1];
  return offsets.filter((_, i) => distances[i] <= limit);
}
