// How far each point is from the mean of all.

import { toIntegers } from '../../geometry/exact.ts';
import { RADIANS } from '../../geometry/globe/angles.ts';
import { norm } from '../../geometry/plane/size.ts';
import { type Coordinates, gather } from '../../geometry/points.ts';
import { carefulSum, exactSum } from '../../geometry/sums.ts';

/** Writes the distances to the start of `work`, which has three places for each point. Gives a bound on their error. */
export type MeasureDistances = (points: Coordinates, work: Float64Array) => number;

/** The mean is off by under 5 roundings of the largest coordinate, and taking a distance adds under 12. This is 32. */
const PLANE_ERROR = 2 ** -48;
const UNDERFLOW_ERROR = 1e-320;

/** Of a unit vector, with its angles' rounding. It is 13 nm on the ground. */
const VECTOR_ERROR = 2e-15;

export const planeDistances: MeasureDistances = (points: Coordinates, work: Float64Array): number => {
  const count = points.length >> 1;
  const meanX = carefulSum(points, 0, points.length, 2) / count;
  const meanY = carefulSum(points, 1, points.length, 2) / count;
  let largest = 0;
  for (let i = 0; i < count; i++) {
    const x = points[2 * i];
    const y = points[2 * i + 1];
    work[i] = norm(x - meanX, y - meanY);
    largest = Math.max(largest, Math.abs(x), Math.abs(y));
  }
  return largest * PLANE_ERROR + UNDERFLOW_ERROR;
};

/** Chords to the direction of the unit vectors' mean, which are in the order of the angles. */
export const globeDistances: MeasureDistances = (positions: Coordinates, work: Float64Array): number => {
  const count = positions.length >> 1;
  for (let i = 0; i < count; i++) {
    const lon = positions[2 * i] * RADIANS;
    const lat = positions[2 * i + 1] * RADIANS;
    const across = Math.cos(lat);
    work[3 * i] = across * Math.cos(lon);
    work[3 * i + 1] = across * Math.sin(lon);
    work[3 * i + 2] = Math.sin(lat);
  }
  const [x, y, z] = [0, 1, 2].map((axis) => carefulSum(work, axis, 3 * count, 3));
  const length = Math.sqrt(x * x + y * y + z * z);
  const scale = length > 0 ? 1 / length : 0;
  for (let i = 0; i < count; i++) {
    const dx = work[3 * i] - x * scale;
    const dy = work[3 * i + 1] - y * scale;
    const dz = work[3 * i + 2] - z * scale;
    work[i] = Math.sqrt(dx * dx + dy * dy + dz * dz);
  }
  // Vectors that nearly cancel have a mean whose direction says little.
  return (VECTOR_ERROR * count) / length;
};

/** For the planar points at these offsets: whole numbers that are exactly in the order of their distances. */
export function exactDistances(points: Coordinates, offsets: readonly number[]): bigint[] {
  const xParts = exactSum(points, 0, 2);
  const yParts = exactSum(points, 1, 2);
  const { integers } = toIntegers([...xParts, ...yParts, ...gather(points, offsets)]);
  const takeSum = ({ length }: number[]): bigint => integers.splice(0, length).reduce((a, b) => a + b);
  const sumX = takeSum(xParts);
  const sumY = takeSum(yParts);
  const count = BigInt(points.length >> 1);
  return offsets.map((_, i) => (count * integers[2 * i] - sumX) ** 2n + (count * integers[2 * i + 1] - sumY) ** 2n);
}
