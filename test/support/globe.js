// Spherical geometry by the plainest means, sharing no code with the product.
import fc from 'fast-check';
import seedrandom from 'seedrandom';

const RAD = Math.PI / 180;

export const vector = ([lon, lat]) => [
  Math.cos(lat * RAD) * Math.cos(lon * RAD),
  Math.cos(lat * RAD) * Math.sin(lon * RAD),
  Math.sin(lat * RAD),
];
export const position = ([x, y, z]) => [Math.atan2(y, x) / RAD, Math.atan2(z, Math.hypot(x, y)) / RAD];
const minus = (a, b) => a.map((value, i) => value - b[i]);

/** Moves the north pole to `centre`, after a spin about it. */
export function rotate([lon, lat], centre, spin = 0) {
  const [x, y, z] = vector([lon + spin, lat]);
  const tilt = (90 - centre[1]) * RAD;
  const [east, north] = position([x * Math.cos(tilt) + z * Math.sin(tilt), y, z * Math.cos(tilt) - x * Math.sin(tilt)]);
  return [((east + centre[0] + 540) % 360) - 180, north];
}

/** Points within `radius` degrees of the north pole. */
export function cap(count, radius, seed) {
  const random = seedrandom(String(seed));
  return Array.from({ length: count }, () => [360 * random() - 180, 90 - radius * Math.sqrt(random())]);
}

export const centres = fc.tuple(
  fc.oneof(fc.integer({ min: -180, max: 180 }), fc.constantFrom(180, 179.999, 0)),
  fc.oneof(fc.integer({ min: -90, max: 90 }), fc.constantFrom(90, -90, 89.999, 0)),
);

export const radii = fc.constantFrom(0.0002, 0.01, 1, 20, 60, 89);

/** How far a position is beyond the edge that it is farthest beyond, in metres. Negative inside. */
export function beyond(hull, point) {
  const depths = hull.map((vertex, i) => {
    const a = vector(vertex);
    const [x, y, z] = minus(vector(hull[(i + 1) % hull.length]), a);
    const normal = [a[1] * z - a[2] * y, a[2] * x - a[0] * z, a[0] * y - a[1] * x];
    const offset = minus(vector(point), a);
    return -normal.reduce((sum, value, k) => sum + value * offset[k], 0) / Math.hypot(...normal);
  });
  return Math.max(...depths) * 6_371_000;
}
