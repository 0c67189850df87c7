const encoder: TextEncoder = new TextEncoder();

const QUOTE = 34;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const BACKSLASH = 92;

/** Numbers with at most seven decimals, which nearly all positions are, are written without making a string. */
const SCALE = 1e7;

/** Text on its way out, as UTF-8. */
export class TextBuffer {
  length = 0;
  private bytes: Uint8Array = new Uint8Array(256);

  /** Gives all the bytes, and starts anew. */
  take(): Uint8Array {
    const bytes = this.bytes.slice(0, this.length);
    this.length = 0;
    if (this.bytes.length > 2 ** 20) this.bytes = new Uint8Array(256);
    return bytes;
  }

  text(text: string): void {
    if (text.length <= 64 && this.copyAscii(text, false)) return;
    this.reserve(3 * text.length);
    this.length += encoder.encodeInto(text, this.bytes.subarray(this.length)).written;
  }

  /** Writes a text in quotes if JSON needs to escape nothing of it, and says whether it did. */
  plainString(text: string): boolean {
    const { length } = this;
    this.byte(QUOTE);
    if (!this.copyAscii(text, true)) {
      this.length = length;
      return false;
    }
    this.byte(QUOTE);
    return true;
  }

  byte(byte: number): void {
    this.reserve(1);
    this.bytes[this.length++] = byte;
  }

  /** Writes a finite number as `String` would. */
  number(value: number): void {
    const size = Math.abs(value);
    const scaled = Math.floor(size * SCALE + 0.5);
    // No two decimals of up to 15 digits are the same double, so one that reads back as the value is its shortest text.
    if (!(size < 1e8 && scaled / SCALE === size && (scaled >= 10 || scaled === 0))) {
      this.text(String(value));
      return;
    }
    this.reserve(17);
    const { bytes } = this;
    let at = this.length;
    if (value < 0) bytes[at++] = MINUS;
    const whole = size | 0;
    let digits = 1;
    for (let power = 10; power <= whole; power *= 10) digits++;
    at = writeDigits(bytes, at, whole, digits);
    const fraction = (scaled - whole * SCALE) | 0;
    if (fraction > 0) {
      bytes[at] = POINT;
      at = writeDigits(bytes, at + 1, fraction, 7);
      while (bytes[at - 1] === ZERO) at--;
    }
    this.length = at;
  }

  /** Gives false, and writes nothing, unless all is ASCII, and with `plain` also free of controls, quotes and backslashes. */
  private copyAscii(text: string, plain: boolean): boolean {
    this.reserve(text.length);
    const { bytes, length } = this;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code > 126 || (plain && (code < 32 || code === QUOTE || code === BACKSLASH))) return false;
      bytes[length + i] = code;
    }
    this.length = length + text.length;
    return true;
  }

  private reserve(more: number): void {
    if (this.length + more <= this.bytes.length) return;
    const larger = new Uint8Array(2 * this.length + more);
    larger.set(this.bytes.subarray(0, this.length));
    this.bytes = larger;
  }
}

function writeDigits(bytes: Uint8Array, at: number, value: number, digits: number): number {
  let rest = value | 0;
  for (let i = at + digits - 1; i >= at; i--) {
    const next = (rest / 10) | 0;
    bytes[i] = ZERO + rest - 10 * next;
    rest = next;
  }
  return at + digits;
}
