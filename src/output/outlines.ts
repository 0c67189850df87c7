import type { Area } from '../areas/areas.ts';
import { unproject } from '../geometry/globe/geodesy.ts';
import { WHOLE_GLOBE } from '../geometry/globe/positions.ts';
import { type Point, toPoints } from '../geometry/points.ts';
import { GlobeRing, lineOnMap } from '../geometry/shapes/globe-ring.ts';
import { type Edges, edgesOf } from '../geometry/shapes/ring.ts';
import type { Key } from '../model/key.ts';
import { hullGeometry, pathsOf } from './geometry.ts';

/** A fence or a zone as lines to draw, which are straight on a flat map. */
export interface Outline {
  /** Only a zone has a name. */
  zone?: string;
  key?: Key;
  paths: Point[][];
  /** All within this of the paths belongs to it. */
  radius: number;
}

const CIRCLE_CORNERS = 48;

export function outlineOf({ key, plane, globe }: Area, geo: boolean): Outline {
  const given = geo ? globe : plane;
  if (!given) return { key, paths: [], radius: 0 };
  if (given instanceof Float64Array) {
    const hull = hullGeometry({ hull: toPoints(given), geo: true, wholeGlobe: given === WHOLE_GLOBE || undefined });
    return { key, paths: pathsOf(hull), radius: 0 };
  }
  const { polygons, lines, radius } = given;
  if (polygons.length === 0 && lines.every(({ length }) => length === 2)) {
    return { key, paths: lines.map(([x, y]) => circle([x, y], radius, geo)), radius: 0 };
  }
  const ignore = (): void => {};
  const edges = [
    ...polygons.flatMap((rings) =>
      rings.map((ring, i) => (geo ? new GlobeRing(ring, i > 0, ignore).edges : edgesOf(ring, true))),
    ),
    ...lines.map((line) => (geo ? lineOnMap(line, ignore) : edgesOf(line, false))),
  ];
  return { key, paths: edges.flatMap(chained), radius };
}

function circle(centre: Point, radius: number, geo: boolean): Point[] {
  return Array.from({ length: CIRCLE_CORNERS + 1 }, (_, corner) => {
    const angle = (2 * Math.PI * corner) / CIRCLE_CORNERS;
    const [east, north] = [radius * Math.cos(angle), radius * Math.sin(angle)];
    if (!geo) return [centre[0] + east, centre[1] + north];
    const [lon, lat] = unproject(centre, [east, north]);
    return [lon - 360 * Math.round((lon - centre[0]) / 360), lat];
  });
}

/** Joins edges into paths, wherever one starts at the end of the one before. */
function chained(edges: Edges): Point[][] {
  const paths: Point[][] = [];
  for (let at = 0; at < edges.length; at += 4) {
    if (edges[at] !== edges[at - 2] || edges[at + 1] !== edges[at - 1]) paths.push([[edges[at], edges[at + 1]]]);
    paths[paths.length - 1].push([edges[at + 2], edges[at + 3]]);
  }
  return paths;
}
