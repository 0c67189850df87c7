import { DataError, quote } from '../base/errors.ts';
import { asCharacters, copyBytes, encodeText, joinBytes, NEWLINE, RETURN } from './text.ts';

const NOTHING: Uint8Array = new Uint8Array(0);

/** Makes text of any encoding and line ending into UTF-8 whose lines end in LF or CRLF, without a byte-order mark. */
export class Decoder {
  private readonly encoding: string | undefined;
  private head: Uint8Array | undefined = NOTHING;
  private transcoder: TextDecoder | undefined;
  /** Settled by the first line. */
  private endings: 'unknown' | 'newline' | 'return' = 'unknown';
  private afterReturn = false;

  constructor(encoding: string | undefined) {
    this.encoding = encoding;
  }

  /** True if it passes bytes on as they are. */
  get plain(): boolean {
    return !this.transcoder && this.endings === 'newline';
  }

  /** The result may be a view of `bytes`. */
  decode(bytes: Uint8Array, last = false): Uint8Array {
    let text = bytes;
    if (this.head) {
      text = this.head.length > 0 ? joinBytes([this.head, bytes]) : bytes;
      if (text.length < 4 && !last) {
        this.head = copyBytes(text);
        return NOTHING;
      }
      this.head = undefined;
      text = this.start(text);
    }
    if (this.transcoder)
      text = encodeText(this.transcoder.decode(text, { stream: true }) + (last ? this.transcoder.decode() : ''));
    return this.endings === 'newline' || text.length === 0 ? text : this.mendEndings(text);
  }

  private start(bytes: Uint8Array): Uint8Array {
    const start = Array.from(bytes.subarray(0, 4), (byte) => byte.toString(16).padStart(2, '0')).join('');
    if (/^(fffe0000|0000feff)/.test(start))
      throw new DataError('it is in UTF-32; convert it with iconv -f UTF-32 -t UTF-8');
    if (start.startsWith('efbbbf')) return bytes.subarray(3);
    const marked = start.startsWith('fffe') ? 'utf-16le' : start.startsWith('feff') ? 'utf-16be' : undefined;
    const spaced = /^((?!00)..00){2}/.test(start)
      ? 'utf-16le'
      : /^(00(?!00)..){2}/.test(start)
        ? 'utf-16be'
        : undefined;
    const encoding = marked ?? this.encoding ?? spaced ?? declaredEncoding(bytes);
    const transcoder = encoding === undefined ? undefined : new TextDecoder(encoding);
    if (transcoder?.encoding !== 'utf-8') this.transcoder = transcoder;
    return bytes;
  }

  private mendEndings(text: Uint8Array): Uint8Array {
    if (this.endings === 'unknown' && this.afterReturn) {
      this.endings = text[0] === NEWLINE ? 'newline' : 'return';
      if (this.endings === 'newline') return text.subarray(1);
    }
    if (this.endings === 'unknown') {
      const firstReturn = text.indexOf(RETURN);
      const firstNewline = text.indexOf(NEWLINE);
      if (firstNewline >= 0 && (firstReturn < 0 || firstNewline <= firstReturn + 1)) this.endings = 'newline';
      else if (firstReturn >= 0 && firstReturn < text.length - 1) this.endings = 'return';
      if (this.endings === 'newline' || firstReturn < 0) return text;
    }
    const mended = new Uint8Array(text.length);
    let end = 0;
    for (const byte of text) {
      if (byte !== NEWLINE || !this.afterReturn) mended[end++] = byte === RETURN ? NEWLINE : byte;
      this.afterReturn = byte === RETURN;
    }
    return mended.subarray(0, end);
  }
}

/** The encoding that XML declares. Bytes that can be read as ASCII are not in UTF-16, whatever they say. */
function declaredEncoding(bytes: Uint8Array): string | undefined {
  const name = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.:-]+)/.exec(asCharacters(bytes.subarray(0, 200)))?.[1];
  if (name === undefined || /^(utf-?(8|16|32)|ucs|unicode|(us-)?ascii)/i.test(name)) return undefined;
  try {
    return new TextDecoder(name).encoding;
  } catch {
    throw new DataError(
      `it declares the encoding ${quote(name)}, which is not known; name a known one with { encoding }`,
    );
  }
}
