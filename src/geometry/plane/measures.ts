import { namesOf, oneOf, several } from '../../base/options.ts';
import type { Hull, Point } from '../points.ts';
import { diameter, type Rectangle, rectangle, width } from './calipers.ts';
import { centroid } from './centroid.ts';
import { type Circle, circle } from './circle.ts';

export type Bounds = [minX: number, minY: number, maxX: number, maxY: number];

/** What can be asked of a hull besides its area and perimeter. Each is null for an empty hull. */
export interface Measures {
  centroid: Point | null;
  bbox: Bounds | null;
  /** The greatest distance between two of its points. */
  diameter: number | null;
  /** The least distance between two parallel lines that hold it. */
  width: number | null;
  /** The smallest by area that holds it. */
  rectangle: Rectangle | null;
  /** The smallest that holds it. */
  circle: Circle | null;
}

/** The measures that a record may have besides its area and perimeter. */
export type MeasureName = keyof Measures;

/** How to take each measure of a hull that has a vertex. */
export type Measurers = { readonly [Name in MeasureName]: (hull: Hull) => NonNullable<Measures[Name]> };

export function bbox(points: Hull): Bounds {
  const box: Bounds = [points[0], points[1], points[0], points[1]];
  for (let i = 2; i < points.length; i++) {
    box[i % 2] = Math.min(box[i % 2], points[i]);
    box[2 + (i % 2)] = Math.max(box[2 + (i % 2)], points[i]);
  }
  return box;
}

export const MEASURES: Measurers = { centroid, bbox, diameter, width, rectangle, circle };

/** Reads `--measures`. Area and perimeter may be named, though every record has them. */
export function measureNames(given: string | readonly string[] | undefined): MeasureName[] {
  const known = namesOf(MEASURES);
  const names = several(given).map((name) => oneOf('measures', name, [...known, 'area', 'perimeter', 'all']));
  return known.filter((name) => names.includes(name) || names.includes('all'));
}

export function takeMeasures(hull: Hull, names: readonly MeasureName[], measurers: Measurers): Partial<Measures> {
  return Object.fromEntries(names.map((name) => [name, hull.length === 0 ? null : measurers[name](hull)]));
}
