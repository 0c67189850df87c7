// Longitudes and latitudes as people and devices write them.

import type { ANGLE_UNIT_NAMES } from '../../plan/options.ts';

/** The units of longitudes and latitudes. `ddmm` is degrees times 100 plus minutes. */
export type AngleUnit = (typeof ANGLE_UNIT_NAMES)[number];

export type Axis = 'lon' | 'lat';

/** Each makes degrees. A division is rounded once, so 521234567 in `e7` is just what 52.1234567 is. */
export const ANGLE_UNITS: Readonly<Record<AngleUnit, (value: number) => number>> = {
  deg: (value) => value,
  rad: (value) => (value * 180) / Math.PI,
  e7: (value) => value / 1e7,
  semicircles: (value) => (value * 180) / 2 ** 31,
  minutes: (value) => value / 60,
  ddmm: (value) => (Math.abs(value % 100) < 60 ? Math.trunc(value / 100) + (value % 100) / 60 : Number.NaN),
};

const SIDES: Readonly<Record<Axis, readonly [positive: RegExp, negative: RegExp]>> = {
  lon: [/^(e|east|l?este?|ost)\.?$/i, /^(w|west|oeste|o[uv]est)\.?$/i],
  lat: [/^(n|north|norte|noo?rd)\.?$/i, /^(s|south|su[dlr]|süd|zuid)\.?$/i],
};

/** 1 or −1 for a hemisphere of this axis, and 0 for any other text. */
export function signOf(text: string, axis: Axis): number {
  const [positive, negative] = SIDES[axis];
  return positive.test(text) ? 1 : negative.test(text) ? -1 : 0;
}

const SIDE = 'north|south|east|west|[nsew]';
const NUMBER = String.raw`(\d+(?:[.,]\d+)?)`;
const DEGREES = String.raw`(?:\s*(?:[°º˚]|deg(?:rees)?|d))`;
const MINUTES = String.raw`(?:\s*['′’´m])`;
const SECONDS = String.raw`(?:\s*(?:["″”]|''|′′|’’|´´))`;
const ANGLE = new RegExp(
  String.raw`^(${SIDE})?\s*([-+−])?${NUMBER}(?:(?:${DEGREES}\s*|[:-]|\s+)${NUMBER}` +
    String.raw`(?:(?:${MINUTES}\s*|[:-]|\s+)${NUMBER}${SECONDS}?|${MINUTES})?|${DEGREES})?\s*(${SIDE})?$`,
  'i',
);

export interface Angle {
  readonly value: number;
  /** False for a single number, which may be in any unit. */
  readonly inDegrees: boolean;
  /** Present if it has a hemisphere. */
  readonly axis: Axis | undefined;
}

/** Reads a number with a hemisphere or a degree sign, or degrees with minutes and seconds. */
export function readAngle(written: string): Angle | undefined {
  // In 33d24m36s the last letter is for seconds, and not for south.
  const parts = written.length <= 60 && ANGLE.exec(written.trim().replace(/(?<=m\s*[\d.,]+)s/, '"'));
  if (!parts) return undefined;
  const [, before, sign, degrees, minutes, seconds, after] = parts;
  const side = before ?? after;
  const numbers = [degrees, minutes, seconds].filter((text) => text !== undefined);
  const [whole, sixtieths = 0, rest = 0] = numbers.map((text) => Number(text.replace(',', '.')));
  const fractionTooSoon = numbers.slice(0, -1).some((text) => /[.,]/.test(text));
  // Without a hemisphere, 12-03-26 is a date and 3-4 a range.
  const dashed = side === undefined && /\d-/.test(written);
  if ((before && after) || fractionTooSoon || dashed || sixtieths >= 60 || rest > 60) return undefined;

  const axis = side === undefined ? undefined : signOf(side, 'lat') === 0 ? 'lon' : 'lat';
  const negative = (sign !== undefined && sign !== '+') || (axis !== undefined && signOf(side, axis) < 0);
  const size = numbers.length === 1 ? whole : (3600 * whole + 60 * sixtieths + rest) / 3600;
  return { value: negative ? 0 - size : size, inDegrees: numbers.length > 1 || /[°º˚d]/i.test(written), axis };
}

/** True for an angle that could be taken for nothing else, such as a time of day. */
export function isMarkedAngle(text: string): boolean {
  return /[°º˚a-z]/i.test(text) && readAngle(text) !== undefined;
}
