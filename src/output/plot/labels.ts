// Numbers and keys as people read them on a chart.
import type { Key } from '../../model/key.ts';

export function keyText(key: Key | undefined): string {
  return key === undefined ? 'All points' : [key].flat().join(', ');
}

const DIGITS: Intl.NumberFormat = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });

export function short(value: number): string {
  return value >= 1 && value < 1e9 ? DIGITS.format(value) : `${+value.toPrecision(3)}`;
}

export function areaText(area: number, geo: boolean | undefined): string {
  return !geo ? short(area) : area < 1e5 ? `${short(area)} m²` : `${short(area / 1e6)} km²`;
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
