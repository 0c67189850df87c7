// Numbers, keys and times as people read them.
import { TimeZone } from '../base/time-zone.ts';
import type { Key } from '../model/key.ts';

export function keyText(key: Key | undefined): string {
  return key === undefined ? 'All points' : [key].flat().join(', ');
}

/** At least three digits, and all that come before the point. */
export function short(value: number, digits = 3): string {
  const size = Math.abs(value);
  if (size < 10 ** digits || size >= 1e15) return `${Number(value.toPrecision(digits))}`;
  return value.toFixed(0).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** The unit in which an area on the globe is easiest to read. */
export function areaUnit(area: number): { name: string; squareMetres: number } {
  if (area < 1e4) return { name: 'm²', squareMetres: 1 };
  return area < 1e6 ? { name: 'ha', squareMetres: 1e4 } : { name: 'km²', squareMetres: 1e6 };
}

export function areaText(area: number, geo: boolean | undefined): string {
  const { name, squareMetres } = areaUnit(area);
  return geo ? `${short(area / squareMetres)} ${name}` : short(area);
}

export function lengthText(length: number, geo: boolean | undefined): string {
  return !geo ? short(length) : length < 1000 ? `${short(length)} m` : `${short(length / 1000)} km`;
}

export function longitude(given: number): string {
  const lon = Number((given - 360 * Math.round(given / 360)).toFixed(10));
  return `${Math.abs(lon)}°${lon % 180 === 0 ? '' : lon > 0 ? 'E' : 'W'}`;
}

export function latitude(lat: number): string {
  return `${Math.abs(lat)}°${lat === 0 ? '' : lat > 0 ? 'N' : 'S'}`;
}

/** Gives the function that writes an instant as a zone's clocks show it, such as `2026-03-01 14:05:00.000`. */
export function clockText(tz: string | undefined): (instant: number) => string {
  const zone = tz === undefined ? undefined : new TimeZone('tz', tz);
  return (instant) => new Date(instant + (zone?.offsetAt(instant) ?? 0)).toISOString().replace('T', ' ').slice(0, -1);
}

/** How many characters at the end say nothing in any of these clock texts: the milliseconds, the seconds, or the whole clock. */
export function idleEnd(texts: readonly string[]): number {
  return [' 00:00:00.000', ':00.000', '.000'].find((end) => texts.every((text) => text.endsWith(end)))?.length ?? 0;
}
