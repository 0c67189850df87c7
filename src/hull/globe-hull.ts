// The hull of positions, in two tiers. The chosen algorithm finds the hull of their images on a gnomonic chart. If that
// is right beyond the chart's error, it is the answer. Otherwise the exact cone decides among the points in doubt.

import { createEngine, type Engine } from '../algorithms/engine.ts';
import { coneHull } from '../geometry/globe/cone.ts';
import { flatten } from '../geometry/globe/flatten.ts';
import { type Coordinates, gather, type Hull, precedes } from '../geometry/points.ts';
import { Scratch } from '../geometry/scratch.ts';

/** The arrays for a hull of up to so many points. */
class Workspace {
  /** The images of the positions, scaled to ±REACH. */
  readonly chart: Coordinates;
  /** A copy for the algorithm to spoil. */
  readonly copy: Scratch;
  /** The offsets of the corners, and after them those of the points in doubt. */
  readonly chosen: Int32Array;
  readonly isCorner: Uint8Array;

  constructor(points: number) {
    this.chart = new Float64Array(2 * points);
    this.copy = new Scratch(2 * points);
    this.chosen = new Int32Array(points);
    this.isCorner = new Uint8Array(points);
  }
}

const USUAL_POINTS = 2048;
const usualSpace: Workspace = new Workspace(USUAL_POINTS);

/** Whole numbers up to this size are exact, and so are their differences. */
const REACH = 2 ** 50;

let defaultEngine: Engine | undefined;

/** The positions must be in range, and are left as they are. A hull that the caller `borrows` is valid until the next. */
export function globeHull(positions: Coordinates, given?: Engine, borrows = false): Hull {
  const count = positions.length >> 1;
  if (count < 3) return coneHull(positions);
  const space = count <= USUAL_POINTS ? usualSpace : new Workspace(count);
  const error = flatten(positions, space.chart);
  const reach = reachOf(space.chart, positions.length);
  if (!(reach > 100 * error && Number.isFinite(error))) return coneHull(positions);

  const stride = 2 << (31 - Math.clz32(count));
  const scale = REACH / reach;
  labelImages(space, count, scale, stride);
  defaultEngine ??= createEngine();
  const ring = (given ?? defaultEngine)(space.copy.first(positions.length), true);
  const corners = readLabels(ring, stride, positions, space);

  // Moving three points by e each changes their turn by at most 2e times the four differences, of 2 · REACH at most.
  const doubt = 20 * REACH * (error * scale + stride + 2);
  const chosen = corners < 3 ? corners : addDoubtful(positions, space, corners, doubt);
  const certain = corners >= 3 && chosen === corners && turnsLeft(space, corners, doubt);
  for (let i = 0; i < corners; i++) space.isCorner[space.chosen[i] >> 1] = 0;
  if (certain)
    return fromLeast(positions, space.chosen, borrows ? space.copy.first(2 * corners) : new Float64Array(2 * corners));
  return coneHull(corners < 3 ? positions : gather(positions, space.chosen.subarray(0, chosen)));
}

function reachOf(chart: Coordinates, end: number): number {
  let reach = 0;
  for (let i = 0; i < end; i++) if (Math.abs(chart[i]) > reach) reach = Math.abs(chart[i]);
  return reach;
}

/** The algorithms move bare coordinates. So each x is rounded to a multiple of `stride`, and gets its point's index added. */
function labelImages(space: Workspace, count: number, scale: number, stride: number): void {
  const { chart } = space;
  const copy = space.copy.all;
  const coarse = scale / stride;
  for (let i = 0; i < count; i++) {
    copy[2 * i] = chart[2 * i] = Math.floor(chart[2 * i] * coarse) * stride + i;
    copy[2 * i + 1] = chart[2 * i + 1] = chart[2 * i + 1] * scale;
  }
}

/** Chooses the points of a ring, and gives their number. Labels set equal positions apart, so those are joined again. */
function readLabels(ring: Hull, stride: number, positions: Coordinates, { chosen, isCorner }: Workspace): number {
  const inverse = 1 / stride;
  let corners = 0;
  for (let i = 0; i < ring.length; i += 2) {
    const at = 2 * (ring[i] - Math.floor(ring[i] * inverse) * stride);
    if (corners > 0 && (areEqual(positions, at, chosen[corners - 1]) || areEqual(positions, at, chosen[0]))) continue;
    chosen[corners++] = at;
    isCorner[at >> 1] = 1;
  }
  return corners;
}

/** Chooses each other point unless it is surely within its triangle of the fan about the first corner. Gives the total. */
function addDoubtful(positions: Coordinates, space: Workspace, corners: number, doubt: number): number {
  const { chart, chosen, isCorner } = space;
  const apex = chosen[0];
  let total = corners;
  for (let at = 0; at < positions.length; at += 2) {
    if (isCorner[at >> 1] === 1) continue;
    let low = 1;
    for (let span = corners - 2; span > 1; ) {
      const half = span >> 1;
      low += half & -Number(turn(chart, apex, chosen[low + half], at) > 0);
      span -= half;
    }
    const from = chosen[low];
    const to = chosen[low + 1];
    if (turn(chart, from, to, at) > doubt && turn(chart, apex, from, at) > doubt && turn(chart, to, apex, at) > doubt) {
      continue;
    }
    if (!areEqual(positions, at, from) && !areEqual(positions, at, to) && !areEqual(positions, at, apex)) {
      chosen[total++] = at;
    }
  }
  return total;
}

function turnsLeft({ chart, chosen }: Workspace, corners: number, doubt: number): boolean {
  for (let a = corners - 2, b = corners - 1, c = 0; c < corners; a = b, b = c++) {
    if (!(turn(chart, chosen[a], chosen[b], chosen[c]) > doubt)) return false;
  }
  return true;
}

function turn(chart: Coordinates, a: number, b: number, c: number): number {
  return (chart[b] - chart[a]) * (chart[c + 1] - chart[a + 1]) - (chart[b + 1] - chart[a + 1]) * (chart[c] - chart[a]);
}

function areEqual(positions: Coordinates, a: number, b: number): boolean {
  return positions[a] === positions[b] && positions[a + 1] === positions[b + 1];
}

/** Fills `hull` with the positions at a ring of offsets, starting from the least. */
function fromLeast(positions: Coordinates, ring: Int32Array, hull: Hull): Hull {
  const corners = hull.length >> 1;
  let least = 0;
  for (let i = 1; i < corners; i++) {
    if (precedes(positions[ring[i]], positions[ring[i] + 1], positions[ring[least]], positions[ring[least] + 1]))
      least = i;
  }
  for (let i = 0; i < corners; i++) {
    const at = ring[least + i < corners ? least + i : least + i - corners];
    hull[2 * i] = positions[at] + 0;
    hull[2 * i + 1] = positions[at + 1] + 0;
  }
  return hull;
}
