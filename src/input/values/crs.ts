// Whether a coordinate reference system is a map's grid. Without the EPSG register, its code tells for nearly all, and the
// coordinates for the rest.

/** Ranges of codes that are all projected, and within them the few that are not. */
const PROJECTED: readonly [first: number, last: number][] = [
  [2000, 3999],
  [20_000, 32_767],
  [53_000, 54_999],
  [102_000, 103_999],
  [900_913, 900_913],
];
const GEOGRAPHIC: readonly number[] = [
  3819, 3821, 3823, 3824, 3888, 3889, 3906, 20_033, 20_040, 20_041, 20_045, 20_046,
];

/** The name in a `crs` member, as GeoJSON had it before RFC 7946. */
export function crsName(member: unknown): string | undefined {
  const { name, code, href } = Object(Object(member).properties);
  const found = typeof member === 'string' ? member : (name ?? href ?? (code && `EPSG:${code}`));
  return typeof found === 'string' ? found : undefined;
}

/** `inDegrees` says whether the first coordinates could be longitudes and latitudes. */
export function isProjected(name: string, inDegrees: boolean): boolean {
  if (/CRS:?(84|83|27)|\b(4326|4979)\b|longlat/i.test(name)) return false;
  const code = Number(/(?:EPSG|ESRI)\D+(?:[\d.]+[:/])?(\d{4,6})\b/i.exec(name)?.[1]);
  if (GEOGRAPHIC.includes(code)) return false;
  return !inDegrees || PROJECTED.some(([first, last]) => code >= first && code <= last);
}
