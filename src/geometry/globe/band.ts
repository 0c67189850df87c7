// A hull as a map in longitude and latitude shows it: the band between a southern and a northern chain of arcs.

import { type Hull, type Point, toPoints } from '../points.ts';
import { RADIANS } from './angles.ts';

/** An edge from west to east. Its longitudes run on past 180. An arc at latitude ±90 stands for a pole. */
export type Arc = readonly [west: Point, east: Point];

export interface Band {
  /** From −180 up to, but not including, 180. */
  readonly west: number;
  /** At most half a turn farther, or a whole turn for a hull round a pole. */
  readonly east: number;
  /** Each chain covers the whole range, in order. Edges along a meridian are in neither. */
  readonly lower: readonly Arc[];
  readonly upper: readonly Arc[];
}

/** The hull must have a vertex. */
export function bandOf(hull: Hull): Band {
  const ring = unwrapped(toPoints(hull));
  const least = ring.reduce((lon, point) => Math.min(lon, point[0]), Number.POSITIVE_INFINITY);
  const shift = least < -180 ? 1 : least >= 180 ? -1 : 0;
  const points = ring.map(([, lat, given, turns]): Point => [given + 360 * (turns + shift), lat]);
  const edges = points.slice(1).map((point, i): Arc => [points[i], point]);
  const inOrder = (arcs: Arc[]): Arc[] => arcs.sort((a, b) => a[0][0] - b[0][0]);
  const lower = inOrder(edges.filter(([a, b]) => a[0] < b[0]));
  const upper = inOrder(edges.filter(([a, b]) => a[0] > b[0]).map(([a, b]) => [b, a]));
  const west = points.reduce((lon, point) => Math.min(lon, point[0]), Number.POSITIVE_INFINITY);
  const east = points.reduce((lon, point) => Math.max(lon, point[0]), west);
  const pole = (lat: number): Arc[] =>
    west < east
      ? [
          [
            [west, lat],
            [east, lat],
          ],
        ]
      : [];
  return { west, east, lower: lower.length > 0 ? lower : pole(-90), upper: upper.length > 0 ? upper : pole(90) };
}

type Unwrapped = [lon: number, lat: number, given: number, turns: number];

/** The closed ring with no jump in longitude. Where it touches a pole, it runs along the map's edge. */
function unwrapped(vertices: readonly Point[]): Unwrapped[] {
  const ring = vertices.flatMap(([lon, lat], i): Point[] => {
    const [before, after] = [vertices.at(i - 1) as Point, vertices[(i + 1) % vertices.length]];
    if (Math.abs(lat) === 90)
      return [
        [before[0], lat],
        [after[0], lat],
      ];
    if (Math.abs(after[1]) === 90 || Math.abs(after[0] - lon) !== 180) return [[lon, lat]];
    const pole = lat + after[1] > 0 ? 90 : -90;
    return [
      [lon, lat],
      [lon, pole],
      [after[0], pole],
    ];
  });
  let turns = 0;
  return [...ring, ring[0]].map(([lon, lat], i) => {
    const step = i === 0 ? 0 : lon - ring[i - 1][0];
    // Counter-clockwise is westward along the north edge of the map, and eastward along the south.
    if (Math.abs(step) > 180 || step === 2 * lat * +(Math.abs(lat) === 90)) turns -= Math.sign(step);
    return [lon + 360 * turns, lat, lon, turns];
  });
}

/** The latitude of an arc at a longitude within it. */
export function latitudeAt([[lonA, latA], [lonB, latB]]: Arc, lon: number): number {
  if (lon === lonA || Math.abs(latA) === 90) return latA;
  if (lon === lonB) return latB;
  const share = (lat: number, span: number): number => Math.tan(lat * RADIANS) * Math.sin(span * RADIANS);
  return Math.atan2(share(latA, lonB - lon) + share(latB, lon - lonA), Math.sin((lonB - lonA) * RADIANS)) / RADIANS;
}

/** Gives the least and the greatest latitude of an arc between any two longitudes. It bulges towards the pole. */
export function latitudeRanges(arc: Arc): (from: number, to: number) => [number, number] {
  const [[lonA, latA], [lonB, latB]] = arc;
  const [tanA, tanB, span] = [Math.tan(latA * RADIANS), Math.tan(latB * RADIANS), (lonB - lonA) * RADIANS];
  const sine = Math.sin(span);
  // The tangent of the latitude is a sine wave in the longitude, with a crest or a trough every half turn.
  const rise = tanB - tanA + 2 * tanA * Math.sin(span / 2) ** 2;
  const crest = lonA + ((Math.atan2(rise, tanA * sine) / RADIANS + 180) % 180);
  const at = (lon: number): number => {
    if (lon === lonA || Math.abs(latA) === 90) return latA;
    if (lon === lonB) return latB;
    return (
      Math.atan2(tanA * Math.sin((lonB - lon) * RADIANS) + tanB * Math.sin((lon - lonA) * RADIANS), sine) / RADIANS
    );
  };
  return (from, to) => {
    const first = at(from);
    const last = at(to);
    const middle = crest > from && crest < to ? at(crest) : first;
    return [Math.min(first, middle, last), Math.max(first, middle, last)];
  };
}

export function latitudeRange(arc: Arc, from: number, to: number): [number, number] {
  return latitudeRanges(arc)(from, to);
}
