import type { SlabTable } from '../../hull/filter/slab-table.ts';
import type { BatchBuilder } from '../batch-builder.ts';
import type { Coordinate } from '../fields/axes.ts';
import type { Field } from '../fields/field.ts';
import type { Layout } from '../fields/layout.ts';
import type { RowsInColumns } from '../in-bulk.ts';
import { addRows } from '../in-bulk.ts';
import type { Input } from '../input.ts';
import { AXES, createLocator, isPlain } from '../locators.ts';
import type { Place } from '../place.ts';
import type { Getter, Source, ValueKind } from '../record-reader.ts';
import { RecordReader } from '../record-reader.ts';
import { EPOCH_UNITS } from '../values/epochs.ts';
import { ScannedKeys } from './keys.ts';
import { loadModule } from './module.ts';
import type { GeometryPath } from './program.ts';
import type { Fate, Scan } from './scanner.ts';
import { Scanner } from './scanner.ts';
import type { Syntax, XmlSyntax } from './syntax.ts';
import { isDocument } from './syntax.ts';
import { patternsFor } from './time-patterns.ts';

/** Where the region holds too few of the points, reading them twice would cost more. It then rests for so many scans. */
const REGION_REST = 32;

/** The scanner adds this fraction to a time that names no zone. */
const LOCAL_MARK = 0.5;

const NO_TIMES = { unit: undefined, order: undefined, zone: undefined };

/**
 * Runs the scanner, and gives its rows to the builder: in bulk where none needs a look of its own, and else through a
 * {@link RecordReader}. It is also the place of the current row, whose text is made only if someone asks.
 */
export class ScannedRows implements Place, Source<number>, RowsInColumns {
  readonly input: string;
  readonly scanner: Scanner;
  readonly knownKeys: ScannedKeys;
  private readonly builder: BatchBuilder;
  private readonly layout: Layout;
  private readonly syntax: Syntax;
  private readonly reader: RecordReader<number>;
  private readonly inBulk: boolean;
  /** True if nothing but its position decides what becomes of a record, so that one in the region need only be counted. */
  private readonly mayThrowAway: boolean;
  private times: Float64Array | undefined;
  /** Present if times are read by patterns. It has those of the second field, if there are two. */
  private patterned: { clocks: Float64Array | undefined; mark: number } | undefined;
  private lacksTimes = false;
  private context: XmlSyntax['context'] | undefined;
  private region: SlabTable | undefined;
  private regionRests = 0;
  private firstLine = 0;
  private row = 0;

  private constructor(input: Input, layout: Layout, pair: Pair, syntax: Syntax, scanner: Scanner) {
    const { conditions, keys, time } = layout;
    this.input = input.name;
    this.builder = input.builder;
    this.layout = layout;
    this.syntax = syntax;
    this.scanner = scanner;
    // The locator asks for x and y first, which gives them the scanner's first two columns.
    const locator = createLocator({ ...layout, position: pair }, this, input);
    const keyColumns = keys.flatMap((key) =>
      typeof key === 'string' || isOfContext(key.field, syntax) ? [] : [scanner.capture(key.field.path, 'TEXT')],
    );
    this.knownKeys = new ScannedKeys(scanner.module, keyColumns, keys.length > 0);
    this.reader = new RecordReader(layout, locator, this, input.builder);
    this.inBulk =
      pair.every(isPlain) && conditions.length === 0 && (typeof time !== 'object' || this.times !== undefined);
    this.mayThrowAway = this.inBulk && keys.length === 0 && time === undefined;
  }

  static open(input: Input, layout: Layout, syntax: Syntax): ScannedRows | undefined {
    const { numbers, time } = layout;
    const geometry = geometryOf(layout);
    const pair = geometry ? pairIn(geometry) : layout.position;
    if (layout.spread || 'field' in pair || pair.some(({ field }) => isOfContext(field, syntax))) return undefined;
    const decimal = numbers.decimal ?? '.';
    // The scanner would read such a delimiter as part of a number or a time.
    if (syntax.kind === 'table' ? /[^\t -~]|[-+./:\\\w]/.test(syntax.delimiter) : decimal !== '.') return undefined;
    const module = loadModule();
    if (!module) return undefined;
    const rows = new ScannedRows(input, layout, pair, syntax, new Scanner(module, syntax));
    const { unit, order, zone } = typeof time === 'object' ? time.reader : NO_TIMES;
    const timeShift = unit && unit !== 'excel' ? EPOCH_UNITS[unit] : undefined;
    const spelling = { decimal, timeShift, dateOrder: order, localMark: zone ? LOCAL_MARK : 0 };
    return rows.scanner.start(spelling, geometry) ? rows : undefined;
  }

  get line(): number {
    return this.lineOf(this.row);
  }

  lineOf(row: number): number {
    return this.firstLine + this.scanner.linesBefore(row);
  }

  get text(): string {
    return isDocument(this.syntax) ? '' : this.scanner.lineOf(this.row);
  }

  getter(field: Field, kind: ValueKind): Getter<number> {
    const { scanner } = this;
    if (isOfContext(field, this.syntax)) return () => this.context?.[field.name];
    const column = scanner.capture(field.path, kind === 'number' ? 'NUMBER' : 'TEXT');
    if (kind !== 'number') return (row) => scanner.text(column[row]);
    return column.length > scanner.capacity ? (row) => column[2 * row] : (row) => column[row];
  }

  instants(fields: readonly Field[]): ((row: number) => number) | undefined {
    const { layout, scanner, syntax } = this;
    const { time } = layout;
    if (typeof time !== 'object' || fields.some((field) => isOfContext(field, syntax))) return undefined;
    const patterns = time.reader.regular || syntax.kind === 'xml' ? undefined : patternsFor(time);
    if (time.reader.regular) this.times = scanner.capture(fields[0].path, 'TIME');
    // A cell without quotes cannot hold the delimiter, and a pattern with that would run on into the next.
    else if (patterns && !(syntax.kind === 'table' && patterns.join('').includes(syntax.delimiter))) {
      const [times, clocks] = fields.map(({ path }, i) => scanner.capture(path, 'PATTERN', patterns[i]));
      this.times = times;
      this.patterned = { clocks, mark: time.reader.zone && !time.reader.pattern?.hasZone ? LOCAL_MARK : 0 };
    }
    const { times } = this;
    return times && ((row) => times[row]);
  }

  /**
   * Reads the records of the scanner's block from offset `start`, which is on line `firstLine`. If it stops short of `end`,
   * `endOfSure` may have it stop sooner.
   */
  read(start: number, end: number, firstLine: number, endOfSure: (start: number, end: number) => number): Scan {
    const { knownKeys, builder, scanner, syntax } = this;
    this.updateRegion();
    const scanTo = (to: number): Scan => scanner.scan(start, to, this.fateOfAbsent(), this.fateOfBlank());
    let scan = scanTo(end);
    const sure = scan.end > start && scan.end < end ? endOfSure(start, scan.end) : scan.end;
    if (sure < scan.end) scan = scanTo(sure);
    const { rows, absent, blank, inside } = scan;
    this.firstLine = firstLine;
    this.lacksTimes = scan.hasGaps && this.layout.needsTime;
    if (syntax.kind === 'xml' && syntax.context !== this.context) {
      this.context = syntax.context;
      knownKeys.forget();
    }
    knownKeys.useTable(builder.keys);
    this.completeTimes(rows);
    addRows(this, rows);
    builder.count(this.input, 'no-position', absent);
    builder.count(this.input, 'invalid', blank);
    builder.addInside(inside);
    if (!builder.muted) builder.stats.scanned += rows + absent + blank + inside;
    if (this.region && rows > 64 + inside) this.regionRests = REGION_REST;
    if (scanner.renewTexts()) knownKeys.forget();
    return scan;
  }

  knownUntil(start: number, end: number): number {
    if (!this.inBulk || this.lacksTimes) return start;
    let known = this.knownKeys.fill(start, end);
    while (known < end && this.learnKey(known)) known = this.knownKeys.fill(known, end);
    return known;
  }

  addRun(start: number, end: number): boolean {
    const times =
      this.times?.subarray(start, end) ?? (this.layout.time === 'arrival' ? this.builder.now() : Number.NaN);
    const coordinates = this.scanner.coordinates.subarray(2 * start, 2 * end);
    if (!this.builder.takesInBulk || (this.layout.geo && !this.scanner.areOrdinary(start, end))) return false;
    this.builder.addAll(coordinates, this.knownKeys.ofRows.subarray(start, end), times, this, start);
    return true;
  }

  addRow(row: number): void {
    this.row = row;
    this.reader.read(row, this);
  }

  /** A row whose point will be taken needs no look of its own for being the first of its key. */
  private learnKey(row: number): boolean {
    const { builder, scanner } = this;
    const isTaken = builder.takesInBulk && (!this.layout.geo || scanner.areOrdinary(row, row + 1));
    return isTaken && builder.keys.room > 0 && this.reader.keyOf(row) !== undefined;
  }

  private fateOfAbsent(): Fate {
    const mayLack = this.syntax.kind !== 'xml' || this.syntax.countsAbsent;
    return mayLack && !this.builder.wantsText('no-position') ? 'COUNT' : 'STOP';
  }

  /** A condition comes before the position, and so decides why such a record is skipped. */
  private fateOfBlank(): Fate {
    const { syntax, builder, layout } = this;
    if (builder.wantsText('invalid') || (syntax.kind === 'table' && !syntax.blanksAreRecords)) return 'STOP';
    return layout.conditions.length > 0 ? 'KEEP' : 'COUNT';
  }

  private updateRegion(): void {
    const region = this.mayThrowAway && --this.regionRests < 0 ? this.builder.interior : undefined;
    if (region !== this.region) this.scanner.useRegion(region, this.layout.geo);
    this.region = region;
  }

  private completeTimes(count: number): void {
    const { times, patterned } = this;
    const { time } = this.layout;
    if (!times || typeof time !== 'object') return;
    if (patterned) addClocks(times, patterned.clocks, patterned.mark, count);
    const { zone } = time.reader;
    if (!zone) return;
    for (let row = 0; row < count; row++) if (!Number.isInteger(times[row])) times[row] = zone(Math.floor(times[row]));
  }
}

function addClocks(times: Float64Array, clocks: Float64Array | undefined, mark: number, count: number): void {
  if (clocks) for (let row = 0; row < count; row++) times[row] += clocks[row] + mark;
  else if (mark > 0) for (let row = 0; row < count; row++) times[row] += mark;
}

type Pair = readonly [x: Coordinate, y: Coordinate];

/** Of geometries, the scanner reads points. */
function geometryOf({ position }: Layout): GeometryPath | undefined {
  if (!('field' in position) || position.form !== 'geometry') return undefined;
  return { field: position.field.path, inner: position.point ? ['geometry', 'coordinates'] : ['coordinates'] };
}

function pairIn({ field, inner }: GeometryPath): Pair {
  const [x, y] = AXES.map(
    (name, axis): Coordinate => ({ field: { name, path: [...field, ...inner, axis] }, unit: 'deg' }),
  );
  return [x, y];
}

function isOfContext({ name }: Field, syntax: Syntax): boolean {
  return syntax.kind === 'xml' && Object.hasOwn(syntax.context, name);
}
