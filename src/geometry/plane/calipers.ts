// Rotating calipers, after Shamos and Toussaint. As an edge goes round the hull, so does the vertex that is extreme in
// any direction fixed to that edge, so one turn finds them all. The vertices are chosen by exact comparisons.

import { type Hull, type Point, startAtLeast, toPoints } from '../points.ts';
import { cross } from './orientation.ts';
import { norm } from './size.ts';

/** The offsets of an edge's ends, and of the vertices farthest ahead of it, across from it and behind it. */
interface Calipers {
  from: number;
  to: number;
  ahead: number;
  across: number;
  behind: number;
}

function* rotate(hull: Hull): Generator<Calipers> {
  const next = (at: number): number => (at + 2) % hull.length;
  let [ahead, across, behind] = [0, 0, 0];
  for (let from = 0; from < hull.length; from += 2) {
    const to = next(from);
    const climb = (start: number, ax: number, ay: number, bx: number, by: number): number => {
      let at = start;
      while (cross(ax, ay, bx, by, hull[at], hull[at + 1], hull[next(at)], hull[next(at) + 1]) > 0) at = next(at);
      return at;
    };
    const [ax, ay, bx, by] = [hull[from], hull[from + 1], hull[to], hull[to + 1]];
    ahead = climb(from === 0 ? to : ahead, ay, -ax, by, -bx);
    across = climb(from === 0 || across === from ? ahead : across, ax, ay, bx, by);
    behind = climb(from === 0 ? across : behind, -ay, ax, -by, bx);
    yield { from, to, ahead, across, behind };
  }
}

/** The offsets of the two vertices that are farthest apart. */
export function farthestPair(hull: Hull): [number, number] {
  let best: [number, number] = [0, 0];
  let longest = 0;
  for (const { from, to, across } of rotate(hull)) {
    for (const end of [from, to]) {
      const length = norm(hull[end] - hull[across], hull[end + 1] - hull[across + 1]);
      if (length > longest) [longest, best] = [length, [end, across]];
    }
  }
  return best;
}

export function diameter(hull: Hull): number {
  const [a, b] = farthestPair(hull);
  return norm(hull[a] - hull[b], hull[a + 1] - hull[b + 1]);
}

/** The rectangle that stands on an edge, measured from the edge's start along the unit vector (ux, uy). */
interface Box {
  from: number;
  ux: number;
  uy: number;
  back: number;
  front: number;
  height: number;
}

function leastBox(hull: Hull, size: (box: Box) => number): Box {
  let best: Box | undefined;
  for (const { from, to, ahead, across, behind } of rotate(hull)) {
    const dx = (at: number): number => hull[at] - hull[from];
    const dy = (at: number): number => hull[at + 1] - hull[from + 1];
    const length = norm(dx(to), dy(to));
    const [ux, uy] = [dx(to) / length, dy(to) / length];
    const along = (at: number): number => dx(at) * ux + dy(at) * uy;
    const height = Math.abs(dy(across) * ux - dx(across) * uy);
    const box = { from, ux, uy, back: along(behind), front: along(ahead), height };
    if (!best || size(box) < size(best)) best = box;
  }
  return best as Box;
}

export function width(hull: Hull): number {
  return hull.length < 6 ? 0 : leastBox(hull, ({ height }) => height).height;
}

export interface Rectangle {
  /** Ordered as a hull's, so a hull of one or two points gives just those. */
  corners: Point[];
  area: number;
}

/** The rectangle of least area stands on an edge (Freeman and Shapira). */
export function rectangle(hull: Hull): Rectangle {
  if (hull.length < 6) return { corners: toPoints(hull), area: 0 };
  // The product of the roots neither overflows nor vanishes.
  const size = (box: Box): number => Math.sqrt(box.front - box.back) * Math.sqrt(box.height);
  const { from, ux, uy, back, front, height } = leastBox(hull, size);
  const at = (s: number, t: number): Point => [hull[from] + (s * ux - t * uy), hull[from + 1] + (s * uy + t * ux)];
  const ring = Float64Array.from([at(back, 0), at(front, 0), at(front, height), at(back, height)].flat());
  return { corners: toPoints(startAtLeast(ring)), area: (front - back) * height };
}
