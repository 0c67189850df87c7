// The points of a percent hull by sorting, sharing no code with the product.
import { vector } from './globe.js';
import { exact, sign } from './oracle.js';

/** The percent must be a multiple of a quarter. */
function nearest(points, distances, percent) {
  const rank = Math.floor(((points.length - 1) * 4 * percent) / 400);
  const limit = distances.toSorted((a, b) => sign(a - b))[rank];
  return points.filter((_, i) => distances[i] <= limit);
}

export function nearestInPlane(points, percent) {
  const whole = points.map((point) => point.map(exact));
  const count = BigInt(points.length);
  const [sumX, sumY] = [0, 1].map((axis) => whole.reduce((sum, point) => sum + point[axis], 0n));
  const distances = whole.map(([x, y]) => (count * x - sumX) ** 2n + (count * y - sumY) ** 2n);
  return nearest(points, distances, percent);
}

export function nearestOnGlobe(positions, percent) {
  const vectors = positions.map(vector);
  const sum = [0, 1, 2].map((axis) => vectors.reduce((total, own) => total + own[axis], 0));
  const mean = sum.map((value) => value / Math.hypot(...sum));
  const chords = vectors.map((own) => Math.hypot(...own.map((value, axis) => value - mean[axis])));
  return nearest(positions, chords, percent);
}
