// The throw-away step for points that are all at hand, and too few to pay for a table: those of one key and window.
import type { Coordinates } from '../../geometry/points.ts';
import { type Clearance, Extremes, flatClearance } from './extremes.ts';

export interface RunFilter {
  /** Finds the polygon of the extremes among the points up to offset `end`. */
  fit(points: Coordinates, end: number, clearance: Clearance): void;
  /** Moves those from `start` up to `end` that may be corners down to `target`, and gives the offset after them. */
  keepOutside(points: Coordinates, start: number, end: number, target: number): number;
}

export function createRunFilter(directions: Coordinates): RunFilter {
  return directions.length === 16 ? new Octagon() : new Polygon(directions);
}

class Polygon implements RunFilter {
  private readonly directions: Coordinates;
  private extremes: Extremes;

  constructor(directions: Coordinates) {
    this.directions = directions;
    this.extremes = new Extremes(directions);
  }

  fit(points: Coordinates, end: number, clearance: Clearance): void {
    this.extremes = new Extremes(this.directions, clearance);
    this.extremes.include(points, 0, end);
  }

  keepOutside(points: Coordinates, start: number, end: number, target: number): number {
    let kept = target;
    for (
      let i = this.extremes.skipInside(points, start, end);
      i < end;
      i = this.extremes.skipInside(points, i + 2, end)
    ) {
      points[kept++] = points[i];
      points[kept++] = points[i + 1];
    }
    return kept;
  }
}

/** The default of eight directions, with its loops written out. A point is tested without a branch. */
class Octagon implements RunFilter {
  /** The offsets of the extremes, counter-clockwise from the east. */
  private readonly corners = new Int32Array(8);
  /** For each edge (dx, dy, limit): a point is left of it if dx · y − dy · x > limit. Then the origin of x and y. */
  private readonly edges = new Float64Array(26);

  fit(points: Coordinates, end: number, clearance: Clearance): void {
    const { corners, edges } = this;
    this.findCorners(points, end);
    const west = points[corners[4]];
    const south = points[corners[6] + 1];
    const width = points[corners[0]] - west;
    const height = points[corners[2] + 1] - south;
    for (let edge = 0; edge < 8; edge++) {
      const from = corners[edge];
      const to = corners[(edge + 1) & 7];
      const dx = points[to] - points[from];
      const dy = points[to + 1] - points[from + 1];
      // Measuring from the origin, and not from the edge, takes a few more roundings.
      const margin = clearance(points[from + 1], dx, dy, width, height) + 3 * flatClearance(0, dx, dy, width, height);
      const limit = dx * (points[from + 1] - south) - dy * (points[from] - west) + margin;
      edges[3 * edge] = dx;
      edges[3 * edge + 1] = dy;
      edges[3 * edge + 2] = dx === 0 && dy === 0 && width > 0 ? -1 : limit;
    }
    edges[24] = west;
    edges[25] = south;
  }

  keepOutside(points: Coordinates, start: number, end: number, target: number): number {
    // Read once: the compiler cannot tell that writing the points leaves these as they are.
    const e = this.edges;
    // biome-ignore format: one edge on each line
    const
      ax = e[0], ay = e[1], a = e[2],
      bx = e[3], by = e[4], b = e[5],
      cx = e[6], cy = e[7], c = e[8],
      dx = e[9], dy = e[10], d = e[11],
      fx = e[12], fy = e[13], f = e[14],
      gx = e[15], gy = e[16], g = e[17],
      hx = e[18], hy = e[19], h = e[20],
      kx = e[21], ky = e[22], k = e[23];
    const west = e[24];
    const south = e[25];
    let kept = target | 0;
    for (let i = start | 0; i < end; i = (i + 2) | 0) {
      const x = points[i] - west;
      const y = points[i + 1] - south;
      const northern =
        +(ax * y - ay * x > a) & +(bx * y - by * x > b) & +(cx * y - cy * x > c) & +(dx * y - dy * x > d);
      const southern =
        +(fx * y - fy * x > f) & +(gx * y - gy * x > g) & +(hx * y - hy * x > h) & +(kx * y - ky * x > k);
      points[kept] = points[i];
      points[kept + 1] = points[i + 1];
      kept = (kept + 2 - 2 * (northern & southern)) | 0;
    }
    return kept;
  }

  private findCorners(points: Coordinates, end: number): void {
    const { corners } = this;
    corners.fill(0);
    let [east, north] = [points[0], points[1]];
    let [west, south] = [east, north];
    let [northEast, southEast] = [east + north, east - north];
    let [southWest, northWest] = [northEast, southEast];
    // biome-ignore format: a table, with one direction on each line
    for (let i = 2; i < end; i += 2) {
      const x = points[i];
      const y = points[i + 1];
      if (x > east) { east = x; corners[0] = i; }
      if (x + y > northEast) { northEast = x + y; corners[1] = i; }
      if (y > north) { north = y; corners[2] = i; }
      if (x - y < northWest) { northWest = x - y; corners[3] = i; }
      if (x < west) { west = x; corners[4] = i; }
      if (x + y < southWest) { southWest = x + y; corners[5] = i; }
      if (y < south) { south = y; corners[6] = i; }
      if (x - y > southEast) { southEast = x - y; corners[7] = i; }
    }
  }
}
