// Measures on the globe. All but the bbox and the diameter are found on an azimuthal equidistant map about the hull's middle.

import { type Arc, bandOf, latitudeRange } from '../geometry/globe/band.ts';
import { middleOf } from '../geometry/globe/chart.ts';
import { geodesic, project, unproject } from '../geometry/globe/geodesy.ts';
import { wrap } from '../geometry/globe/positions.ts';
import { plus, squaredChord, toPosition, toVector, unit, type Vector } from '../geometry/globe/vectors.ts';
import { type Bounds, MEASURES, type Measurers } from '../geometry/plane/measures.ts';
import { type Hull, type Point, startAtLeast, toCoordinates, toPoints } from '../geometry/points.ts';
import { asHull } from './plane-hull.ts';

/** Edges bend on the map, so they are cut into pieces no longer than this chord, which is about 64 km. */
const PIECE = 0.01;

function middle(hull: Hull): Point {
  return hull.length === 2 ? [hull[0], hull[1]] : toPosition(middleOf(hull));
}

function mapped(hull: Hull, centre: Point): Hull {
  const between = (a: Vector, b: Vector): Point[] => {
    if (squaredChord(a, b) <= PIECE ** 2) return [];
    const half = unit(plus(a, b));
    return [...between(a, half), toPosition(half), ...between(half, b)];
  };
  const vertices = toPoints(hull);
  const edge = vertices.flatMap((vertex, i) => between(toVector(vertex), toVector(vertices.at(i - 1) as Point)));
  return asHull(toCoordinates([...vertices, ...edge].map((position) => project(centre, position))));
}

/** Finds a point on the map, and then again on a map about that point, where distances from it are true. */
function recentred(hull: Hull, find: (flat: Hull) => Point): Point {
  let centre = middle(hull);
  for (let round = 0; round < 20; round++) {
    const found = find(mapped(hull, centre));
    centre = unproject(centre, found);
    if (Math.hypot(...found) < 1000) break;
  }
  return centre;
}

function farthestFrom(hull: Hull, from: Point): { vertex: Point; metres: number } {
  const all = toPoints(hull).map((vertex) => ({ vertex, metres: geodesic(from, vertex) }));
  return all.reduce((a, b) => (b.metres > a.metres ? b : a));
}

/** Between vertices. Up to 256 of them are each tried with their farthest, and the best pair moves on while it gains. */
function diameter(hull: Hull): number {
  const vertices = toPoints(hull).map((vertex) => ({ vertex, vector: toVector(vertex) }));
  const tried = vertices
    .filter((_, i) => i % Math.ceil(vertices.length / 256) === 0)
    .map(({ vertex, vector }) => {
      const far = vertices.reduce((a, b) => (squaredChord(vector, b.vector) > squaredChord(vector, a.vector) ? b : a));
      return { vertex, metres: geodesic(vertex, far.vertex) };
    });
  let best = farthestFrom(hull, tried.reduce((a, b) => (b.metres > a.metres ? b : a)).vertex);
  for (let next = farthestFrom(hull, best.vertex); next.metres > best.metres; next = farthestFrom(hull, best.vertex)) {
    best = next;
  }
  return best.metres;
}

/** As in RFC 7946: west is greater than east across the date line, and a box round a pole spans all longitudes. */
function bbox(hull: Hull): Bounds {
  const { west, east, lower, upper } = bandOf(hull);
  const bulges = [...lower, ...upper].flatMap((arc: Arc) => latitudeRange(arc, arc[0][0], arc[1][0]));
  const latitudes = [...toPoints(hull).map(([, lat]) => lat), ...bulges];
  const [south, north] = [Math.min, Math.max].map((pick) => latitudes.reduce((a, b) => pick(a, b)));
  const given = (lon: number): number =>
    toPoints(hull).find(([own]) => Math.abs(own) < 180 && own + 360 === lon)?.[0] ?? wrap(lon);
  return east - west > 270 ? [-180, south, 180, north] : [west, south, given(east), north];
}

export const GLOBE_MEASURES: Measurers = {
  centroid: (hull) => recentred(hull, MEASURES.centroid),
  bbox,
  diameter,
  width: (hull) => (hull.length < 6 ? 0 : Math.min(MEASURES.width(mapped(hull, middle(hull))), diameter(hull))),
  rectangle: (hull) => {
    const centre = middle(hull);
    const { corners, area } = MEASURES.rectangle(mapped(hull, centre));
    const ring = startAtLeast(toCoordinates(corners.map((corner) => unproject(centre, corner))));
    return hull.length < 6 ? { ...MEASURES.rectangle(hull), area: 0 } : { corners: toPoints(ring), area };
  },
  circle: (hull) => {
    const center = recentred(hull, (flat) => MEASURES.circle(flat).center);
    return { center, radius: farthestFrom(hull, center).metres };
  },
};
