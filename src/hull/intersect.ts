import type { Engine } from '../algorithms/engine.ts';
import { globeFigure } from '../geometry/globe/figure.ts';
import { WHOLE_GLOBE } from '../geometry/globe/positions.ts';
import { crosses, intersectPolygons } from '../geometry/intersection.ts';
import { planeFigure } from '../geometry/plane/figure.ts';
import type { Point } from '../geometry/points.ts';
import { type Coordinates, EMPTY, type Hull, joined, toCoordinates, toPoints } from '../geometry/points.ts';
import type { Surface } from './surface.ts';

/** What two hulls share. Hulls that only touch share a point or a segment. */
export function intersect(a: Hull, b: Hull, surface: Surface, engine: Engine): Hull {
  if (a === WHOLE_GLOBE) return b;
  if (b === WHOLE_GLOBE) return a;
  if (a.length === 0 || b.length === 0) return EMPTY;
  const makeFigure = surface.geo ? globeFigure : planeFigure;
  const hullOf = (points: Coordinates): Hull => (points.length === 0 ? EMPTY : surface.extend(EMPTY, points, engine));
  if (a.length >= 6) return intersectPolygons(a, b, makeFigure, hullOf);
  if (b.length >= 6) return intersectPolygons(b, a, makeFigure, hullOf);

  // Both are points or segments.
  const figure = makeFigure(joined([a, b]));
  if (a.length + b.length === 8 && crosses(figure, 0, 1, 2, 3)) return toCoordinates([figure.crossing(0, 1, 2, 3)]);
  const shapeOf = (hull: Hull): string =>
    toPoints(hull)
      .map(surface.geo ? oneSpelling : String)
      .sort()
      .join(' ');
  const endsOn = (ends: Hull, other: Hull): Point[] =>
    toPoints(ends).filter((end) => shapeOf(hullOf(joined([other, toCoordinates([end])]))) === shapeOf(other));
  return hullOf(toCoordinates([...endsOn(a, b), ...endsOn(b, a)]));
}

/** A pole has every longitude, and the date line has two. */
function oneSpelling([lon, lat]: Point): string {
  return Math.abs(lat) === 90 ? `${lat}` : `${lon === 180 ? -180 : lon},${lat}`;
}
