// The position reports of AIS (ITU-R M.1371), as "AIVDM/AIVDO protocol decoding" of the gpsd project lays them out.
import type { SkipReason } from '../../../model/stats.ts';
import type { Place } from '../../place.ts';
import { pin } from '../../place.ts';
import type { AssumedZone } from '../../values/assumed-zone.ts';
import { readDate } from '../../values/dates.ts';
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

export function readAis(payload: string, fillBits: number): AisReport | { reason: SkipReason; cause: string } {
  if (!/^[0-W`-w]+$/.test(payload)) return { reason: 'malformed', cause: 'its AIS payload is damaged; check the link' };
  const layout = LAYOUTS[unsigned(payload, TYPE)];
  if (!layout) return { reason: 'no-position', cause: "it is an AIS message that is not a ship's position" };
  if (6 * payload.length - fillBits < layout.course[0] + layout.course[1]) {
    return { reason: 'malformed', cause: 'its AIS report is cut short; expected a whole one' };
  }
  const [lon, lat] = [layout.lon, layout.lat].map((bits) => signed(payload, bits) / layout.perDegree);
  if (lon === 181 || lat === 91) return { reason: 'no-position', cause: 'the ship has no fix' };
  const [speed, course] = [layout.speed, layout.course].map((bits) => unsigned(payload, bits));
  return {
    mmsi: unsigned(payload, MMSI),
    lon,
    lat,
    speed: speed === 2 ** layout.speed[1] - 1 ? '' : ((speed / layout.perKnot) * 1852) / 3600,
    course: course >= 360 * layout.perKnot ? '' : course / layout.perKnot,
  };
}

/** Each character holds six bits. */
function unsigned(payload: string, [start, length]: Bits): number {
  const end = start + length;
  let value = 0;
  let at = Math.floor(start / 6);
  for (; 6 * at < end; at++) {
    const code = payload.charCodeAt(at) - 48;
    value = 64 * value + (code > 40 ? code - 8 : code);
  }
  return Math.floor(value / 2 ** (6 * at - end)) % 2 ** length;
}

function signed(payload: string, bits: Bits): number {
  const value = unsigned(payload, bits);
  return value < 2 ** (bits[1] - 1) ? value : value - 2 ** bits[1];
}

export interface AisMessage {
  readonly payload: string;
  readonly fillBits: number;
  /** That of its first sentence. */
  readonly place: Place;
}

const MOST_UNFINISHED = 64;

/** Joins the sentences of messages that take several. Those of different messages may come mixed. */
export class AisMessages {
  private readonly begun = new Map<string, { payload: string; parts: number; place: Place }>();

  /** Gives the message that this sentence ends. `lose` hears of each that can no longer be finished. */
  add(
    [address, count, number, id, channel, payload, fill]: readonly string[],
    place: Place,
    lose: (place: Place) => void,
  ): AisMessage | undefined {
    const fillBits = Number(fill) || 0;
    if (count === '1') return { payload, fillBits, place };
    const name = `${address} ${count} ${id} ${channel}`;
    const earlier = this.begun.get(name);
    const goesOn = earlier?.parts === Number(number) - 1 && earlier.parts < 9;
    this.begun.delete(name);
    if (earlier && !goesOn) lose(earlier.place);
    if (!goesOn && number !== '1') {
      lose(place);
      return undefined;
    }
    const message = goesOn
      ? { ...earlier, payload: earlier.payload + payload, parts: earlier.parts + 1 }
      : { payload, parts: 1, place: pin(place) };
    if (number === count) return { ...message, fillBits };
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

/** The `c` of a line's tag block, which is in seconds or milliseconds since 1970, or else a time that a logger wrote there. */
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
  if (epoch !== undefined) return Math.floor(Number(epoch) < 1e11 ? 1000 * Number(epoch) : Number(epoch));
  const date = before === '' ? Number.NaN : readDate(before, undefined, zone);
  return Number.isNaN(date) ? undefined : date;
}
