// A hull as lines that are straight in longitude and latitude, which is how GeoJSON and flat maps join positions.
import { distanceToSegment } from '../plane/distance.ts';
import { orient } from '../plane/orientation.ts';
import { type Hull, type Point, toPoints } from '../points.ts';
import { type Arc, bandOf, latitudeAt } from './band.ts';
import { wrap } from './positions.ts';

/** How far a line may stray from its great circle, in degrees: about 100 m. */
const STRAY = 0.001;

/** The arcs of the southern and the northern side of one polygon. */
type Part = [lower: Arc[], upper: Arc[]];

/** The closed counter-clockwise rings of a hull with an area: one, or two where the date line cuts it. */
export function ringsOf(hull: Hull): Point[][] {
  const { west, east, lower, upper } = bandOf(hull);
  const [below, above] = [lower, upper].map(cutAtDateLine);
  if (east - west < 270) {
    const parts: Part[] = [
      [below[0], above[0]],
      [below[1], above[1]],
    ];
    return parts.filter((part) => part.every((arcs) => arcs.length > 0)).map(ringOf);
  }
  // Round a pole, the two parts meet again, and the pole is one line.
  const [south, north] = [below, above].map(([before, after]): Arc[] => {
    const [[, lat]] = before[0];
    return Math.abs(lat) === 90
      ? [
          [
            [-180, lat],
            [180, lat],
          ],
        ]
      : [...after, ...before];
  });
  return [ringOf([south, north])];
}

/** The lines of a hull of two vertices: one, or two where the date line or a pole cuts it. */
export function linesOf(hull: Hull): Point[][] {
  const [a, b] = toPoints(hull);
  if (Math.abs(a[1]) === 90) return [[[b[0], a[1]], b]];
  if (Math.abs(b[1]) === 90 || (b[0] - a[0]) % 360 === 0) return [[a, [a[0], b[1]]]];
  if (b[0] - a[0] === 180) return [a, b].map((end) => [end, [end[0], a[1] + b[1] > 0 ? 90 : -90]]);
  return cutAtDateLine(bandOf(hull).lower).flatMap((arcs) => (arcs.length > 0 ? [trace(arcs)] : []));
}

function cutAtDateLine(arcs: readonly Arc[]): [before: Arc[], after: Arc[]] {
  const halves = arcs.flatMap((arc): Arc[] => {
    if (arc[0][0] >= 180 || arc[1][0] <= 180) return [arc];
    const crossing: Point = [180, latitudeAt(arc, 180)];
    return [
      [arc[0], crossing],
      [crossing, arc[1]],
    ];
  });
  const turned = ([lon, lat]: Point): Point => [lon === 180 ? -180 : wrap(lon), lat];
  const after = halves.filter(([a]) => a[0] >= 180).map(([a, b]): Arc => [turned(a), turned(b)]);
  return [halves.filter(([a]) => a[0] < 180), after];
}

function trace(arcs: readonly Arc[]): Point[] {
  return [arcs[0][0], ...arcs.flatMap((arc) => subdivide(arc, ...arc))];
}

/** The points after `a`, up to and with `b`. An arc over the equator is an S, so its middle alone shows too little. */
function subdivide(arc: Arc, a: Point, b: Point): Point[] {
  const probes = [0.5, 0.25, 0.75].map((share) => a[0] + (b[0] - a[0]) * share);
  const points = probes.map((lon): Point => [lon, latitudeAt(arc, lon)]);
  if (b[0] - a[0] < STRAY || points.every((point) => distanceToSegment(...a, ...b, ...point) <= STRAY)) return [b];
  return [...subdivide(arc, a, points[0]), ...subdivide(arc, points[0], b)];
}

function ringOf([lower, upper]: Part): Point[] {
  let [south, north] = [trace(lower), trace(upper)];
  if (!keepsSide(south, north, -1) || !keepsSide(north, south, 1) || isFlat(south, north)) {
    // The sides of a sliver would cross. With corners at the same longitudes they cannot.
    const [west, east] = [south[0][0], south[south.length - 1][0]];
    const all = [...new Set([...south, ...north].map(([lon]) => lon)).add((west + east) / 2)].sort((a, b) => a - b);
    [south, north] = [lower, upper].map((arcs) => sampled(arcs, all));
    for (const [i, point] of north.entries()) {
      point[1] = Math.max(point[1], south[i][1] + (i === 0 || i === all.length - 1 ? 0 : 1e-12));
    }
  }
  const ring = [...south, ...north.reverse(), south[0]];
  return ring.filter(([lon, lat], i) => i === 0 || lon !== ring[i - 1][0] || lat !== ring[i - 1][1]);
}

function isFlat(south: readonly Point[], north: readonly Point[]): boolean {
  return String(south) === String(north);
}

/** True if a line's inner points are strictly above (1) or below (−1) another line, and its ends not on the other side. */
function keepsSide(line: readonly Point[], other: readonly Point[], side: number): boolean {
  let at = 1;
  return line.every((point, i) => {
    while (at < other.length - 1 && other[at][0] < point[0]) at++;
    const found = side * orient(...other[at - 1], ...other[at], ...point);
    return i === 0 || i === line.length - 1 ? found >= 0 : found > 0;
  });
}

function sampled(arcs: readonly Arc[], longitudes: readonly number[]): Point[] {
  let at = 0;
  return longitudes.map((lon) => {
    while (at < arcs.length - 1 && arcs[at][1][0] < lon) at++;
    return [lon, latitudeAt(arcs[at], lon)];
  });
}
