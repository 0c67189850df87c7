// JSON's tokens (RFC 8259) from bytes that are cut anywhere, with the NaN and Infinity that Python writes.

import { tryParse } from '../../../base/json.ts';
import { copyBytes, decodeText, joinBytes, tryUtf8 } from '../../text.ts';

export type Punctuation = '{' | '}' | '[' | ']' | ',' | ':';

export interface TokenSink {
  punctuation(mark: Punctuation): void;
  /** `quoted` tells a string from a number that is given as it was written. */
  scalar(value: unknown, quoted: boolean): void;
}

const QUOTE = 34;
const BACKSLASH = 92;

const PUNCTUATION: (Punctuation | undefined)[] = Array.from({ length: 256 }, (_, byte) =>
  (['{', '}', '[', ']', ',', ':'] as const).find((mark) => mark.charCodeAt(0) === byte),
);

const WORDS = new Map<string, unknown>([
  ['true', true],
  ['false', false],
  ['null', null],
  ['NaN', Number.NaN],
  ['Infinity', Number.POSITIVE_INFINITY],
  ['-Infinity', Number.NEGATIVE_INFINITY],
]);

const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;

export const INVALID = 'it is not valid JSON';
export const COMMENT = 'it has a comment, which JSON does not allow; remove the comments';

export class JsonTokenizer {
  /** True once a string was not UTF-8. */
  metCodePage = false;
  private readonly sink: TokenSink;
  private readonly limit: number;
  private readonly verbatim: boolean;
  /** The start of a token whose end has not come. */
  private pieces: Uint8Array[] = [];
  private held = 0;
  private inString = false;
  private afterBackslash = false;

  /** With `verbatim`, a number is given as text where a double would change its spelling, as for a 64-bit id. */
  constructor(sink: TokenSink, limit: number, verbatim: boolean) {
    this.sink = sink;
    this.limit = limit;
    this.verbatim = verbatim;
  }

  get midToken(): boolean {
    return this.held > 0;
  }

  /**
   * Reads the token that starts or goes on at `start`, and gives the index after it.
   * @throws SyntaxError
   */
  read(bytes: Uint8Array, start: number): number {
    let from = start;
    if (this.held === 0) {
      const mark = PUNCTUATION[bytes[from]];
      if (mark) {
        this.sink.punctuation(mark);
        return from + 1;
      }
      this.inString = bytes[from++] === QUOTE;
    }
    const end = this.inString ? this.endOfString(bytes, from) : endOfWord(bytes, from);
    const token = bytes.subarray(start, end ?? bytes.length);
    if (this.held + token.length > this.limit) {
      throw new SyntaxError(`one token is longer than ${this.limit} bytes; { maxLineBytes } raises the limit`);
    }
    if (end === undefined) {
      this.pieces.push(copyBytes(token));
      this.held += token.length;
      return bytes.length;
    }
    const whole = this.held === 0 ? token : joinBytes([...this.pieces.splice(0), token]);
    this.held = 0;
    if (this.inString) this.takeString(whole);
    else this.takeWord(this.decode(whole));
    return end;
  }

  /** A string that is torn ends at its line's end, and is then found invalid. */
  private endOfString(bytes: Uint8Array, from: number): number | undefined {
    for (let at = from; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte < 32) return at;
      if (byte === QUOTE && !this.afterBackslash) return at + 1;
      this.afterBackslash = byte === BACKSLASH && !this.afterBackslash;
    }
    return undefined;
  }

  private takeString(token: Uint8Array): void {
    const text = this.decode(token);
    const isPlain = text.length > 1 && text.endsWith('"') && !text.includes('\\');
    const value = isPlain ? text.slice(1, -1) : tryParse(text);
    if (value === undefined) throw new SyntaxError(INVALID);
    this.sink.scalar(value, true);
  }

  private takeWord(text: string): void {
    if (NUMBER.test(text))
      this.sink.scalar(this.verbatim && String(Number(text)) !== text ? text : Number(text), false);
    else if (WORDS.has(text)) this.sink.scalar(WORDS.get(text), false);
    else throw new SyntaxError(/^(\/[/*]|#)/.test(text) ? COMMENT : INVALID);
  }

  private decode(token: Uint8Array): string {
    const text = shortAscii(token) ?? tryUtf8(token);
    this.metCodePage ||= text === undefined;
    return text ?? decodeText(token);
  }
}

/** A decoder takes longer to start than these take to finish. */
function shortAscii(bytes: Uint8Array): string | undefined {
  if (bytes.length > 32) return undefined;
  for (let i = 0; i < bytes.length; i++) if (bytes[i] >= 0x80) return undefined;
  return Reflect.apply(String.fromCharCode, undefined, bytes);
}

const SLASH = 47;

function endOfWord(bytes: Uint8Array, from: number): number | undefined {
  for (let at = from; at < bytes.length; at++) {
    const startsComment = bytes[at] === SLASH && at > 0 && bytes[at - 1] > SLASH;
    if (bytes[at] <= 32 || bytes[at] === QUOTE || PUNCTUATION[bytes[at]] || startsComment) return at;
  }
  return undefined;
}
