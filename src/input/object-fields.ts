import type { PointBatch } from '../model/batch.ts';
import type { KeyOptions } from '../model/key.ts';
import { KeyTable } from '../model/key-table.ts';
import type { Reporting, SkipReason } from '../model/stats.ts';
import type { Field } from './fields/field.ts';
import { textOf, valueAt } from './fields/field.ts';
import type { Place } from './place.ts';
import type { Getter, PointSink, RecordFields, Source } from './record-reader.ts';
import { RecordReader } from './record-reader.ts';
import type { AssumedZone } from './values/assumed-zone.ts';
import { assumedZone } from './values/assumed-zone.ts';
import { readDate } from './values/dates.ts';
import type { Times } from './values/times.ts';
import { EARLIEST, LATEST } from './values/times.ts';

interface Options extends KeyOptions, Reporting {
  readonly time?: string | true;
  readonly assumeTz?: string;
}

/** Takes the keys and times of a program's own objects, as those of any record are. A bad one is an error. */
export class ObjectFields implements PointSink, Source<object>, Times {
  readonly expected = 'a Date, epoch milliseconds or ISO 8601';
  keys: KeyTable;
  private readonly keyNames: readonly string[];
  private readonly options: Options;
  private readonly clock: { now(): number };
  private readonly zone: AssumedZone | undefined;
  private readonly reader: RecordReader<object>;
  private readonly place = { input: '', line: 0, text: '' };
  private readonly timed: boolean;
  /** True if a point without the field `time` has the time of its arrival. */
  private readonly stamps: boolean;
  private arrival = Number.NaN;
  private first = 0;
  private columns: Pick<PointBatch, 'keys' | 'times'> = {};

  /** With `times: 'any'`, a point without a time gets NaN. */
  constructor(
    keyNames: readonly string[],
    times: 'all' | 'any' | undefined,
    options: Options,
    clock: { now(): number },
  ) {
    const { time = true } = times === 'all' ? options : {};
    const fieldOf = (name: string): Field => ({ name, path: name.split('.') });
    this.keyNames = keyNames;
    this.options = options;
    this.clock = clock;
    this.zone = assumedZone(options);
    this.keys = new KeyTable(options);
    this.timed = times !== undefined;
    this.stamps = times === 'all' && time === true;
    const fields: RecordFields = {
      numbers: {},
      conditions: [],
      keys: keyNames.map((name) => ({ field: fieldOf(name), option: 'key' })),
      time:
        times && (time === '@arrival' ? 'arrival' : { fields: [fieldOf(time === true ? 'time' : time)], reader: this }),
      needsTime: times === 'all',
    };
    this.reader = new RecordReader(fields, { count: () => 1, locate: () => undefined }, this, this);
  }

  /** `first` is the number of the first point, for messages. */
  columnsOf(points: readonly object[], first: number): Pick<PointBatch, 'keys' | 'keyNames' | 'times'> {
    if (this.keys.outgrown) this.keys = new KeyTable(this.options);
    const keys = this.keyNames.length > 0 ? new Uint32Array(points.length) : undefined;
    const times = this.timed ? new Float64Array(points.length) : undefined;
    [this.columns, this.first, this.arrival] = [{ keys, times }, first, this.timed ? this.clock.now() : Number.NaN];
    for (this.place.line = 0; this.place.line < points.length; this.place.line++)
      this.reader.read(points[this.place.line], this.place);
    return { keys, keyNames: keys && this.keys.names, times };
  }

  getter({ name, path }: Field): Getter<object> {
    return (point) => (name in point ? Reflect.get(point, name) : valueAt(point, path));
  }

  read(value: unknown): number {
    if (value === undefined && this.stamps) return this.arrival;
    const numeric = typeof value === 'number' || value instanceof Date;
    const time = numeric ? Math.floor(Number(value)) : readDate(textOf(value), undefined, this.zone);
    return time >= EARLIEST && time <= LATEST ? time : Number.NaN;
  }

  now(): number {
    return this.arrival;
  }

  admits(): boolean {
    return true;
  }

  add(_x: number, _y: number, key: number, time: number, { line }: Place): void {
    const { keys, times } = this.columns;
    if (keys) keys[line] = key;
    if (times) times[line] = time;
  }

  skip(_reason: SkipReason, cause: string, { line }: Place): never {
    throw new RangeError(`point ${this.first + line}: ${cause}`);
  }
}
