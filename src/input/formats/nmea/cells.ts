import { decodeText, encodeText } from '../../text.ts';
import { midnight } from '../../values/dates.ts';

const COMMA = 44;
const POINT = 46;
const ZERO = 48;

/** No sentence that is read has more cells that matter. */
const MOST_CELLS = 31;

/** So many digits fit a small integer. With a power of ten that is exact too, their quotient is rounded as `Number` rounds. */
const MOST_PLACES = 9;
const SMALL = 2 ** 30 - 1;

/** The cells of the current sentence, as views of its bytes. Cell 0 is the address. One that is missing is empty. */
export class Cells {
  bytes: Uint8Array = new Uint8Array(0);
  count = 0;
  /** Where each cell starts, and where one more would. */
  private readonly starts = new Int32Array(MOST_CELLS + 1);
  /** The parts of the last number that was read. */
  private whole = 0;
  private fraction = 0;
  private places = 0;

  useText(body: string): void {
    const bytes = encodeText(body);
    this.use(bytes, 0, bytes.length);
  }

  /** Takes a sentence without its `$` and its checksum. */
  use(bytes: Uint8Array, start: number, end: number): void {
    const { starts } = this;
    let count = 1;
    starts[0] = start;
    for (let at = start | 0; at < end; at++) {
      if (bytes[at] !== COMMA) continue;
      starts[count++] = at + 1;
      if (count === MOST_CELLS) break;
    }
    starts[count] = end + 1;
    this.bytes = bytes;
    this.count = count;
  }

  startOf(cell: number): number {
    return this.starts[cell];
  }

  lengthOf(cell: number): number {
    return cell < this.count ? this.starts[cell + 1] - this.starts[cell] - 1 : 0;
  }

  text(cell: number): string {
    const start = this.starts[cell];
    const end = start + this.lengthOf(cell);
    if (end === start + 1 && this.bytes[start] < 128) return String.fromCharCode(this.bytes[start]);
    let text = '';
    for (let at = start; at < end; at++) {
      if (this.bytes[at] >= 128 || end - start > 12) return decodeText(this.bytes.subarray(start, end));
      text += String.fromCharCode(this.bytes[at]);
    }
    return text;
  }

  /** Reads dddmm.mmm, or gives NaN. */
  degrees(cell: number): number {
    const digits = this.readNumber(cell);
    const minutes = this.lastSixtieths(cell);
    return digits >= 2 && digits <= 5 && minutes <= 60 ? ((this.whole / 100) | 0) + minutes / 60 : Number.NaN;
  }

  /** Reads hhmmss.sss as milliseconds since midnight, or gives NaN. */
  clock(cell: number): number {
    if (this.readNumber(cell) !== 6) return Number.NaN;
    const hours = (this.whole / 10_000) | 0;
    const minutes = ((this.whole / 100) | 0) % 100;
    const seconds = this.lastSixtieths(cell);
    return hours < 24 && minutes < 60 && seconds < 70
      ? (hours * 60 + minutes) * 60_000 + Math.round(seconds * 1000)
      : Number.NaN;
  }

  /** Reads ddmmyy as the start of a day, or gives NaN. GPS began in 1980. */
  day(cell: number): number {
    if (this.lengthOf(cell) !== 6 || this.readNumber(cell) !== 6) return Number.NaN;
    const date = this.whole;
    if (date !== lastDay.date) {
      const year = date % 100;
      lastDay.date = date;
      lastDay.start = midnight(
        year + (year < 80 ? 2000 : 1900),
        Math.floor(date / 100) % 100,
        Math.floor(date / 10_000),
      );
    }
    return lastDay.start;
  }

  /** Reads digits, perhaps with a point and more. Gives how many stand before the point, or −1 if the cell holds anything else. */
  private readNumber(cell: number): number {
    const { bytes } = this;
    const start = this.starts[cell];
    const end = start + this.lengthOf(cell);
    let at = start;
    let whole = 0;
    for (; at < end && bytes[at] !== POINT; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >>> 0 > 9) return -1;
      whole = (Math.imul(whole, 10) + digit) & SMALL;
    }
    const point = at;
    let fraction = 0;
    for (at++; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >>> 0 > 9) return -1;
      fraction = (Math.imul(fraction, 10) + digit) & SMALL;
    }
    this.whole = whole;
    this.fraction = fraction;
    this.places = Math.max(end - point - 1, 0);
    return point - start;
  }

  /** The last two whole digits of the number just read, with its fraction: its minutes, or its seconds. */
  private lastSixtieths(cell: number): number {
    const { places } = this;
    if (places <= MOST_PLACES) return ((this.whole % 100) * TENS[places] + this.fraction) / TENS[places];
    return Number(this.text(cell).slice(-places - 3));
  }
}

const TENS: readonly number[] = Array.from({ length: MOST_PLACES + 1 }, (_, power) => Number(`1e${power}`));

const lastDay: { date: number; start: number } = { date: -1, start: Number.NaN };
