import { TokenType } from '@streamparser/json';
import { DEEPEST } from '../document.ts';

/** The most values that one record may hold while it is being read. */
const MOST_VALUES = 2 ** 21;

/** A record with more values than this gives up the positions that it has so far. */
const LONG_GEOMETRY = 2 ** 15;

type Container = unknown[] | Record<string, unknown>;

interface Frame {
  readonly value: Container;
  /** The name of the member that is being read. */
  name: string;
  /** True for an array of records, which are given away and not kept. */
  streams: boolean;
}

export interface BuilderSink {
  /** A record starts. */
  begin(): void;
  record(record: unknown): void;
  /** A GeoJSON collection starts. */
  collection(): void;
  /** True if positions cannot be read without their feature's properties. */
  readonly needsProperties: boolean;
}

/** Makes records of JSON's tokens: the elements of an array, the features of a collection, or else whole values. */
export class JsonBuilder {
  private readonly sink: BuilderSink;
  private readonly frames: Frame[] = [];
  private expected: 'value' | 'name' | 'colon' | 'comma' = 'value';
  private values = 0;

  constructor(sink: BuilderSink) {
    this.sink = sink;
  }

  get midValue(): boolean {
    return this.frames.length > 0;
  }

  /** True inside an array of records. */
  get streaming(): boolean {
    return this.frames.some(({ streams }) => streams);
  }

  /** @throws SyntaxError */
  token(token: TokenType, value: unknown): void {
    const { expected } = this;
    const top = this.frames.at(-1);
    const inArray = Array.isArray(top?.value);
    if (top && token === (inArray ? TokenType.RIGHT_BRACKET : TokenType.RIGHT_BRACE) && mayClose(expected, inArray)) {
      this.close(top);
    } else if (expected === 'comma' && token === TokenType.COMMA) this.expected = inArray ? 'value' : 'name';
    else if (expected === 'colon' && token === TokenType.COLON) this.expected = 'value';
    else if (top && expected === 'name' && token === TokenType.STRING)
      [top.name, this.expected] = [`${value}`, 'colon'];
    else if (expected !== 'value' || PUNCTUATION.includes(token)) throw new SyntaxError('it is not valid JSON');
    else if (token === TokenType.LEFT_BRACE) this.open({});
    else if (token === TokenType.LEFT_BRACKET) this.open([]);
    else this.add(value);
  }

  /** Gives up the whole positions of a geometry that is cut short, or too long to hold. */
  spill(): void {
    const { frames } = this;
    const start = frames.findLastIndex(({ streams }) => streams) + 1;
    const holder = frames.findLastIndex(({ name }) => name === 'coordinates');
    const path = frames.slice(start, holder).map(({ name }) => name);
    if (holder < start || !path.every((name) => ['geometry', 'geometries', ''].includes(name))) return;
    const record = frames[start].value as Record<string, unknown>;
    if (this.sink.needsProperties && path[0] === 'geometry' && record.properties === undefined) return;
    const lists = frames.slice(holder + 1).map(({ value }) => value as unknown[]);
    const whole = lists.map((list) => (Array.isArray(list) && Array.isArray(list[0]) ? list.splice(0) : []));
    if (whole.every((list) => list.length === 0)) return;
    this.sink.record({ ...record, type: 'Feature', geometries: undefined, geometry: { coordinates: whole } });
    this.values = 0;
  }

  private open(value: Container): void {
    const { frames } = this;
    if (frames.length === DEEPEST) throw new SyntaxError(`it nests deeper than ${DEEPEST} levels`);
    // An array at the top holds records if it starts with a container, and is one itself if it starts with a number.
    if (frames.length === 1 && Array.isArray(frames[0].value) && frames[0].value.length === 0) frames[0].streams = true;
    const top = frames.at(-1);
    const streams = frames.length === 1 && top?.name === 'features' && Array.isArray(value);
    if (streams) this.sink.collection();
    if (!top || top.streams) {
      this.values = 0;
      this.sink.begin();
    }
    // Only a position that starts ensures that the rest of the geometry is not empty.
    if (this.values > LONG_GEOMETRY && Array.isArray(value)) this.spill();
    if (streams) frames[0].streams = true;
    frames.push({ value, name: '', streams });
    this.expected = Array.isArray(value) ? 'value' : 'name';
  }

  private close({ value, streams }: Frame): void {
    this.frames.pop();
    const emptyList = this.frames.length === 0 && Array.isArray(value) && value.length === 0;
    if (streams || emptyList) this.expected = this.midValue ? 'comma' : 'value';
    else this.add(value);
  }

  private add(value: unknown): void {
    const top = this.frames.at(-1);
    this.expected = top ? 'comma' : 'value';
    if (!top || (top.streams && Array.isArray(top.value))) this.sink.record(value);
    else if (++this.values > MOST_VALUES) {
      throw new SyntaxError(`one record holds more than ${MOST_VALUES} values; put its points in an array at the top`);
    } else if (Array.isArray(top.value)) top.value.push(value);
    else if (top.name !== '__proto__') top.value[top.name] = value;
  }
}

const PUNCTUATION: readonly TokenType[] = [
  TokenType.COMMA,
  TokenType.COLON,
  TokenType.RIGHT_BRACE,
  TokenType.RIGHT_BRACKET,
];

/** A comma before the close does no harm. */
function mayClose(expected: string, inArray: boolean): boolean {
  return expected === 'comma' || expected === (inArray ? 'value' : 'name');
}
