// The area and the perimeter of a small hull on WGS84, by series in its size over the Earth's radius R. The kernel is
// compiled from this file too.
//
// The corners are put in space, as offsets from the first. A geodesic is longer than its chord c by c³κ²/24, where κ is the
// surface's curvature along it. The area is that of the corners' shadow on the tangent plane, plus what the surface's tilt
// adds, plus the bulge of each geodesic's shadow. That bulge grows with the tilt across the edge, which is not linear along
// it, since the meridian's curvature changes: this takes off c⁴ · Δeast · e² sin φ cos φ ÷ 120R³.
//
// For a reach r, let s = r ÷ R. The next terms are the area times s⁴ and e²s³, and whatever the area, r² times e²s⁴ and e⁴s³.
// Against GeographicLib, their factors are below 0.45, 0.12, 0.07 and 0.07 over all shapes and latitudes.

import type { Hull, Size } from '../points.ts';
import { cosineOfLatitude, RADIANS, SMALL_ANGLE, sineOfLatitude, smallSine, smallVersine } from './angles.ts';
import { ECCENTRICITY_SQUARED, isCloseEnough, RADIUS } from './ellipsoid.ts';

const SECOND_ECCENTRICITY_SQUARED: number = ECCENTRICITY_SQUARED / (1 - ECCENTRICITY_SQUARED);

const FLATTENING_FACTOR: number = SECOND_ECCENTRICITY_SQUARED / (120 * RADIUS * RADIUS * RADIUS);

/** In metres. No edge is longer than twice this, and its length is then right to 2·10⁻¹⁰. */
const LONGEST_REACH: number = 50_000;

/** GeographicLib rounds each edge by a few nanometres. Where they average less than this, that is over 10⁻⁹ of them. */
const SHORTEST_EDGE: number = 3;

/** Gives false unless the result is within 10⁻⁹ of GeographicLib's, or 0.001 m² of its area. */
export function smallSize(hull: Hull, size: Size): boolean {
  const sin0 = sineOfLatitude(hull[1]);
  const cos0 = cosineOfLatitude(hull[1]);
  const root0 = Math.sqrt(1 - ECCENTRICITY_SQUARED * sin0 * sin0);
  const normal0 = RADIUS / root0;

  // Of the corner before: its offsets east, away from the axis, along the axis and north, and the surface's tilt there.
  let lastEast: number = 0;
  let lastOut: number = 0;
  let lastUp: number = 0;
  let lastNorth: number = 0;
  let lastTiltEast: number = 0;
  let lastTiltNorth: number = 0;
  let lastRoot = root0;
  let area: number = 0;
  let flattening: number = 0;
  let perimeter: number = 0;
  let reachSquared: number = 0;
  for (let next = 2; next <= hull.length; next += 2) {
    const at = next < hull.length ? next : 0;
    const lon = (hull[at] - hull[0]) * RADIANS;
    const lat = (hull[at + 1] - hull[1]) * RADIANS;
    if (Math.abs(lon) > SMALL_ANGLE || Math.abs(lat) > SMALL_ANGLE) return false;

    // Each quantity is found as its change from the first corner, which keeps the digits of short edges.
    const latSine = smallSine(lat);
    const latVersine = smallVersine(lat);
    const sinChange = cos0 * latSine - sin0 * latVersine;
    const cosChange = -sin0 * latSine - cos0 * latVersine;
    const sin = sin0 + sinChange;
    const cos = cos0 + cosChange;
    const root = Math.sqrt(1 - ECCENTRICITY_SQUARED * sin * sin);
    const normalChange = (normal0 * ECCENTRICITY_SQUARED * sinChange * (sin0 + sin)) / ((root0 + root) * root);
    const normal = normal0 + normalChange;
    const bend = cos * smallVersine(lon);
    const tiltEast = cos * smallSine(lon);
    const tiltNorth = latSine + sin0 * bend;
    const east = normal * tiltEast;
    const out = normal0 * cosChange + normalChange * cos - normal * bend;
    const up = (1 - ECCENTRICITY_SQUARED) * (normal0 * sinChange + normalChange * sin);
    const north = cos0 * up - sin0 * out;

    const riseSquared = square(up - lastUp);
    const chordSquared = square(east - lastEast) + square(out - lastOut) + riseSquared;
    if (chordSquared === 0) return false;
    const curvature =
      (1 + (SECOND_ECCENTRICITY_SQUARED * riseSquared) / chordSquared) * (root + lastRoot) * (0.5 / RADIUS);
    perimeter += Math.sqrt(chordSquared) * (1 + chordSquared * curvature * curvature * (1 / 24));

    const shadow = (lastEast * north - lastNorth * east) / 2;
    const tilts = tiltEast * (tiltEast + lastTiltEast) + tiltNorth * (tiltNorth + lastTiltNorth);
    const outwardTilt =
      (tiltEast + lastTiltEast) * (north - lastNorth) - (tiltNorth + lastTiltNorth) * (east - lastEast);
    area += shadow * (1 + (tilts + square(lastTiltEast) + square(lastTiltNorth)) * (1 / 12));
    area += chordSquared * curvature * outwardTilt * (1 / 24);
    flattening += chordSquared * chordSquared * (east - lastEast);
    reachSquared = Math.max(reachSquared, east * east + north * north);

    lastEast = east;
    lastOut = out;
    lastUp = up;
    lastNorth = north;
    lastTiltEast = tiltEast;
    lastTiltNorth = tiltNorth;
    lastRoot = root;
  }

  const reach = Math.sqrt(reachSquared);
  if (reach > LONGEST_REACH || 2 * perimeter < SHORTEST_EDGE * hull.length) return false;
  area -= flattening * sin0 * cos0 * FLATTENING_FACTOR;
  size.area = hull.length < 6 ? 0 : Math.abs(area);
  size.perimeter = perimeter;
  const share = reach / RADIUS;
  const ofArea = size.area * (share + ECCENTRICITY_SQUARED / 4) * 0.5;
  const ofReach = reachSquared * ECCENTRICITY_SQUARED * (share + ECCENTRICITY_SQUARED) * 0.25;
  const leftOut = share * share * share * (ofArea + ofReach);
  return hull.length < 6 || isCloseEnough(leftOut, size.area);
}

function square(value: number): number {
  return value * value;
}
