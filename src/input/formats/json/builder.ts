import { DEEPEST } from '../document.ts';
import { isContainer } from './fields.ts';
import type { Punctuation, TokenSink } from './tokenizer.ts';
import { INVALID } from './tokenizer.ts';

/** The most values that one record may hold while it is being read. */
const MOST_VALUES = 2 ** 21;

/** A record with more values than this gives up the positions that it has so far. */
const LONG_GEOMETRY = 2 ** 15;

/** A record with more values than this gives up the elements of its long lists. */
const LONG_RECORD = 2 ** 17;

type Container = unknown[] | Record<string, unknown>;

interface Frame {
  value: Container;
  /** The name of the member that is being read. */
  name: string;
  /** True for an array of records, which are given away and not kept. */
  streams: boolean;
  /** How many values its record had when it was opened, or last emptied. */
  since: number;
}

export interface BuilderSink {
  /** A record starts. */
  begin(): void;
  record(record: unknown): void;
  /** Offers the elements so far of one list, within what there is so far of its record. True if they may be forgotten. */
  part(record: object, list: readonly string[]): boolean;
  /** A GeoJSON collection starts. */
  collection(): void;
  /** Takes a collection's `crs`. */
  crs(member: unknown): void;
  /** True if positions cannot be read without their feature's properties. */
  readonly needsProperties: boolean;
}

/** Makes records of JSON's tokens: the elements of an array, the features of a collection, or else whole values. */
export class JsonBuilder implements TokenSink {
  private readonly sink: BuilderSink;
  private readonly frames: Frame[] = [];
  private expected: 'value' | 'name' | 'colon' | 'comma' = 'value';
  private values = 0;
  private offerAt: number = LONG_RECORD;
  private gaveParts = false;

  constructor(sink: BuilderSink) {
    this.sink = sink;
  }

  get midValue(): boolean {
    return this.frames.length > 0;
  }

  /** True before an element of an array of records. */
  get expectsRecord(): boolean {
    const top = this.frames.at(-1);
    return this.expected === 'value' && top?.streams === true && Array.isArray(top.value);
  }

  get inTopArray(): boolean {
    return Array.isArray(this.frames[0]?.value);
  }

  /** True inside an array of records, or a list that was given in part. */
  get streaming(): boolean {
    return (this.gaveParts && this.midValue) || this.frames.some(({ streams }) => streams);
  }

  /** @throws SyntaxError */
  punctuation(mark: Punctuation): void {
    const { expected } = this;
    const top = this.frames.at(-1);
    const inArray = Array.isArray(top?.value);
    if (top && mark === (inArray ? ']' : '}') && mayClose(expected, inArray)) this.close(top);
    else if (expected === 'comma' && mark === ',') this.expected = inArray ? 'value' : 'name';
    else if (expected === 'colon' && mark === ':') this.expected = 'value';
    else if (expected === 'value' && mark === '{') this.open({});
    else if (expected === 'value' && mark === '[') this.open([]);
    else throw new SyntaxError(INVALID);
  }

  /** @throws SyntaxError */
  scalar(value: unknown, quoted: boolean): void {
    const top = this.frames.at(-1);
    if (top && this.expected === 'name' && quoted) [top.name, this.expected] = [`${value}`, 'colon'];
    else if (this.expected === 'value') this.add(value);
    else throw new SyntaxError(INVALID);
  }

  /** Gives up what is whole of a document that was cut short. */
  salvage(): void {
    if (!this.spillGeometry())
      this.offerLists(this.frames.findIndex(({ value }, depth) => depth >= this.root && Array.isArray(value)));
  }

  /** The depth of the record that is being read. */
  private get root(): number {
    return this.frames.findLastIndex(({ streams }) => streams) + 1;
  }

  /** Offers the elements of the innermost list that is long, and of those round it. */
  private spillLists(): void {
    const isLong = ({ value, since }: Frame): boolean => Array.isArray(value) && this.values - since > LONG_RECORD / 2;
    this.offerLists(this.frames.findLastIndex(isLong));
    this.offerAt = this.values + LONG_RECORD;
  }

  private offerLists(deepest: number): void {
    const { frames, root } = this;
    if (frames.slice(root, deepest).some(({ name }) => name === 'coordinates' || name === 'geometries')) return;
    for (let depth = root; depth <= deepest; depth++) {
      const frame = frames[depth];
      const { value } = frame;
      if (!Array.isArray(value) || !isContainer(value.at(-1))) continue;
      const around = frames.slice(root, depth);
      const record = around.reduceRight<Container>((inner, outer) => withOpenMember(outer, inner), value);
      if (!this.sink.part(record, around.map(stepOf))) return;
      // The holes keep the indices of the later elements.
      frame.value = Object.assign([], { length: value.length });
      const forgotten = (frames[depth + 1]?.since ?? this.values) - frame.since;
      for (const inner of frames.slice(depth + 1)) inner.since -= forgotten;
      this.values -= forgotten;
      this.gaveParts = true;
    }
  }

  /** Gives up the whole positions of a geometry that is cut short, or too long to hold. */
  private spillGeometry(): boolean {
    const { frames, root: start } = this;
    const holder = frames.findLastIndex(({ name }) => name === 'coordinates');
    const path = frames.slice(start, holder).map(({ name }) => name);
    if (holder < start || !path.every((name) => ['geometry', 'geometries', ''].includes(name))) return false;
    const record = frames[start].value as Record<string, unknown>;
    if (this.sink.needsProperties && path[0] === 'geometry' && record.properties === undefined) return false;
    const lists = frames.slice(holder + 1).map(({ value }) => value as unknown[]);
    const whole = lists.map((list) => (Array.isArray(list) && Array.isArray(list[0]) ? list.splice(0) : []));
    if (whole.every((list) => list.length === 0)) return false;
    this.sink.record({ ...record, type: 'Feature', geometries: undefined, geometry: { coordinates: whole } });
    this.values = 0;
    for (const frame of frames) frame.since = 0;
    return true;
  }

  private open(value: Container): void {
    const { frames } = this;
    if (frames.length === DEEPEST) throw new SyntaxError(`it nests deeper than ${DEEPEST} levels`);
    // An array at the top holds records if it starts with a container, and is one itself if it starts with a number.
    if (frames.length === 1 && Array.isArray(frames[0].value) && frames[0].value.length === 0) frames[0].streams = true;
    const top = frames.at(-1);
    const streams = frames.length === 1 && top?.name === 'features' && Array.isArray(value);
    if (streams) {
      this.sink.crs(Reflect.get(top.value, 'crs'));
      this.sink.collection();
    }
    if (!top || top.streams) {
      [this.values, this.offerAt, this.gaveParts] = [0, LONG_RECORD, false];
      this.sink.begin();
    }
    // Only a position that starts ensures that the rest of the geometry is not empty.
    if (this.values > LONG_GEOMETRY && Array.isArray(value)) this.spillGeometry();
    if (this.values > this.offerAt && Array.isArray(top?.value)) this.spillLists();
    if (streams) frames[0].streams = true;
    frames.push({ value, name: '', streams, since: this.values });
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
    else if (top.streams && top.name === 'crs') this.sink.crs(value);
    else if (top.name !== '__proto__') top.value[top.name] = value;
  }
}

/** The name or index of the member that is being read. */
function stepOf({ value, name }: Frame): string {
  return Array.isArray(value) ? String(value.length) : name;
}

function withOpenMember(frame: Frame, member: Container): Container {
  const { value } = frame;
  return Object.assign(Array.isArray(value) ? [] : { ...value }, { [stepOf(frame)]: member });
}

/** A comma before the close does no harm. */
function mayClose(expected: string, inArray: boolean): boolean {
  return expected === 'comma' || expected === (inArray ? 'value' : 'name');
}
