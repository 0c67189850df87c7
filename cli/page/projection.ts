import type { Bounds } from '../../src/geometry/plane/measures.ts';
import type { Point } from '../../src/geometry/points.ts';
import { boxOf } from '../../src/geometry/shapes/ring.ts';
import { hullGeometry, pathsOf } from '../../src/output/geometry.ts';
import { mercator } from './camera.ts';

/** Lines in the flat world that the camera looks at. */
export interface Flat {
  readonly paths: readonly Point[][];
  readonly box: Bounds;
}

/** A straight line in longitude and latitude is bent on the map, so it is drawn in steps of at most so many degrees. */
const STEP = 1;

/** Lays hulls and areas flat, and remembers them. */
export class Projection {
  readonly geo: boolean;
  private readonly known = new WeakMap<object, Flat>();
  /** Longitudes are shown within half a turn of the first one seen, so that the date line cuts nothing. */
  private meridian: number | undefined;

  constructor(geo: boolean) {
    this.geo = geo;
  }

  hull({ hull, wholeGlobe }: Parameters<typeof hullGeometry>[0]): Flat {
    return (
      this.known.get(hull) ?? this.keep(hull, pathsOf(hullGeometry({ hull, wholeGlobe, geo: this.geo || undefined })))
    );
  }

  lines(paths: Point[][]): Flat {
    return this.known.get(paths) ?? this.keep(paths, this.geo ? paths.map(inSteps) : paths);
  }

  /** All points of a path are moved by the same number of turns as its `anchor`. */
  point([x, y]: Point, anchor = x): Point {
    if (!this.geo) return [x, y];
    this.meridian ??= anchor;
    return [x - 360 * Math.round((anchor - this.meridian) / 360), mercator(y)];
  }

  private keep(owner: object, given: readonly Point[][]): Flat {
    const paths = given.map((path) => {
      const [west, , east] = boxOf(path.flat());
      return path.map((point) => this.point(point, (west + east) / 2));
    });
    const flat = { paths, box: boxOf(paths.flat(2)) };
    this.known.set(owner, flat);
    return flat;
  }
}

function inSteps(path: Point[]): Point[] {
  return path.flatMap(([x, y], i) => {
    const [fromX, fromY] = path[i - 1] ?? [x, y];
    const steps = Math.max(Math.ceil(Math.abs(y - fromY) / STEP), 1);
    return Array.from({ length: steps }, (_, step): Point => {
      const share = (step + 1) / steps;
      return [fromX + share * (x - fromX), fromY + share * (y - fromY)];
    });
  });
}

export function overlap(a: Bounds, b: Bounds): boolean {
  return a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];
}
