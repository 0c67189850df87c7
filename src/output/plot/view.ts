// Which part of the plane or the globe a plot shows.

import { RADIANS } from '../../geometry/globe/angles.ts';
import { type Bounds, bbox } from '../../geometry/plane/measures.ts';
import { type Point, toCoordinates } from '../../geometry/points.ts';

/** The longitude at which to cut the map so that these paths lie close together: −180, or else 0. */
export function bestCut(paths: readonly (readonly Point[])[]): number {
  const spans = paths.map((path) => bbox(toCoordinates(path)));
  if (spans.some(([west, , east]) => west < 0 && east >= 0)) return -180;
  const width = (cut: number): number => {
    const [west, , east] = bbox(toCoordinates(paths.flat().map((point) => afterCut(point, cut))));
    return east - west;
  };
  return width(0) < width(-180) - 1 ? 0 : -180;
}

export function afterCut([lon, lat]: Point, cut: number): Point {
  return [lon < cut ? lon + 360 : lon, lat];
}

/** The range that shows all points in a frame of this shape. Shapes stay true, unless the axes differ far in size. */
export function viewOf(points: readonly Point[], aspect: number, geo: boolean): Bounds {
  const [minX, minY, maxX, maxY] = points.length > 0 ? bbox(toCoordinates(points)) : [0, 0, 1, 1];
  const [x, y] = [(minX + maxX) / 2, (minY + maxY) / 2];
  const stretch = aspect / (geo && maxX - minX < 180 ? Math.max(Math.cos(y * RADIANS), 0.05) : 1);
  const fallback = Math.max(maxX - minX, maxY - minY) || (geo ? 0.001 : 1);
  let width = Math.max(maxX - minX || fallback, Math.abs(x) * 1e-12, 1e-300);
  let height = Math.max(maxY - minY || fallback, Math.abs(y) * 1e-12, 1e-300);
  if (geo || Math.abs(Math.log(width / height)) < Math.log(5)) {
    [width, height] = [Math.max(width, height * stretch), Math.max(height, width / stretch)];
  }
  const [south, north] = [y - height * 0.54, y + height * 0.54];
  return [x - width * 0.54, geo ? Math.max(south, -90) : south, x + width * 0.54, geo ? Math.min(north, 90) : north];
}
