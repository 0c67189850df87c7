import { grown } from '../base/slots.ts';
import { LONGEST_DECIMAL, writeShortDecimal } from './digits.ts';

const encoder: TextEncoder = new TextEncoder();

const QUOTE = 34;
const COMMA = 44;
const OPEN_LIST = 91;
const BACKSLASH = 92;
const CLOSE_LIST = 93;

/** Text on its way out, as UTF-8. */
export class TextBuffer {
  length = 0;
  private bytes: Uint8Array = new Uint8Array(256);
  private view: DataView = new DataView(this.bytes.buffer);

  /** Gives all the bytes, and starts anew. They are valid until more is written, unless `leave` is called. */
  take(): Uint8Array {
    const bytes = this.bytes.subarray(0, this.length);
    this.length = 0;
    if (this.bytes.length > 2 ** 20) this.leave();
    return bytes;
  }

  /** Leaves the bytes that were last taken as they are, for good. */
  leave(): void {
    this.use(new Uint8Array(256));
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

  append(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.bytes.set(bytes, this.length);
    this.length += bytes.length;
  }

  byte(byte: number): void {
    this.reserve(1);
    this.bytes[this.length++] = byte;
  }

  /** Writes a number as JSON does. */
  number(value: number): void {
    this.reserve(LONGEST_DECIMAL);
    const end = writeShortDecimal(value, this.view, this.length);
    if (end >= 0) this.length = end;
    // `String` would also enter the text in a cache, which takes as long again.
    else this.text(JSON.stringify(value));
  }

  /** Writes a point as JSON does, after the byte `before`. */
  point(before: number, x: number, y: number): void {
    this.reserve(2 * LONGEST_DECIMAL + 4);
    const { view, length } = this;
    view.setUint16(length, before | (OPEN_LIST << 8), true);
    const comma = writeShortDecimal(x, view, length + 2);
    const end = comma < 0 ? comma : writeShortDecimal(y, view, comma + 1);
    if (end < 0) {
      this.length++;
      this.text(JSON.stringify([x, y]));
      return;
    }
    view.setUint8(comma, COMMA);
    view.setUint8(end, CLOSE_LIST);
    this.length = end + 1;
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
    if (this.length + more > this.bytes.length)
      this.use(grown(this.bytes, new Uint8Array(2 * this.bytes.length + more)));
  }

  private use(bytes: Uint8Array): void {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer);
  }
}
