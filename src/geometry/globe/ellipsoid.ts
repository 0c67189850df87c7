// WGS84. The kernel is compiled from this file too.

/** At the equator, in metres. */
export const RADIUS: number = 6_378_137;
export const FLATTENING: number = 1 / 298.257223563;
export const ECCENTRICITY_SQUARED: number = FLATTENING * (2 - FLATTENING);

/** Half of the error that an area may have, as a share and in m². */
const AREA_SHARE: number = 5e-10;
const AREA_FLOOR: number = 5e-4;

export function isCloseEnough(error: number, area: number): boolean {
  return error <= Math.max(AREA_SHARE * area, AREA_FLOOR);
}
