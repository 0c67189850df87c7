// The position reports of AIS (ITU-R M.1371), as "AIVDM/AIVDO protocol decoding" of the gpsd project lays them out.

import type { SkipReason } from '../../../model/stats.ts';
import type { Place } from '../../place.ts';
import { pin } from '../../place.ts';
import { encodeText } from '../../text.ts';
import type { AssumedZone } from '../../values/assumed-zone.ts';
import { readDate } from '../../values/dates.ts';
import type { Cells } from './cells.ts';
import { checksumOf } from './framing.ts';

/** Where a field starts, and how many bits it has. */
type Bits = readonly [start: number, length: number];

interface ReportLayout {
  readonly lon: Bits;
  readonly lat: Bits;
  readonly speed: Bits;
  readonly course: Bits;
  /** How many units of the position make a degree, and how many of the speed and the course a knot and a degree. */
  readonly perDegree: number;
  readonly perKnot: number;
}

const CLASS_A: ReportLayout = {
  speed: [50, 10],
  lon: [61, 28],
  lat: [89, 27],
  course: [116, 12],
  perDegree: 600_000,
  perKnot: 10,
};
const CLASS_B: ReportLayout = {
  speed: [46, 10],
  lon: [57, 28],
  lat: [85, 27],
  course: [112, 12],
  perDegree: 600_000,
  perKnot: 10,
};
const LONG_RANGE: ReportLayout = {
  lon: [44, 18],
  lat: [62, 17],
  speed: [79, 6],
  course: [85, 9],
  perDegree: 600,
  perKnot: 1,
};

const LAYOUTS: Readonly<Record<number, ReportLayout>> = {
  1: CLASS_A,
  2: CLASS_A,
  3: CLASS_A,
  18: CLASS_B,
  19: CLASS_B,
  27: LONG_RANGE,
};

const TYPE: Bits = [0, 6];
const MMSI: Bits = [8, 30];

export interface AisReport {
  readonly mmsi: number;
  readonly lon: number;
  readonly lat: number;
  /** In metres a second. */
  readonly speed: number | '';
  readonly course: number | '';
}

/** The armoured characters of a message, from `start` up to `end`. */
export interface Payload {
  readonly bytes: Uint8Array;
  readonly start: number;
  readonly end: number;
  readonly fillBits: number;
}

export function readAis(payload: Payload): AisReport | { reason: SkipReason; cause: string } {
  if (!isArmoured(payload)) return { reason: 'malformed', cause: 'its AIS payload is damaged; check the link' };
  const layout = LAYOUTS[unsigned(payload, TYPE)];
  if (!layout) return { reason: 'no-position', cause: "it is an AIS message that is not a ship's position" };
  if (6 * (payload.end - payload.start) - payload.fillBits < layout.course[0] + layout.course[1]) {
    return { reason: 'malformed', cause: 'its AIS report is cut short; expected a whole one' };
  }
  const lon = signed(payload, layout.lon) / layout.perDegree;
  const lat = signed(payload, layout.lat) / layout.perDegree;
  if (lon === 181 || lat === 91) return { reason: 'no-position', cause: 'the ship has no fix' };
  const speed = unsigned(payload, layout.speed);
  const course = unsigned(payload, layout.course);
  return {
    mmsi: unsigned(payload, MMSI),
    lon,
    lat,
    speed: speed === (1 << layout.speed[1]) - 1 ? '' : ((speed / layout.perKnot) * 1852) / 3600,
    course: course >= 360 * layout.perKnot ? '' : course / layout.perKnot,
  };
}

function isArmoured({ bytes, start, end }: Payload): boolean {
  const bitsOf = SIX_BITS;
  let faults = 0;
  for (let at = start | 0; at < end; at++) faults |= bitsOf[bytes[at]];
  return end > start && faults >= 0;
}

/** For each character, the six bits that it holds, or −1. */
const SIX_BITS: Int8Array = Int8Array.from({ length: 256 }, (_, byte) =>
  byte >= 48 && byte < 88 ? byte - 48 : byte >= 96 && byte < 120 ? byte - 56 : -1,
);

/** A field of up to 30 bits. */
function unsigned({ bytes, start }: Payload, bits: Bits): number {
  const last = bits[0] + bits[1] - 1;
  const lastCharacter = (last / 6) | 0;
  let value = 0;
  for (let at = (bits[0] / 6) | 0; at < lastCharacter; at++) value = (value << 6) | SIX_BITS[bytes[start + at]];
  const taken = (last % 6) + 1;
  return ((value << taken) | (SIX_BITS[bytes[start + lastCharacter]] >> (6 - taken))) & ((1 << bits[1]) - 1);
}

function signed(payload: Payload, bits: Bits): number {
  return (unsigned(payload, bits) << (32 - bits[1])) >> (32 - bits[1]);
}

/** What is known of a message from its first sentence. */
export interface Origin {
  readonly place: Place;
  /** That of its line, if it has one. */
  readonly time: number | undefined;
}

const MOST_UNFINISHED = 64;

/** Joins the sentences of messages that take several. Those of different messages may come mixed. */
export class AisMessages {
  private readonly begun = new Map<string, Origin & { payload: string; parts: number }>();

  /** Gives the message that this sentence ends. `lose` hears of each that can no longer be finished. */
  add(cells: Cells, origin: Origin, lose: (place: Place) => void): { payload: Payload; origin: Origin } | undefined {
    const count = cells.text(1);
    const fillBits = Number(cells.text(6)) || 0;
    if (count === '1') {
      const start = cells.startOf(5);
      return { payload: { bytes: cells.bytes, start, end: start + cells.lengthOf(5), fillBits }, origin };
    }
    const number = cells.text(2);
    const name = `${cells.text(0)} ${count} ${cells.text(3)} ${cells.text(4)}`;
    const earlier = this.begun.get(name);
    const goesOn = earlier?.parts === Number(number) - 1 && earlier.parts < 9;
    this.begun.delete(name);
    if (earlier && !goesOn) lose(earlier.place);
    if (!goesOn && number !== '1') {
      lose(origin.place);
      return undefined;
    }
    const message = goesOn
      ? { ...earlier, payload: earlier.payload + cells.text(5), parts: earlier.parts + 1 }
      : { payload: cells.text(5), parts: 1, place: pin(origin.place), time: origin.time };
    if (number === count) {
      const bytes = encodeText(message.payload);
      return { payload: { bytes, start: 0, end: bytes.length, fillBits }, origin: message };
    }
    if (this.begun.size === MOST_UNFINISHED) this.unfinished().forEach(lose);
    this.begun.set(name, message);
    return undefined;
  }

  /** Gives up the messages that have begun. */
  unfinished(): Place[] {
    const places = Array.from(this.begun.values(), ({ place }) => place);
    this.begun.clear();
    return places;
  }
}

const TAG_BLOCK = /\\([^\\*]*)(\*[\dA-Fa-f]{2})?\\/g;
const EPOCH = /^\d{9,13}(\.\d+)?$/;

/** The `c` of a tag block is in seconds or milliseconds since 1970. */
export function fromTag(epoch: number): number {
  return Math.floor(epoch < 1e11 ? 1000 * epoch : epoch);
}

/** The `c` of a line's tag block, or else a time that a logger wrote there. */
export function timeOfLine(line: string, zone: AssumedZone | undefined): number | undefined {
  const sound = [...line.matchAll(TAG_BLOCK)].filter(
    ([, body, given]) => !given || given.toUpperCase() === checksumOf(body),
  );
  const tagged = sound.flatMap(([, body]) =>
    body
      .split(',')
      .filter((tag) => tag.startsWith('c:'))
      .map((tag) => tag.slice(2)),
  );
  const before = line.slice(0, line.search(/[\\!$]/)).replace(/^[\s["]+|[\s\]",;:]+$/g, '');
  const after = /\*[\dA-Fa-f]{2},(?:.*,)?([\d.]+)\s*$/.exec(line.slice(-200))?.[1] ?? '';
  const epoch = [...tagged, before, after].find((text) => EPOCH.test(text));
  if (epoch !== undefined) return fromTag(Number(epoch));
  const date = before === '' ? Number.NaN : readDate(before, undefined, zone);
  return Number.isNaN(date) ? undefined : date;
}
