// The sentences of NMEA 0183 that hold a position or a date, as "NMEA Revealed" of the gpsd project lays them out.
import { midnight } from '../../values/dates.ts';

/** Finds each sentence of a line, whatever a logger wrote before or after it. */
const SENTENCE = /[$!]([A-Z][A-Z\d]{3,9},[^*$!]*)(\*[^$!,\s]{0,2})?/g;

export interface Sentence {
  /** Milliseconds since midnight, or NaN. */
  readonly clock: number;
  /** The start of its day, or NaN. */
  readonly day: number;
  /** Present for GGA, RMC and GLL. */
  readonly report?: { readonly valid: boolean; readonly fields: Record<string, string | number> };
}

export function hasSentence(line: string): boolean {
  return line.search(SENTENCE) >= 0;
}

/** The sentences of a line. A string says why one is malformed. */
export function sentencesOf(line: string): (Sentence | string)[] {
  return Array.from(line.matchAll(SENTENCE), ([, body, given]) => {
    let sum = 0;
    for (let i = 0; i < body.length; i++) sum ^= body.charCodeAt(i);
    const expected = `*${sum.toString(16).padStart(2, '0').toUpperCase()}`;
    if (given === undefined || given.toUpperCase() === expected) return parse(body.trim().split(','));
    return `its checksum is ${given}, but its text gives ${expected}; check the link's speed and cable`;
  });
}

function parse([address, ...cells]: string[]): Sentence | string {
  const kind = address.length === 5 && address[0] !== 'P' ? address.slice(2) : '';
  if (kind === 'ZDA') return { clock: clockOf(cells[0]), day: midnight(+cells[3], +cells[2], +cells[1]) };
  const at = { GGA: 1, RMC: 2, GLL: 0 }[kind];
  if (at === undefined) return { clock: Number.NaN, day: Number.NaN };
  if (cells.length < at + (kind === 'GGA' ? 5 : 4)) return `its ${kind} sentence is cut short; expected a whole one`;
  const lat = degrees(cells[at], cells[at + 1], 'NS');
  const lon = degrees(cells[at + 2], cells[at + 3], 'EW');
  const report = (valid: boolean, more: Record<string, string | number> = {}): Sentence['report'] => ({
    valid: valid && (cells[at] !== '' || cells[at + 2] !== ''),
    fields: { lon, lat, talker: address.slice(0, 2), ...more },
  });
  if (kind === 'GGA') {
    const [quality, satellites = '', hdop = '', altitude = ''] = cells.slice(5);
    const fix = report(Number(quality) > 0, { quality, satellites, hdop, altitude });
    return { clock: clockOf(cells[0]), day: Number.NaN, report: fix };
  }
  if (kind === 'GLL') {
    return { clock: clockOf(cells[4]), day: Number.NaN, report: report(cells[5] !== 'V' && cells[6] !== 'N') };
  }
  const valid = cells[1] === 'A' && cells[11] !== 'N';
  const motion = { speed: cells[6] ? (Number(cells[6]) * 1852) / 3600 : '', course: cells[7] ?? '' };
  // A receiver without a fix may not know the date either.
  return { clock: clockOf(cells[0]), day: valid ? dayOf(cells[8]) : Number.NaN, report: report(valid, motion) };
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
