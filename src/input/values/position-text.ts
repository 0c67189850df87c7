// Both coordinates in one text: WKT (OGC 06-103r4), a geo URI (RFC 5870), or a pair with the latitude first.
import type { Point } from '../../geometry/points.ts';
import { readAngle } from './angles.ts';
import { plainNumber } from './numbers.ts';

export type PositionForm = 'wkt' | 'uri' | 'pair';

const WKT_TYPE = /(?:(?:MULTI)?(?:POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)\s*(?:ZM?|M)?/gi;
const WKT = new RegExp(String.raw`^(?:SRID=\d+;\s*)?(${WKT_TYPE.source}\s*(?:\(.*\)|EMPTY))$`, 'is');
const URI = /^geo:([^,;?]+),([^,;?]+)(?:,[^,;?]+)?([;?].*)?$/i;
const ISO_6709 = /^([+-]\d\d(?:\.\d+)?)([+-]\d{3}(?:\.\d+)?)(?:[+-][\d.]+)?(?:CRS\w+)?\/?$/;

/** Where a pair may be cut, the surest first: a comma may also be a decimal mark, and a space be within an angle. */
const CUTS: readonly RegExp[] = [
  /\s*[;/|]\s*/g,
  /\s*,\s+/g,
  /\s+/g,
  /,/g,
  /(?<=[\d"'°][NSEW])(?=\d)|(?<=\d)(?=[NSEW]\d)/g,
];

export function formOf(text: string): PositionForm | undefined {
  if (WKT.test(text)) return goesOnAfterEnd(text) ? undefined : 'wkt';
  if (URI.test(text)) return 'uri';
  return readPair(text) && 'pair';
}

/** The positions of a text, with x or the longitude first. An empty geometry has none, and what is no position gives nothing. */
export function readPositions(text: string): Point[] | undefined {
  const wkt = WKT.exec(text);
  if (wkt) return readWkt(wkt[1]);
  const position = URI.test(text) ? readUri(text) : readPair(text);
  return position && [position];
}

/** True for two geometries in a row, which are two cells of a table. */
function goesOnAfterEnd(wkt: string): boolean {
  let depth = 0;
  for (let at = 0; at < wkt.length - 1; at++) {
    if (wkt[at] === '(') depth++;
    else if (wkt[at] === ')' && --depth === 0) return true;
  }
  return false;
}

function readWkt(text: string): Point[] | undefined {
  if (text.split('(').length !== text.split(')').length || goesOnAfterEnd(text)) return undefined;
  const tuples = text
    .replace(WKT_TYPE, '')
    .replace(/EMPTY/gi, '')
    .split(/[(),]/)
    .map((tuple) => tuple.trim());
  const positions = tuples.filter(Boolean).map((tuple) => tuple.split(/\s+/, 5).map(plainNumber));
  const isPosition = ({ length, 0: x, 1: y }: number[]): boolean => length >= 2 && length <= 4 && !Number.isNaN(x + y);
  return positions.every(isPosition) ? positions.map(([x, y]) => [x, y]) : undefined;
}

function readUri(text: string): Point | undefined {
  const [, lat, lon, parameters = ''] = URI.exec(text) ?? [];
  const position: Point = [plainNumber(lon.trim()), plainNumber(lat.trim())];
  return Number.isNaN(position[0] + position[1]) || /;crs=(?!wgs84\b)/i.test(parameters) ? undefined : position;
}

/** Gives nothing unless there is just one way to cut it in two angles. */
function readPair(written: string): Point | undefined {
  if (written.length > 120) return undefined;
  const text = written.replace(/^\((.*)\)$|^\[(.*)\]$/, '$1$2').trim();
  const standard = ISO_6709.exec(text);
  if (standard) return [Number(standard[2]), Number(standard[1])];
  for (const cut of CUTS) {
    const readings = Array.from(text.matchAll(cut), ({ index, 0: gap }) =>
      pairOf(text.slice(0, index), text.slice(index + gap.length)),
    ).filter((reading) => reading !== undefined);
    if (readings.length > 0) return readings.length === 1 ? readings[0] : undefined;
  }
  return undefined;
}

function pairOf(firstText: string, secondText: string): Point | undefined {
  const [first, second] = [firstText, secondText].map(
    (text) => readAngle(text) ?? { value: plainNumber(text), axis: undefined },
  );
  if (Number.isNaN(first.value + second.value)) return undefined;
  if (first.axis === 'lon' && second.axis === 'lat') return [first.value, second.value];
  const inOrder = first.axis === undefined ? second.axis === undefined : first.axis === 'lat' && second.axis === 'lon';
  return inOrder ? [second.value, first.value] : undefined;
}
