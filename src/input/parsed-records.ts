import { type Field, type Match, valueAt } from './fields/field.ts';
import type { Layout } from './fields/layout.ts';
import type { Spread } from './fields/sample.ts';
import type { Input } from './input.ts';
import { createLocator } from './locators.ts';
import type { Place } from './place.ts';
import type { ValueKind } from './record-reader.ts';
import { NO_POSITION, RecordReader, type Source } from './record-reader.ts';

/** Reads records that are plain values, such as rows of cells or parsed JSON, and each of the records within them. */
export class ParsedRecords {
  layout: Layout;
  /** Every field that is read, and what as. */
  wanted: { field: Field; kind: ValueKind }[] = [];
  private readonly input: Input;
  private reader: RecordReader<unknown>;

  constructor(layout: Layout, input: Input) {
    this.layout = layout;
    this.input = input;
    this.reader = this.createReader();
  }

  /** The layout, unless a later record may change it. */
  get settled(): Layout | undefined {
    return this.layout.revise ? undefined : this.layout;
  }

  /** `within` leads to the one list to read, of a record that is given in parts. */
  read(record: unknown, place: Place, within?: readonly string[]): void {
    const revised = this.layout.revise?.(record);
    if (revised) {
      this.layout = revised;
      this.reader = this.createReader();
    }
    const { spread } = this.layout;
    if (!spread) {
      this.reader.read(record, place);
      return;
    }
    const matches = spread.matches(record, within);
    if (matches.length === 0 && !within) this.input.builder.skip('no-position', NO_POSITION, place);
    for (const match of matches) this.reader.read(match, new PlaceOfMatch(place, spread, match));
  }

  private createReader(): RecordReader<unknown> {
    const { layout, input } = this;
    const source: Source<unknown> = {
      getter: (field, kind) => {
        this.wanted.push({ field, kind });
        return (record) => valueAt(record, field.path);
      },
    };
    this.wanted = [];
    return new RecordReader(layout, createLocator(layout, source, input), source, input.builder);
  }
}

class PlaceOfMatch implements Place {
  readonly input: string;
  readonly line: number;
  private readonly outer: Place;
  private readonly spread: Spread;
  private readonly match: Match;

  constructor(outer: Place, spread: Spread, match: Match) {
    this.input = outer.input;
    this.line = outer.line;
    this.outer = outer;
    this.spread = spread;
    this.match = match;
  }

  get part(): string {
    return this.spread.placeOf(this.match).name;
  }

  get text(): string {
    const { value } = this.spread.placeOf(this.match);
    return excerptOf(value === this.match.record ? this.outer.text : value);
  }
}

/** The start of a record's text, for the list of those that were skipped. */
export function excerptOf(record: unknown): string {
  const text =
    typeof record === 'string'
      ? record
      : JSON.stringify(record, (_, value) => (typeof value === 'bigint' ? `${value}` : value));
  return (text ?? '').slice(0, 1000);
}
