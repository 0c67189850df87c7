// The hull of a list of points, of any length, as long as the hull is small and nothing is in doubt.

import { draw, MOST_POINTS } from './chart';
import { KEPT, throwAway } from './filter';
import { IN_DOUBT, MOST_SCANNED, RING, scan } from './scan';

const CORNERS: usize = memory.data(16 * MOST_SCANNED, 16);

/** A hull with more corners leaves too little room in a scan for new points. It is left to Bhattacharya–Sen. */
const MOST_CARRIED: i32 = 80;

@unmanaged
class Work {
  geo: bool;
  /** How many points have passed the filter. */
  survivors: f64;
  /** After a doubt: where the points that are still to be hulled lie, and how many they are. */
  rest: usize;
  restCount: i32;
}

export const work: Work = changetype<Work>(memory.data(32, 8));

export function useSurface(geo: bool): void {
  work.geo = geo;
}

/** Gives how many points have passed the filter since the last call. */
export function takeSurvivors(): f64 {
  const survivors = work.survivors;
  work.survivors = 0;
  return survivors;
}

/**
 * Replaces the `count` points at `list` by their hull, from the least corner, and gives its number of corners or `IN_DOUBT`.
 * The first `known` points do not count as survivors. It takes a slice at a time, each after the corners of those before.
 */
export function findHull(list: usize, count: i32, known: i32): i32 {
  let start = 0;
  let uncounted = known;
  while (true) {
    const slice = list + ((<usize>start) << 4);
    const end = min(start + MOST_POINTS, count);
    const corners = hullOfSlice(slice, end - start, uncounted - start);
    if (corners === IN_DOUBT) {
      work.rest = slice;
      work.restCount = count - start;
      return IN_DOUBT;
    }
    if (end === count) return copyFromLeast(corners, list);
    start = end - corners;
    uncounted = max(known, end);
    memory.copy(list + ((<usize>start) << 4), CORNERS, (<usize>corners) << 4);
  }
}

/** Leaves the corners in `CORNERS`. */
function hullOfSlice(slice: usize, count: i32, known: i32): i32 {
  let survivors = i32(known <= 0);
  let corners = 1;
  if (isOnePoint(slice, count)) store<i32>(RING, 0);
  else {
    if (!draw(slice, count, work.geo)) return IN_DOUBT;
    const kept = throwAway(count);
    let keptKnown = 0;
    while (keptKnown < kept && load<i32>(KEPT + ((<usize>keptKnown) << 2)) < known) keptKnown++;
    survivors = kept - keptKnown;
    corners = scanInTurns(slice, kept);
    if (corners === IN_DOUBT) return IN_DOUBT;
  }
  work.survivors += <f64>survivors;
  for (let i: usize = 0; i < <usize>corners; i++) {
    // Adding 0 turns −0 into 0, so that equal points have equal bits.
    const corner = v128.load(slice + ((<usize>load<i32>(RING + (i << 2))) << 4));
    v128.store(CORNERS + (i << 4), f64x2.add(corner, f64x2.splat(0)));
  }
  return corners;
}

/** More points than one scan takes are scanned in turns, each with the corners of the turn before. */
function scanInTurns(slice: usize, kept: i32): i32 {
  let left = kept;
  while (left > MOST_SCANNED) {
    const corners = scan(slice, MOST_SCANNED);
    if (corners === IN_DOUBT || corners > MOST_CARRIED) return IN_DOUBT;
    left -= MOST_SCANNED;
    memory.copy(KEPT, RING, (<usize>corners) << 2);
    memory.copy(KEPT + ((<usize>corners) << 2), KEPT + 4 * MOST_SCANNED, (<usize>left) << 2);
    left += corners;
  }
  return scan(slice, left);
}

/** A parked vehicle sends one point again and again. */
function isOnePoint(slice: usize, count: i32): bool {
  const first = v128.load(slice);
  for (let i: usize = 1; i < <usize>count; i++) {
    if (!i64x2.all_true(f64x2.eq(first, v128.load(slice + (i << 4))))) return false;
  }
  return true;
}

function copyFromLeast(corners: i32, target: usize): i32 {
  const end = CORNERS + ((<usize>corners) << 4);
  let least = CORNERS;
  for (let at = CORNERS + 16; at < end; at += 16) {
    const isLeft = i32(load<f64>(at) < load<f64>(least));
    const isBelow = i32(load<f64>(at) === load<f64>(least)) & i32(load<f64>(at, 8) < load<f64>(least, 8));
    least = select(at, least, isLeft | isBelow);
  }
  for (let i: usize = 0; i < <usize>corners; i++) {
    v128.store(target + (i << 4), v128.load(least));
    least = select(CORNERS, least + 16, least + 16 === end);
  }
  return corners;
}
