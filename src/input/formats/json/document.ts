import type { Input } from '../../input.ts';
import type { JsonSyntax } from '../../scanner/syntax.ts';
import { ScanningTier } from '../../scanner/tier.ts';
import { readsTexts } from '../../settings.ts';
import { NEWLINE, RETURN } from '../../text.ts';
import { DocumentReader } from '../document.ts';
import { type BuilderSink, JsonBuilder } from './builder.ts';
import { JsonRecords } from './records.ts';
import { COMMENT, INVALID, JsonTokenizer } from './tokenizer.ts';

/** RFC 7464 puts this before each value. */
const RECORD_SEPARATOR = 0x1e;
const OPENERS: readonly number[] = [0x5b, 0x7b];

/** Reads JSON whatever its lines: one document, or a sequence of them with or without RFC 7464's separators. */
export class JsonDocument extends DocumentReader<JsonRecords> implements BuilderSink, JsonSyntax {
  readonly kind = 'json';
  readonly inArray = true;
  line = 1;
  readonly needsProperties: boolean;
  private tokenizer!: JsonTokenizer;
  private builder!: JsonBuilder;
  private recordLine = 1;
  private atLineStart = true;
  /** How the values of a sequence are known to start, so that a bad one costs only itself. */
  private sequence: 'separator' | 'line' | undefined;
  private recovering = false;
  private started = false;
  private isCollection = false;

  constructor(input: Input) {
    super(input, new JsonRecords(input));
    const { keys, conditions, time, positionNames } = input.builder.settings;
    this.needsProperties = keys.length + conditions.length > 0 || (time ?? positionNames) !== undefined;
    this.tier = ScanningTier.open(input, this);
    this.restart();
  }

  get spansLines(): boolean {
    return !this.sequence;
  }

  begin(): void {
    this.recordLine = this.line;
  }

  record(record: unknown): void {
    this.take(record, this.recordLine);
  }

  part(record: object, list: readonly string[]): boolean {
    this.endSampling();
    return this.records.readPart(record, list, { input: this.input.name, line: this.recordLine, text: '' });
  }

  collection(): void {
    this.isCollection = true;
  }

  crs(member: unknown): void {
    this.records.useCrs(member);
  }

  override end(): void {
    super.end();
    const { builder } = this.input;
    // A collection is on the globe even if it is empty.
    if (this.isCollection && !this.records.parsed && builder.geo === undefined)
      builder.useSurface(builder.settings.onGlobe ?? true);
  }

  protected parse(bytes: Uint8Array): void {
    const { tier } = this;
    tier?.use(bytes);
    for (let at = 0; at < bytes.length; ) {
      const { midToken } = this.tokenizer;
      if (!midToken && !this.startsToken(bytes[at])) {
        at++;
        continue;
      }
      const next = !midToken && tier?.isOpen && this.builder.expectsRecord ? tier.read(at, bytes.length, this) : at;
      at = next > at ? next : this.readToken(bytes, at);
    }
  }

  protected close(): void {
    if (this.builder.midValue) {
      if (!this.sequence) this.builder.salvage();
      this.skipMalformed('the JSON breaks off here; expected it to close its brackets', this.recordLine);
    }
    if (this.builder.midValue || this.recovering) this.restart();
    this.recovering = false;
  }

  /** Looks at a byte between tokens. */
  private startsToken(byte: number): boolean {
    if (byte === NEWLINE) {
      if (this.line === 1 && this.started && !this.builder.midValue && !this.recovering) this.sequence ??= 'line';
      this.line++;
    } else if (byte === RECORD_SEPARATOR) {
      this.sequence = 'separator';
      this.close();
    } else if (
      this.atLineStart &&
      OPENERS.includes(byte) &&
      this.sequence !== 'separator' &&
      (this.sequence || this.recovering)
    ) {
      this.close();
    }
    this.atLineStart = byte === NEWLINE;
    return !this.recovering && (byte > 32 || !BETWEEN_TOKENS.includes(byte));
  }

  private readToken(bytes: Uint8Array, at: number): number {
    try {
      const next = this.tokenizer.read(bytes, at);
      this.started = true;
      return next;
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      // In such a code page, the second byte of a character may be that of a backslash.
      const inCodePage = error.message === INVALID && this.tokenizer.metCodePage;
      const cause = inCodePage
        ? 'it is not valid JSON in UTF-8, and seems to be in a legacy code page such as shift_jis, gbk or big5; name it with { encoding }'
        : error.message;
      // Within one document there is no telling where the next record starts.
      const isOneDocument = this.builder.streaming || (cause === COMMENT && this.builder.inTopArray);
      if (!this.sequence && isOneDocument) throw this.failure(`${cause}; the rest cannot be read`, this.line);
      if (this.line === 1 && this.started) this.sequence ??= 'line';
      this.skipMalformed(cause, this.line);
      this.restart();
      this.recovering = true;
      return at;
    }
  }

  private restart(): void {
    const { settings } = this.input.builder;
    this.builder = new JsonBuilder(this);
    this.tokenizer = new JsonTokenizer(this.builder, settings.maxLineBytes, readsTexts(settings));
  }
}

const BETWEEN_TOKENS: readonly number[] = [32, NEWLINE, RETURN, 9, RECORD_SEPARATOR];
