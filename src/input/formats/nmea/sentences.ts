// The sentences of NMEA 0183 that hold a position or a date, as "NMEA Revealed" of the gpsd project lays them out.

import { midnight } from '../../values/dates.ts';
import type { Cells } from './cells.ts';

export type SentenceType = 'GGA' | 'RMC' | 'GLL' | 'GNS' | 'ZDA' | 'VDM' | 'VDO';

/** What a sentence says of its time. */
export interface Report {
  /** Milliseconds since midnight, or NaN. */
  readonly clock: number;
  /** The start of its day, or NaN. */
  readonly day: number;
  /** `'void'` if the receiver says that this is no fix, and `'none'` if it gives none without saying so. */
  readonly fix: 'valid' | 'void' | 'none';
}

/** Where a type has its latitude, which three more cells of the position follow, and its other fields. */
interface PositionCells {
  readonly lat: number;
  readonly others: Readonly<Record<string, number>>;
}

export const POSITIONS: Readonly<Partial<Record<SentenceType, PositionCells>>> = {
  GGA: { lat: 2, others: { quality: 6, satellites: 7, hdop: 8, altitude: 9 } },
  RMC: { lat: 3, others: { speed: 7, course: 8 } },
  GLL: { lat: 1, others: {} },
  GNS: { lat: 2, others: { satellites: 7, hdop: 8, altitude: 9 } },
};

const codeOf = (bytes: ArrayLike<number>, at: number): number =>
  (bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2];

const TYPES = new Map(
  (['GGA', 'RMC', 'GLL', 'GNS', 'ZDA', 'VDM', 'VDO'] as const).map((type): [number, SentenceType] => [
    codeOf(
      Array.from(type, (letter) => letter.charCodeAt(0)),
      0,
    ),
    type,
  ]),
);

const PROPRIETARY = 80;

/** The type of a sentence whose address is from `start` to `end`, if it is one that is read. */
export function typeAt(bytes: Uint8Array, start: number, end: number): SentenceType | undefined {
  return end - start === 5 && bytes[start] !== PROPRIETARY ? TYPES.get(codeOf(bytes, start + 2)) : undefined;
}

export function typeOf(cells: Cells): SentenceType | undefined {
  return typeAt(cells.bytes, cells.startOf(0), cells.startOf(0) + cells.lengthOf(0));
}

export function isCutShort(type: SentenceType, { count }: Cells): boolean {
  return type !== 'ZDA' && count <= (type === 'GLL' ? 4 : 6);
}

export function reportOf(type: SentenceType, cells: Cells): Report {
  if (type === 'ZDA') {
    const [day, month, year] = [2, 3, 4].map((cell) => (cell < cells.count ? Number(cells.text(cell)) : Number.NaN));
    return { clock: cells.clock(1), day: midnight(year, month, day), fix: 'none' };
  }
  const lat = POSITIONS[type]?.lat ?? 0;
  const said = statusOf(type, cells);
  const fix = said === 'valid' && cells.lengthOf(lat) + cells.lengthOf(lat + 2) === 0 ? 'none' : said;
  // A receiver without a fix may not know the date either.
  const day = type === 'RMC' && said === 'valid' ? cells.day(9) : Number.NaN;
  return { clock: cells.clock(type === 'GLL' ? 5 : 1), day, fix };
}

function statusOf(type: SentenceType, cells: Cells): Report['fix'] {
  const status = cells.text(type === 'RMC' ? 2 : 6);
  if (type === 'RMC') return status === 'V' || cells.text(12) === 'N' ? 'void' : status === 'A' ? 'valid' : 'none';
  if (type === 'GGA') return status === '0' ? 'void' : Number(status) > 0 ? 'valid' : 'none';
  if (type === 'GLL') return /[^A]/.test(status) || cells.text(7) === 'N' ? 'void' : 'valid';
  // GNS has a letter for each system. One system's own sentence may lack a fix that the others have.
  if (/[^N]/.test(status)) return 'valid';
  return status !== '' && cells.text(0).startsWith('GN') ? 'void' : 'none';
}

/** The angle in a cell, with the hemisphere in the next. What is no angle is given as text, for the message that skips it. */
export function angleAt(cells: Cells, cell: number, positive: string, negative: string): number | string {
  const size = cells.degrees(cell);
  const side = cells.text(cell + 1);
  if (Number.isNaN(size) || (side !== positive && side !== negative)) return `${cells.text(cell)},${side}?`;
  return side === positive ? size : -size;
}

/** A field other than the position and the time, if the sentence has it. */
export function fieldOf(name: string, type: SentenceType, cells: Cells): string | number | undefined {
  if (name === 'talker') return cells.text(0).slice(0, 2);
  const cell = POSITIONS[type]?.others[name];
  if (typeof cell !== 'number') return undefined;
  const text = cells.text(cell);
  return name === 'speed' && text !== '' ? (Number(text) * 1852) / 3600 : text;
}
