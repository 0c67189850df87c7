// The checks of a position taken by itself.

import { asOptions, quote } from '../base/errors.ts';
import { isPosition, POSITION_RANGE } from '../geometry/globe/positions.ts';
import type { Bounds } from '../geometry/plane/measures.ts';
import { LIMIT } from '../geometry/points.ts';
import type { AngleUnit } from './values/angles.ts';
import { ANGLE_UNITS } from './values/angles.ts';

export const NO_FIX = '(0, 0) is what a receiver gives for "no fix"; { keepZero } accepts it';

/** With `unproven`, no position of the stream was in range so far, so the unit may be wrong. */
export function whyOutOfRange(x: number, y: number, geo: boolean, unproven: boolean): string {
  const start = `(${quote(x)}, ${quote(y)}) is out of range`;
  if (!geo) return `${start}; expected ±${LIMIT}`;
  if (isPosition(y, x)) return `${start}; longitude and latitude look swapped, so check { lon } and { lat }`;
  const size = Math.max(Math.abs(x), Math.abs(y));
  const isWhole = Number.isInteger(x) && Number.isInteger(y);
  const readings = unproven
    ? readingsOf(x, y, size > 21_600 ? (isWhole ? ['e7', 'semicircles'] : []) : ['ddmm', 'minutes'])
    : [];
  const lengths = unproven && size <= LARGEST_GRID ? ['lengths, as on a map grid, need { x } and { y }'] : [];
  return [start, `expected ${POSITION_RANGE}`, ...readings, ...lengths].join('; ');
}

/** No grid of the Earth has more metres. */
const LARGEST_GRID = 4.1e7;

/** The numbers alone do not tell their unit, but a user knows where the point should be. */
function readingsOf(x: number, y: number, units: readonly AngleUnit[]): string[] {
  return units.flatMap((angleUnit) => {
    const [lon, lat] = [x, y].map((value) => Number(ANGLE_UNITS[angleUnit](value).toFixed(4)));
    return isPosition(lon, lat) ? `with ${asOptions({ angleUnit })} it is (${lon}, ${lat})` : [];
  });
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
