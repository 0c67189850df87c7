import type { BatchBuilder } from '../batch-builder.ts';
import type { Coordinate } from '../fields/axes.ts';
import type { Field } from '../fields/field.ts';
import type { Layout } from '../fields/layout.ts';
import type { Input } from '../input.ts';
import { AXES, createLocator, isPlain } from '../locators.ts';
import type { Place } from '../place.ts';
import type { Getter, Source, ValueKind } from '../record-reader.ts';
import { RecordReader } from '../record-reader.ts';
import { decodeText } from '../text.ts';
import { TIME_UNITS } from '../values/times.ts';
import { ScannedKeys } from './keys.ts';
import { Scanner } from './scanner.ts';

const SHORTEST_RUN = 32;

/**
 * Gives the rows that the scanner has read to the builder: in bulk where none needs a look of its own, and else through
 * a {@link RecordReader}. It is also the place of the current row, whose text is made only if someone asks.
 */
export class ScannedRows implements Place, Source<number> {
  readonly input: string;
  readonly scanner: Scanner;
  readonly knownKeys: ScannedKeys;
  private readonly builder: BatchBuilder;
  private readonly layout: Layout;
  private readonly reader: RecordReader<number>;
  private readonly inBulk: boolean;
  private times: Float64Array | undefined;
  private firstLine = 0;
  private row = 0;

  private constructor(input: Input, layout: Layout, pair: readonly [Coordinate, Coordinate], scanner: Scanner) {
    const { conditions, keys, time } = layout;
    this.input = input.name;
    this.builder = input.builder;
    this.layout = layout;
    this.scanner = scanner;
    // The locator asks for x and y first, which gives them the scanner's first two columns.
    const locator = createLocator({ ...layout, position: pair }, this, input);
    const keyColumns = keys.flatMap((key) =>
      typeof key === 'string' ? [] : [scanner.capture(key.field.path, 'TEXT')],
    );
    this.knownKeys = new ScannedKeys(keyColumns, keys.length > 0 ? scanner.starts.length : 0);
    this.reader = new RecordReader(layout, locator, this, input.builder);
    this.inBulk =
      pair.every(isPlain) && conditions.length === 0 && (typeof time !== 'object' || this.times !== undefined);
  }

  static open(input: Input, layout: Layout, delimiter: string | undefined): ScannedRows | undefined {
    const { numbers, time } = layout;
    const { zone, quotes = true } = input.builder.settings;
    const pair = pairOf(layout);
    const decimal = numbers.decimal ?? '.';
    // The scanner would read such a delimiter as part of a number or a time.
    if (!pair || (delimiter && (delimiter === decimal || /[^\t -~]|[-+.:\w]/.test(delimiter)))) return undefined;
    const unit = typeof time === 'object' ? time.reader.unit : undefined;
    const timeShift = unit && TIME_UNITS[unit];
    const scanner = Scanner.open({ delimiter, quotes, decimal, timeShift, localMark: zone ? 0.5 : 0 });
    const rows = scanner && new ScannedRows(input, layout, pair, scanner);
    return scanner?.overloaded ? undefined : rows;
  }

  get line(): number {
    return this.firstLine + this.row;
  }

  get text(): string {
    const { bytes, starts } = this.scanner;
    return decodeText(bytes.subarray(starts[this.row], starts[this.row + 1])).replace(/\r?\n$/, '');
  }

  getter({ path }: Field, kind: ValueKind): Getter<number> {
    const { scanner } = this;
    const column = scanner.capture(path, kind === 'number' ? 'NUMBER' : 'TEXT');
    if (kind !== 'number') return (row) => scanner.text(column[row]);
    return column.length > scanner.starts.length ? (row) => column[2 * row] : (row) => column[row];
  }

  instants({ path }: Field): ((row: number) => number) | undefined {
    const { time } = this.layout;
    if (typeof time !== 'object' || !time.reader.regular) return undefined;
    const times = this.scanner.capture(path, 'TIME');
    this.times = times;
    return (row) => times[row];
  }

  /** Takes the rows of the last scan. */
  take(count: number, firstLine: number): void {
    const { knownKeys, builder } = this;
    this.firstLine = firstLine;
    knownKeys.useTable(builder.keys);
    this.placeLocalTimes(count);
    for (let row = 0; row < count; ) {
      const known = this.inBulk ? knownKeys.fill(row, count) : row;
      const taken = known - row >= Math.min(SHORTEST_RUN, count) && this.takeRun(row, known);
      // One row that is not plain does not keep the rest from going in bulk.
      const next = taken ? known : Math.min(Math.max(known, row + SHORTEST_RUN), count);
      if (!taken) for (this.row = row; this.row < next; this.row++) this.reader.read(this.row, this);
      row = next;
    }
    if (!builder.muted) builder.stats.scanned += count;
    if (this.scanner.renewTexts()) knownKeys.forget();
  }

  private placeLocalTimes(count: number): void {
    const { times } = this;
    const { zone } = this.builder.settings;
    if (!zone || !times) return;
    for (let row = 0; row < count; row++) if (!Number.isInteger(times[row])) times[row] = zone(Math.floor(times[row]));
  }

  private takeRun(start: number, end: number): boolean {
    const times =
      this.times?.subarray(start, end) ?? (this.layout.time === 'arrival' ? this.builder.now() : Number.NaN);
    const coordinates = this.scanner.coordinates.subarray(2 * start, 2 * end);
    return this.builder.addAll(coordinates, this.knownKeys.ofRows.subarray(start, end), times);
  }
}

/** The two numbers of a record that the scanner reads. Of geometries, those are points. */
function pairOf({ position, spread }: Layout): readonly [Coordinate, Coordinate] | undefined {
  if (spread) return undefined;
  if (!('field' in position)) return position;
  if (position.form !== 'geometry') return undefined;
  const [x, y] = AXES.map(
    (name, axis): Coordinate => ({
      field: { name, path: [...(position.point ?? position.field.path), 'coordinates', axis] },
      unit: 'deg',
    }),
  );
  return [x, y];
}
