// The sentences of NMEA 0183 that hold a position or a date, as "NMEA Revealed" of the gpsd project lays them out.

import { midnight } from '../../values/dates.ts';
import { checksumOf, SENTENCE } from './framing.ts';

export interface Sentence {
  /** Its talker and its type, such as GPGGA. */
  readonly address: string;
  /** Milliseconds since midnight, or NaN. */
  readonly clock: number;
  /** The start of its day, or NaN. */
  readonly day: number;
  /** Present for GGA, RMC, GLL and GNS. */
  readonly report?: Report;
  /** Present for VDM and VDO: its address and its cells. */
  readonly ais?: readonly string[];
}

interface Report {
  readonly valid: boolean;
  /** True if the receiver says that this is no fix. */
  readonly isVoid: boolean;
  readonly fields: Record<string, string | number>;
}

/** For each type that has a position, the cell of its latitude, and how many cells it needs. */
const POSITIONS: Readonly<Record<string, readonly [at: number, least: number]>> = {
  GGA: [1, 6],
  RMC: [2, 6],
  GLL: [0, 4],
  GNS: [1, 6],
};

/** The sentences of a line. A string says why one is malformed. */
export function sentencesOf(line: string): (Sentence | string)[] {
  return Array.from(line.matchAll(SENTENCE), ([, body, given]) => {
    const expected = checksumOf(body);
    if (given === undefined || given.toUpperCase() === expected) return parse(body.trim().split(','));
    return `its checksum is ${given}, but its text gives ${expected}; check the link's speed and cable`;
  });
}

function parse([address, ...cells]: string[]): Sentence | string {
  const type = address.length === 5 && address[0] !== 'P' ? address.slice(2) : '';
  const other = { address, clock: Number.NaN, day: Number.NaN };
  if (type === 'ZDA') return { address, clock: clockOf(cells[0]), day: midnight(+cells[3], +cells[2], +cells[1]) };
  const isAis = type === 'VDM' || type === 'VDO';
  const [at, least] = POSITIONS[type] ?? [0, isAis ? 6 : 0];
  if (cells.length < least) return `its ${type} sentence is cut short; expected a whole one`;
  if (isAis) return { ...other, ais: [address, ...cells] };
  if (least === 0) return other;

  const lat = degrees(cells[at], cells[at + 1], 'NS');
  const lon = degrees(cells[at + 2], cells[at + 3], 'EW');
  const report = (isFix: boolean, isVoid: boolean, more: Report['fields'] = {}): Report => ({
    valid: isFix && !isVoid && (cells[at] !== '' || cells[at + 2] !== ''),
    isVoid,
    fields: { lon, lat, talker: address.slice(0, 2), ...more },
  });
  if (type === 'GLL')
    return {
      ...other,
      clock: clockOf(cells[4]),
      report: report(true, /[^A]/.test(cells[5] ?? '') || cells[6] === 'N'),
    };
  const clock = clockOf(cells[0]);
  const [status, satellites = '', hdop = '', altitude = ''] = cells.slice(5);
  if (type === 'GGA') {
    return {
      ...other,
      clock,
      report: report(Number(status) > 0, status === '0', { quality: status, satellites, hdop, altitude }),
    };
  }
  if (type === 'GNS') {
    // It has a letter for each system. One system's own sentence may lack a fix that the others have.
    const isFix = /[^N]/.test(status);
    return {
      ...other,
      clock,
      report: report(isFix, !isFix && status !== '' && address.startsWith('GN'), { satellites, hdop, altitude }),
    };
  }
  const motion = { speed: cells[6] ? (Number(cells[6]) * 1852) / 3600 : '', course: cells[7] ?? '' };
  const fix = report(cells[1] === 'A', cells[1] === 'V' || cells[11] === 'N', motion);
  // A receiver without a fix may not know the date either.
  return { address, clock, day: cells[1] === 'A' && !fix.isVoid ? dayOf(cells[8]) : Number.NaN, report: fix };
}

/** Reads dddmm.mmm. What is no angle is given as text, for the message that skips it. */
function degrees(text: string, side: string, sides: string): number | string {
  const parts = /^(\d{0,3})([0-5]\d(?:\.\d*)?|60(?:\.0*)?)$/.exec(text);
  if (!parts || side.length !== 1 || !sides.includes(side)) return `${text},${side}?`;
  return (Number(parts[1]) + Number(parts[2]) / 60) * (side === sides[0] ? 1 : -1);
}

function clockOf(text = ''): number {
  const parts = /^([01]\d|2[0-3])([0-5]\d)([0-6]\d(?:\.\d*)?)$/.exec(text);
  return parts ? (+parts[1] * 60 + +parts[2]) * 60_000 + Math.round(+parts[3] * 1000) : Number.NaN;
}

/** Reads ddmmyy. GPS began in 1980. */
function dayOf(text = ''): number {
  const [day, month, year] = /^(\d\d)(\d\d)(\d\d)$/.exec(text)?.slice(1).map(Number) ?? [];
  return midnight(year + (year < 80 ? 2000 : 1900), month, day);
}
