// The exact hull of positions: the cone of their rays. No projection holds every hemisphere exactly, so the cone is grown
// directly. Each edge keeps the points beyond it, and the farthest of them becomes a vertex, as in Quickhull.
import { type Coordinates, gather, type Hull, precedes, startAtLeast } from '../points.ts';
import { WHOLE_GLOBE } from './positions.ts';
import { type Rays, sameRay, toRays, turn } from './rays.ts';

/** A vertex, and the edge that starts at it. Points are named by the offsets of their rays. */
class Corner {
  ray: number;
  before: Corner = this;
  after: Corner = this;
  beyond: number[] = [];
  farthest = -1;
  depth = 0;

  constructor(ray: number) {
    this.ray = ray;
  }
}

export function coneHull(positions: Coordinates): Hull {
  if (positions.length <= 2) return positions.map((value) => value + 0);
  const vertices = new Cone(positions).vertices();
  return vertices
    ? startAtLeast(
        gather(
          positions,
          vertices.map((ray) => ray / 1.5),
        ),
      )
    : WHOLE_GLOBE;
}

class Cone {
  private readonly positions: Coordinates;
  /** The points' rays up to `end`, and then the three axes. */
  private readonly rays: Rays;
  private readonly end: number;

  constructor(positions: Coordinates) {
    this.positions = positions;
    this.end = 1.5 * positions.length;
    this.rays = toRays(positions, 3);
    for (let axis = 0; axis < 3; axis++) this.rays[this.end + 4 * axis] = 1;
  }

  /** Counter-clockwise, or none if the points fit no open hemisphere. */
  vertices(): number[] | undefined {
    const { rays, end } = this;
    const all: number[] = [];
    for (let ray = 0; ray < end; ray += 3) all.push(ray);
    const second = all.find((ray) => !sameRay(rays, 0, ray));
    if (second === undefined) return [all.reduce((a, b) => this.preferred(a, b))];
    const axis = [end, end + 3, end + 6].find((ray) => turn(rays, 0, second, ray) !== 0);
    if (axis === undefined) return undefined;
    const third = all.find((ray) => ray > second && turn(rays, 0, second, ray) !== 0);
    const off = third ?? axis;
    const [a, b] = turn(rays, 0, second, off) > 0 ? [0, second] : [second, 0];
    return third === undefined ? this.arc(all, a, b, axis) : this.polygon(all, [a, b, third]);
  }

  /** The ends of points on one great circle, which has `pole` on its left as it runs from `a` to `b`. */
  private arc(all: readonly number[], a: number, b: number, pole: number): number[] | undefined {
    let [first, last] = [a, b];
    for (const ray of all) {
      const afterFirst = turn(this.rays, first, ray, pole);
      const beforeLast = turn(this.rays, ray, last, pole);
      if (afterFirst <= 0 && beforeLast <= 0) return undefined;
      first = afterFirst < 0 ? ray : this.preferred(first, ray);
      last = beforeLast < 0 ? ray : this.preferred(last, ray);
    }
    return [first, last];
  }

  private polygon(all: readonly number[], triangle: readonly number[]): number[] | undefined {
    const pending = triangle.map((ray) => new Corner(ray));
    for (const [i, corner] of pending.entries()) link(corner, pending[(i + 1) % 3]);
    for (const ray of all) pending.some((corner) => this.claims(corner, ray));
    let [newest] = pending;
    for (let corner = pending.pop(); corner; corner = pending.pop()) {
      if (corner.beyond.length === 0) continue;
      const apex = this.grow(corner);
      if (!apex) return undefined;
      pending.push(apex.before, apex);
      newest = apex;
    }
    const ring = [newest.ray];
    for (let corner = newest.after; corner !== newest; corner = corner.after) ring.push(corner.ray);
    return ring;
  }

  /** Puts the farthest point beyond an edge in the place of all edges that face it. If all do, its antipode is inside. */
  private grow(edge: Corner): Corner | undefined {
    const apex = new Corner(edge.farthest);
    const faces = (corner: Corner): boolean => turn(this.rays, corner.ray, corner.after.ray, apex.ray) <= 0;
    let [first, last] = [edge, edge];
    while (first.before !== edge && faces(first.before)) first = first.before;
    if (first.before === edge) return undefined;
    while (faces(last.after)) last = last.after;

    const orphans: number[][] = [];
    for (let corner = first; corner !== last.after; corner = corner.after) {
      orphans.push(corner.beyond);
      corner.beyond = [];
      corner.depth = 0;
    }
    link(apex, last.after);
    link(first, apex);
    for (const rays of orphans) for (const ray of rays) if (!this.claims(first, ray)) this.claims(apex, ray);
    return apex;
  }

  /** True if the point is beyond this edge, or is one of its ends. */
  private claims(corner: Corner, ray: number): boolean {
    const { rays } = this;
    const same = sameRay(rays, corner.ray, ray)
      ? corner
      : sameRay(rays, corner.after.ray, ray)
        ? corner.after
        : undefined;
    if (same) {
      same.ray = this.preferred(same.ray, ray);
      return true;
    }
    const side = turn(rays, corner.ray, corner.after.ray, ray);
    if (side >= 0) return false;
    corner.beyond.push(ray);
    if (side < corner.depth) {
      corner.depth = side;
      corner.farthest = ray;
    }
    return true;
  }

  /** A pole or the date line has several spellings. The least is the vertex, so that order does not matter. */
  private preferred(vertex: number, other: number): number {
    if (!sameRay(this.rays, vertex, other)) return vertex;
    const { positions } = this;
    const [v, o] = [vertex / 1.5, other / 1.5];
    return precedes(positions[o], positions[o + 1], positions[v], positions[v + 1]) ? other : vertex;
  }
}

function link(a: Corner, b: Corner): void {
  a.after = b;
  b.before = a;
}
