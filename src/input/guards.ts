// The checks of a position taken by itself.
import { quote } from '../base/errors.ts';
import { isPosition, POSITION_RANGE } from '../geometry/globe/positions.ts';
import type { Bounds } from '../geometry/plane/measures.ts';
import { LIMIT } from '../geometry/points.ts';

export const NO_FIX = '(0, 0) is what a receiver gives for "no fix"; { keepZero } accepts it';

export function whyOutOfRange(x: number, y: number, geo: boolean): string {
  const start = `(${quote(x)}, ${quote(y)}) is out of range`;
  if (!geo) return `${start}; expected ±${LIMIT}`;
  if (isPosition(y, x)) return `${start}; longitude and latitude look swapped, so check { lon } and { lat }`;
  return `${start}; expected ${POSITION_RANGE}, or { planar } for other units`;
}

/** On the globe a box runs east from its first longitude, across the date line if need be. */
export function isInBox([west, south, east, north]: Readonly<Bounds>, x: number, y: number, geo: boolean): boolean {
  if (y < south || y > north) return false;
  if (!geo) return x >= west && x <= east;
  if (west > east) return x >= west || x <= east;
  return (x >= west && x <= east) || (x + 360 >= west && x + 360 <= east) || (x - 360 >= west && x - 360 <= east);
}

/** True if all positions are in range, need no wrapping, and are not (0, 0). */
export function areOrdinary(positions: Float64Array): boolean {
  for (let i = 0; i < positions.length; i += 2) {
    const lon = Math.abs(positions[i]);
    const lat = Math.abs(positions[i + 1]);
    if (!(lon <= 180 && lat <= 90 && lon + lat > 0)) return false;
  }
  return true;
}
