// The fast tier of NMEA's framing: a line that is one sentence with its checksum, amid at most a tag block and a logger's words.

import { NEWLINE, RETURN } from '../../text.ts';

const SPACE = 32;
const BANG = 33;
const DOLLAR = 36;
const STAR = 42;
const COMMA = 44;
const COLON = 58;
const BACKSLASH = 92;
const LETTER_C = 99;
const TILDE = 126;

/** For each byte, its value as a hexadecimal digit, or a number that no checksum has. */
const HEX: Int16Array = Int16Array.from({ length: 256 }, (_, byte) => {
  const value = Number.parseInt(String.fromCharCode(byte), 16);
  return Number.isNaN(value) ? 256 : value;
});

/** Describes the last line that it has found plain. */
export class PlainLine {
  /** Where the sentence starts and ends, without its `$` and its checksum, and where its address ends. */
  start = 0;
  end = 0;
  addressEnd = 0;
  /** The number after `c:` in its tag block. */
  tagged: number | undefined;
  /** True if a logger has written before or after the sentence. */
  isWrapped = false;
  private block: Uint8Array | undefined;
  private words: DataView = new DataView(new ArrayBuffer(0));

  /** Gives the offset of the next line, or 0 if this one is not plain. The block must end with a newline. */
  read(block: Uint8Array, from: number): number {
    let at = from;
    if (block !== this.block) this.words = new DataView(block.buffer, block.byteOffset, block.length);
    this.block = block;
    this.tagged = undefined;
    if (block[at] === BACKSLASH) {
      const end = endOfChecked(block, this.words, at + 1);
      if (end === 0 || block[end + 3] !== BACKSLASH || !this.readTags(block, at + 1, end)) return 0;
      at = end + 4;
    }
    const afterTags = at;
    at = afterWords(block, at);
    if (block[at] !== DOLLAR && block[at] !== BANG) return 0;
    this.start = ++at;
    while (isCapital(block[at]) || (isDigit(block[at]) && at > this.start)) at++;
    if (block[at] !== COMMA || at - this.start < 4 || at - this.start > 10) return 0;
    this.addressEnd = at;
    this.end = endOfChecked(block, this.words, this.start);
    if (this.end === 0) return 0;
    const last = afterWords(block, this.end + 3);
    this.isWrapped = this.start > afterTags + 1 || last > this.end + 3;
    const newline = block[last] === RETURN ? last + 1 : last;
    return block[newline] === NEWLINE ? newline + 1 : 0;
  }

  /** False if it has a time that is not 9 to 13 digits. */
  private readTags(block: Uint8Array, start: number, end: number): boolean {
    for (let at = start; at < end; at++) {
      if (block[at] === BACKSLASH) return false;
      const startsTime = block[at] === LETTER_C && block[at + 1] === COLON && (at === start || block[at - 1] === COMMA);
      if (!startsTime || this.tagged !== undefined) continue;
      const first = at + 2;
      let value = 0;
      for (at = first; isDigit(block[at]); at++) value = 10 * value + block[at] - 48;
      if (at - first < 9 || at - first > 13 || (at < end && block[at] !== COMMA)) return false;
      this.tagged = value;
    }
    return true;
  }
}

/** The offset of the `*` of a right checksum, or 0. Text with a blank, or with bytes that are not ASCII, is not plain. */
function endOfChecked(block: Uint8Array, words: DataView, start: number): number {
  let sum = 0;
  let all = 0;
  let at = start | 0;
  // Four bytes at a time, while all are ASCII and above the star.
  for (const last = block.length - 4; at <= last; at += 4) {
    const word = words.getInt32(at, true);
    if (((word - 0x2b2b2b2b) | word) & 0x80808080) break;
    sum ^= word;
  }
  sum ^= sum >>> 16;
  sum = (sum ^ (sum >>> 8)) & 255;
  for (let byte = block[at]; byte > STAR; byte = block[++at]) {
    sum ^= byte;
    all |= byte;
  }
  return block[at] === STAR && all < 128 && 16 * HEX[block[at + 1]] + HEX[block[at + 2]] === sum ? at : 0;
}

/** Passes over printable ASCII, up to anything that may start a sentence. */
function afterWords(block: Uint8Array, start: number): number {
  let at = start | 0;
  for (let byte = block[at]; byte >= SPACE && byte <= TILDE && byte !== DOLLAR && byte !== BANG; ) byte = block[++at];
  return at;
}

function isCapital(byte: number): boolean {
  return byte >= 65 && byte <= 90;
}

function isDigit(byte: number): boolean {
  return byte >= 48 && byte <= 57;
}
