// Measures on the globe. All but the bbox and the diameter are found on an azimuthal equidistant map about the hull's middle.

import { type Arc, bandOf, latitudeRange } from '../geometry/globe/band.ts';
import { gnomonicChart, middleOf } from '../geometry/globe/chart.ts';
import { globeDiameter } from '../geometry/globe/diameter.ts';
import { geodesic, geodesicSize, project, unproject } from '../geometry/globe/geodesy.ts';
import { wrap } from '../geometry/globe/positions.ts';
import { plus, squaredChord, toPosition, toVector, unit, type Vector } from '../geometry/globe/vectors.ts';
import type { Rectangle } from '../geometry/plane/calipers.ts';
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

function radiusAbout(hull: Hull, centre: Point): number {
  return toPoints(hull).reduce((most, vertex) => Math.max(most, geodesic(centre, vertex)), 0);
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

/** In metres. Corners that lie farther from the middle, about 80°, come near to fitting no hemisphere. */
const FARTHEST_CORNER = 8_900_000;

function rectangle(hull: Hull): Rectangle {
  if (hull.length < 6) return { ...MEASURES.rectangle(hull), area: 0 };
  const centre = middle(hull);
  const chart = gnomonicChart(hull);
  const flat = chart.flatten(hull);
  const raised = (corners: readonly Point[]): Hull => startAtLeast(chart.raise(toCoordinates(corners)));

  const onMap = MEASURES.rectangle(mapped(hull, centre));
  if (onMap.corners.length === 4 && onMap.corners.every((corner) => Math.hypot(...corner) < FARTHEST_CORNER)) {
    const corners = toPoints(chart.flatten(toCoordinates(onMap.corners.map((corner) => unproject(centre, corner)))));
    return { corners: toPoints(raised(widened(corners, flat))), area: onMap.area };
  }
  // On the chart, sides are great circles however long they are.
  const ring = raised(MEASURES.rectangle(asHull(flat)).corners);
  return { corners: toPoints(ring), area: geodesicSize(ring).area };
}

/** The map's straight sides are not quite great circles. This moves each side out until the points are within it. */
function widened(corners: readonly Point[], points: Hull): Point[] {
  const sides = corners.map(([x, y], i) => {
    const [toX, toY] = corners[(i + 1) % corners.length];
    const [outX, outY] = [toY - y, x - toX];
    return {
      outX,
      outY,
      reach: toPoints(points).reduce(
        (most, point) => Math.max(most, outX * point[0] + outY * point[1]),
        outX * x + outY * y,
      ),
    };
  });
  return sides.map((side, i): Point => {
    const before = sides[(i + sides.length - 1) % sides.length];
    const sine = before.outX * side.outY - before.outY * side.outX;
    // The short sides of a sliver have no direction to speak of.
    if (!(sine > 0.01 * Math.hypot(side.outX, side.outY) * Math.hypot(before.outX, before.outY))) return corners[i];
    return [
      (before.reach * side.outY - side.reach * before.outY) / sine,
      (side.reach * before.outX - before.reach * side.outX) / sine,
    ];
  });
}

export const GLOBE_MEASURES: Measurers = {
  centroid: (hull) => recentred(hull, MEASURES.centroid),
  bbox,
  diameter: globeDiameter,
  width: (hull) => (hull.length < 6 ? 0 : Math.min(MEASURES.width(mapped(hull, middle(hull))), globeDiameter(hull))),
  rectangle,
  circle: (hull) => {
    const center = recentred(hull, (flat) => MEASURES.circle(flat).center);
    return { center, radius: radiusAbout(hull, center) };
  },
};
