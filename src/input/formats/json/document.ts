import { Tokenizer, TokenizerError } from '@streamparser/json';
import type { Input } from '../../input.ts';
import { DocumentReader } from '../document.ts';
import { type BuilderSink, JsonBuilder } from './builder.ts';

/** Gives a number as text where a double would change its spelling, as for a 64-bit id or a time in nanoseconds. */
class VerbatimTokenizer extends Tokenizer {
  protected override parseNumber(text: string): number {
    const number = Number(text);
    return (String(number) === text ? number : text) as number;
  }
}

/** Reads JSON whatever its lines: one document, or a sequence of them with or without RFC 7464's separators. */
export class JsonDocument extends DocumentReader implements BuilderSink {
  readonly needsProperties: boolean;
  private tokenizer!: Tokenizer;
  private builder!: JsonBuilder;
  private line = 1;
  private recordLine = 1;
  private atLineStart = true;
  /** How the values of a sequence are known to start, so that a bad one costs only itself. */
  private sequence: 'separator' | 'line' | undefined;
  private recovering = false;
  private started = false;

  constructor(input: Input) {
    super(input);
    const { keys, conditions, time, pair } = input.builder.settings;
    this.needsProperties = keys.length + conditions.length > 0 || time !== undefined || pair !== undefined;
    this.restart();
  }

  begin(): void {
    this.recordLine = this.line;
  }

  record(record: unknown): void {
    this.take(record, this.recordLine);
  }

  collection(): void {
    this.input.builder.useSurface(this.input.builder.settings.onGlobe ?? true);
  }

  protected parse(text: string): void {
    for (const line of text.split(/(?<=\n)/)) {
      for (const [i, piece] of line.split('\x1e').entries()) {
        if (i > 0) this.sequence = 'separator';
        const starts = this.atLineStart && /^[{[]/.test(piece) && this.sequence !== 'separator';
        if (i > 0 || (starts && (this.sequence || this.recovering))) this.close();
        if (!this.recovering) this.write(piece);
      }
      this.atLineStart = line.endsWith('\n') || (line === '' && this.atLineStart);
      if (!line.endsWith('\n')) continue;
      if (this.line === 1 && this.started && !this.builder.midValue) this.sequence ??= 'line';
      this.line++;
    }
  }

  protected close(): void {
    if (this.builder.midValue) {
      if (!this.sequence) this.builder.spill();
      this.skipMalformed('the JSON breaks off here; expected it to close its brackets', this.recordLine);
    }
    if (this.builder.midValue || this.recovering) this.restart();
    this.recovering = false;
  }

  private write(text: string): void {
    try {
      this.feed(text, (piece) => this.tokenizer.write(piece));
    } catch (error) {
      if (!(error instanceof SyntaxError || error instanceof TokenizerError)) throw error;
      const cause = error instanceof SyntaxError ? error.message : whyInvalid(error);
      // Within one document there is no telling where the next record starts.
      if (!this.sequence && this.builder.streaming) throw this.failure(`${cause}; the rest cannot be read`, this.line);
      this.skipMalformed(cause, this.line);
      this.restart();
      this.recovering = true;
    }
  }

  private restart(): void {
    const { timeIfAny } = this.input.builder.settings;
    this.run = 0;
    this.builder = new JsonBuilder(this);
    this.tokenizer = this.needsProperties || timeIfAny ? new VerbatimTokenizer() : new Tokenizer();
    this.tokenizer.onToken = ({ token, value }) => {
      this.run = 0;
      this.started = true;
      this.builder.token(token, value);
    };
  }
}

function whyInvalid({ message }: Error): string {
  return /^Unexpected "[NI]"/.test(message)
    ? 'JSON has no NaN or Infinity, so write null for them'
    : 'it is not valid JSON';
}
