// Rand-Ham of L. Shafer and W. Steiger, "Randomizing optimal geometric algorithms", section 3, in expected linear time.
// Along each slope a set has a median line. Between a slope at which A's is the higher and one at which B's is, the two
// meet in a cut. That range is narrowed, and points that are above or below the median all through it are discarded.
//
// Three things differ from the paper. Steps 1 and 2 draw pairs directly, and not all pairs of a sample. Step 4 counts to
// see that the median stays within the trapezoid, where the paper trusts to chance. And ties are allowed everywhere.

import { type Random, randomIndex } from '../base/random.ts';
import { type Coordinates, gather, joined, offsetsOf, type Point, toPoints } from '../geometry/points.ts';
import { order, rise, type Slope, slopeOfRank, turnAt } from './offsets.ts';
import { medianRank, select } from './select.ts';

/** A round draws so many pairs. Once neither set has more than a few points left, it takes all. */
const PAIRS = 300;
const FEW = 16;
const EPSILON = 1 / 7;

/** The points of a set that may yet be its median, and the median's rank among them. */
interface Level {
  offsets: Uint32Array;
  rank: number;
}

/** Two points of a line that has at most half of each set on either side. Neither set may be empty. */
export function cutOf(a: Coordinates, b: Coordinates, random: Random): [Point, Point] {
  const points = joined([a, b]);
  const all = offsetsOf(points);
  const sets = [all.subarray(0, a.length / 2), all.subarray(a.length / 2)];
  const { through, slope } = new Search(points, sets, random).run();
  const second = firstMet(points, through, slope);
  const [first] = toPoints(gather(points, [through]));
  if (second === undefined) return [first, [first[0] + Math.max(Math.abs(first[0]), 1), first[1]]];

  const halves = (set: Uint32Array): boolean =>
    [1, -1].every(
      (side) => 2 * set.filter((at) => side * turnAt(points, through, second, at) > 0).length <= set.length,
    );
  if (!sets.every(halves)) throw new Error('the cut failed its check');
  return toPoints(
    gather(
      points,
      [through, second].sort((p, q) => order(points, p, q)),
    ),
  ) as [Point, Point];
}

/** The first other point that a line meets as it turns about `through`. On the way no point changes sides. */
function firstMet(points: Coordinates, through: number, slope: Slope): number | undefined {
  let best: { at: number; side: number } | undefined;
  for (let at = 0; at < points.length; at += 2) {
    if (order(points, at, through) === 0) continue;
    const side = Math.sign(rise(slope, points, through, at));
    if (side === 0) return at;
    if (!best || side * best.side * turnAt(points, through, at, best.at) > 0) best = { at, side };
  }
  return best?.at;
}

class Search {
  private readonly points: Coordinates;
  private readonly levels: Level[];
  private readonly random: Random;
  /** The range of slopes, at first from straight down to straight up. */
  private low: Slope = Float64Array.of(0, 0, 0, -1);
  private high: Slope = Float64Array.of(0, 0, 0, 1);

  constructor(points: Coordinates, sets: readonly Uint32Array[], random: Random) {
    this.points = points;
    this.random = random;
    // A set of even size leaves one point out, so that it has one middle. A line that halves the rest halves it too.
    this.levels = sets.map((set) => {
      const rank = medianRank(set.length);
      return { offsets: set.slice(0, 2 * rank + 1), rank };
    });
  }

  run(): { through: number; slope: Slope } {
    // Step 0.
    const first = this.compare(this.low);
    if (first.sign === 0) return { through: first.through, slope: this.low };
    for (let slopes: Coordinates = Float64Array.of(0, 0, 1, 0); ; slopes = this.within(this.draw())) {
      // Step 3.
      while (slopes.length > 0) {
        const slope = slopeOfRank(slopes, medianRank(slopes.length / 4), this.random);
        const { sign, through } = this.compare(slope);
        if (sign === 0) return { through, slope };
        this[sign === first.sign ? 'low' : 'high'] = slope;
        slopes = this.within(slopes);
      }
      this.discard(this.larger);
    }
  }

  private get larger(): Level {
    const [a, b] = this.levels;
    return a.offsets.length >= b.offsets.length ? a : b;
  }

  /** Whether B's median line along a slope is above A's, and a point of A's. */
  private compare(slope: Slope): { sign: number; through: number } {
    const { points, random } = this;
    const [a, b] = this.levels.map(({ offsets, rank }) =>
      select(offsets, rank, (p, q) => rise(slope, points, q, p), random),
    );
    return { sign: Math.sign(rise(slope, points, a, b)), through: a };
  }

  /** Steps 1 and 2. */
  private draw(): Coordinates {
    const { points, random } = this;
    const { offsets } = this.larger;
    const any = (): number => offsets[randomIndex(random, offsets.length)];
    const left = offsets.length > FEW ? [] : this.levels.flatMap((level) => [...level.offsets]);
    const pairs =
      offsets.length > FEW
        ? Array.from({ length: PAIRS }, () => [any(), any()])
        : left.flatMap((p, i) => left.slice(0, i).map((q) => [p, q]));
    return gather(
      points,
      pairs.flatMap((pair) => pair.sort((p, q) => order(points, p, q))),
    );
  }

  private within(slopes: Coordinates): Coordinates {
    const inside = offsetsOf(slopes, 4).filter(
      (at) => rise(this.low, slopes, at, at + 2) > 0 && rise(this.high, slopes, at, at + 2) < 0,
    );
    return gather(
      slopes,
      [...inside].flatMap((at) => [at, at + 2]),
    );
  }

  /** Step 4. A point that is above the trapezoid's top at both ends of the range is so all through it. */
  private discard(level: Level): void {
    const { points, low, high, random } = this;
    const { offsets, rank } = level;
    const along =
      (near: Slope, far: Slope) =>
      (p: number, q: number): number =>
        rise(near, points, q, p) || rise(far, points, q, p) || p - q;
    const ends = [along(low, high), along(high, low)];
    /** For each point, at how many ends it is among the `count` lowest. */
    const lowness = (count: number): ((at: number) => number) => {
      if (count <= 0) return () => 0;
      const [u, v] = ends.map((compare) => select(offsets, Math.min(count, offsets.length) - 1, compare, random));
      return (at) => +(ends[0](at, u) <= 0) + +(ends[1](at, v) <= 0);
    };
    const reach = Math.ceil(EPSILON * offsets.length);
    const [top, bottom] = [lowness(rank + 1 + reach), lowness(rank - reach)];
    const count = (test: (at: number) => boolean): number => offsets.reduce((sum, at) => sum + +test(at), 0);
    const underTop = count((at) => top(at) === 2) > rank;
    const overBottom = count((at) => bottom(at) === 0) >= offsets.length - rank;
    level.offsets = offsets.filter((at) => !(underTop && top(at) === 0) && !(overBottom && bottom(at) === 2));
    if (overBottom) level.rank -= count((at) => bottom(at) === 2);
  }
}
