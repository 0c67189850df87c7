import { decodeText, encodeText } from '../../text.ts';
import { midnight } from '../../values/dates.ts';

const COMMA = 44;
const POINT = 46;
const ZERO = 48;

/** No sentence that is read has more cells that matter. */
const MOST_CELLS = 31;

/** With no more digits, a whole number and a power of ten are exact, and so their quotient is rounded as `Number` rounds. */
const EXACT_DIGITS = 15;

/** The cells of the current sentence, as views of its bytes. Cell 0 is the address. One that is missing is empty. */
export class Cells {
  bytes: Uint8Array = new Uint8Array(0);
  count = 0;
  /** Where each cell starts, and where one more would. */
  private readonly starts = new Int32Array(MOST_CELLS + 1);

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
    const start = this.starts[cell];
    const end = start + this.lengthOf(cell);
    let point = start;
    while (point < end && this.bytes[point] !== POINT) point++;
    if (point - start < 2 || point - start > 5) return Number.NaN;
    const minutes = this.decimal(point - 2, end);
    return minutes <= 60 ? this.whole(start, point - 2) + minutes / 60 : Number.NaN;
  }

  /** Reads hhmmss.sss as milliseconds since midnight, or gives NaN. */
  clock(cell: number): number {
    const start = this.starts[cell];
    if (this.lengthOf(cell) < 6) return Number.NaN;
    const hours = this.whole(start, start + 2);
    const minutes = this.whole(start + 2, start + 4);
    const seconds = this.decimal(start + 4, start + this.lengthOf(cell));
    return hours < 24 && minutes < 60 && seconds < 70
      ? (hours * 60 + minutes) * 60_000 + Math.round(seconds * 1000)
      : Number.NaN;
  }

  /** Reads ddmmyy as the start of a day, or gives NaN. GPS began in 1980. */
  day(cell: number): number {
    const date = this.lengthOf(cell) === 6 ? this.whole(this.starts[cell], this.starts[cell] + 6) : Number.NaN;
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

  private whole(start: number, end: number): number {
    let value = 0;
    for (let at = start; at < end; at++) {
      const digit = this.bytes[at] - ZERO;
      if (digit < 0 || digit > 9) return Number.NaN;
      value = 10 * value + digit;
    }
    return value;
  }

  /** Two digits, and perhaps a point with more. */
  private decimal(start: number, end: number): number {
    const whole = this.whole(start, start + 2);
    if (end === start + 2) return whole;
    const places = end - start - 3;
    const fraction = this.bytes[start + 2] === POINT ? this.whole(start + 3, end) : Number.NaN;
    if (places + 2 <= EXACT_DIGITS) return (whole * TENS[places] + fraction) / TENS[places];
    return Number.isNaN(whole + fraction) ? Number.NaN : Number(decodeText(this.bytes.subarray(start, end)));
  }
}

const TENS: readonly number[] = Array.from({ length: EXACT_DIGITS }, (_, power) => Number(`1e${power}`));

const lastDay: { date: number; start: number } = { date: Number.NaN, start: Number.NaN };
