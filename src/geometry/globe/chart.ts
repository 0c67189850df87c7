import type { Chart } from '../chart.ts';
import { type Coordinates, type Hull, type Point, toPoints } from '../points.ts';
import { LONGEST_RADIAN } from './geodesy.ts';
import { dot, normal, plus, squaredChord, toPosition, toVector, unit, type Vector } from './vectors.ts';

/** A point less than a quarter turn from all of a hull. Each of the three candidates fails for some shape. */
export function middleOf(hull: Hull): Vector {
  const vertices = toPoints(hull).map(toVector);
  const sum = (vectors: Vector[]): Vector => unit(vectors.reduce((a, b) => plus(a, b)));
  const farthest = (from: Vector): Vector =>
    vertices.reduce((a, b) => (squaredChord(from, b) > squaredChord(from, a) ? b : a));
  const end = farthest(vertices[0]);
  const candidates = [
    sum([end, farthest(end)]),
    sum(vertices),
    sum(vertices.map((vertex, i) => normal(vertex, vertices[(i + 1) % vertices.length]))),
  ];
  const worst = candidates.map((middle) => vertices.reduce((least, v) => Math.min(least, dot(middle, v)), 1));
  return candidates[worst.indexOf(Math.max(...worst))];
}

/** The gnomonic projection, on which great circles are straight. */
export function gnomonicChart(hull: Hull): Chart {
  const middle = middleOf(hull);
  const east = toVector([toPosition(middle)[0] + 90, 0]);
  const north = normal(middle, east);
  const each = (points: Coordinates, map: (point: Point) => Point): Coordinates =>
    Float64Array.from(toPoints(points).flatMap(map));
  const flatten = (position: Point): Point => {
    const vector = toVector(position);
    const height = Math.max(dot(vector, middle), 1e-16);
    return [dot(vector, east) / height, dot(vector, north) / height];
  };
  return {
    flatten: (points) => each(points, flatten),
    raise: (flat) => each(flat, ([x, y]) => toPosition(plus(plus(middle, east, x), north, y))),
    unit: LONGEST_RADIAN,
  };
}
