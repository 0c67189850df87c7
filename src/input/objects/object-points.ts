import { several } from '../../base/options.ts';
import { axesNamed } from '../../model/axes.ts';
import type { PointBatch } from '../../model/batch.ts';
import { featuresOf, type GeoJson } from '../../model/features.ts';
import type { KeyOptions } from '../../model/key.ts';
import { KeyTable } from '../../model/key-table.ts';
import type { SkipReason } from '../../model/stats.ts';
import { Columns } from '../columns.ts';
import type { Field } from '../fields/field.ts';
import { type Getter, type PointSink, RecordReader, type Source } from '../record-reader.ts';
import type { Skipped } from '../settings.ts';
import type { AnyItem } from './accessors.ts';
import { type Access, AccessError, type Accessor, accessBy } from './accessors.ts';
import type { ObjectTimes } from './object-times.ts';
import { ObjectPositions, type PositionFields } from './positions.ts';

export interface Skipping {
  /** Hears of each bad point, which is then skipped. Without it, one is an error. */
  onSkip?: (skipped: Skipped) => void;
}

export interface KeyFields<Item = AnyItem> extends KeyOptions {
  /** What names a point's hull: a path, several, or a function. */
  key?: Accessor<Item, string | number | bigint | boolean> | readonly string[];
}

/** So many keys are also known by their values, which spares making a text of them. */
const MOST_KNOWN = 2 ** 16;

const PLACE = { input: '', line: 0, text: '' };

/** Takes points from a program's own objects, in the way of any record, and holds them until they are taken as a batch. */
export class ObjectPoints implements PointSink, Source<unknown> {
  keys: KeyTable;
  /** How many items and other points came before the next. */
  seen = 0;
  readonly positions: ObjectPositions;
  readonly knownKeys: Source<unknown>['knownKeys'];
  private readonly options: KeyOptions & Skipping;
  private readonly accesses = new Map<Field, Access>();
  private readonly known = new Map<unknown, number>();
  private readonly reader: RecordReader<unknown>;
  private readonly columns: Columns;
  /** Paths to keys and times lead into each feature of a collection. A function gets the item as it is. */
  private readonly readsFeatures: boolean;
  private readonly axes: readonly string[] | undefined;
  private item: unknown;
  readonly now: () => number;

  /** `by` is a further part of each key. */
  constructor(
    options: PositionFields & KeyFields & Skipping,
    by: Accessor<unknown, unknown> | undefined,
    times: ObjectTimes | undefined,
    now: () => number,
  ) {
    const { key } = options;
    const keys = (typeof key === 'function' ? [key] : several(key)).map((part) => ({
      field: this.fieldOf(accessBy(part, 'key')),
      option: 'key',
    }));
    if (by !== undefined) keys.push({ field: this.fieldOf(accessBy(by, 'by')), option: 'by' });
    this.options = options;
    const hasFunction = [key, by, options.x, options.lon, Object(options).time].some(
      (part) => typeof part === 'function',
    );
    this.readsFeatures = (keys.length > 0 || times !== undefined) && !hasFunction;
    this.now = now;
    this.axes = axesNamed(options.x ?? options.lon, options.y ?? options.lat);
    this.keys = new KeyTable(options);
    this.positions = new ObjectPositions(options);
    this.columns = new Columns(keys.length > 0, times !== undefined, false);
    this.knownKeys = keys.length === 1 ? this.knownBy(this.getter(keys[0].field)) : undefined;
    const time =
      times && (times.access ? { fields: [this.fieldOf(times.access)], reader: times } : ('arrival' as const));
    this.reader = new RecordReader(
      { numbers: {}, conditions: [], keys, time, needsTime: times?.needed ?? false },
      this.positions,
      this,
      this,
    );
  }

  /** How many points it holds. */
  get size(): number {
    return this.columns.size;
  }

  /** @throws RangeError for a bad point, unless `onSkip` hears of those. */
  read(item: unknown): void {
    if (!this.readsFeatures || (item as GeoJson | undefined)?.type !== 'FeatureCollection') this.readOne(item);
    else for (const feature of featuresOf(item)) this.readOne(feature);
  }

  private readOne(item: unknown): void {
    this.item = item;
    try {
      this.reader.read(item, PLACE);
    } catch (error) {
      if (!(error instanceof AccessError)) throw error;
      if (!this.options.onSkip) throw new RangeError(`point ${this.seen}: ${error.message}`, { cause: error.cause });
      this.skip('invalid', error.message);
    }
    this.seen++;
  }

  /** Counts an item that is not read. */
  refuse(item: unknown, cause: string): void {
    this.item = item;
    this.skip('invalid', cause);
    this.seen++;
  }

  take(): PointBatch | undefined {
    const batch = this.columns.take({ geo: this.positions.geo, keyNames: this.keys.names, axes: this.axes });
    if (this.keys.outgrown) {
      this.keys = new KeyTable(this.options);
      this.known.clear();
    }
    return batch;
  }

  getter(field: Field): Getter<unknown> {
    return this.accesses.get(field)?.read ?? (() => undefined);
  }

  admits(): boolean {
    return true;
  }

  add(x: number, y: number, key: number, time: number): void {
    this.columns.push(x, y, key, time);
  }

  skip(reason: SkipReason, cause: string): false {
    const { onSkip } = this.options;
    const isOfPosition = cause.startsWith('is (');
    if (!onSkip) throw new RangeError(`point ${this.seen}${isOfPosition ? '' : ':'} ${cause}`);
    const why = cause.startsWith('is (undefined, undefined)') ? 'no-position' : reason;
    onSkip({
      input: 'points',
      line: this.seen + 1,
      reason: why,
      cause: isOfPosition ? `it ${cause}` : cause,
      text: excerptOf(this.item),
    });
    return false;
  }

  private fieldOf(access: Access): Field {
    const field = { name: access.name, path: [] };
    this.accesses.set(field, access);
    return field;
  }

  private knownBy(read: Getter<unknown>): Source<unknown>['knownKeys'] {
    const { known } = this;
    return {
      get: (item) => known.get(read(item)),
      set: (item, key) => known.size < MOST_KNOWN && known.set(read(item), key),
    };
  }
}

function excerptOf(item: unknown): string {
  try {
    return (JSON.stringify(item) ?? '').slice(0, 1000);
  } catch {
    return '';
  }
}
