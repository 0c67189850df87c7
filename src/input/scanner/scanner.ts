import type { SlabTable } from '../../hull/filter/slab-table.ts';
import type { Path } from '../fields/field.ts';
import { samePath } from '../fields/field.ts';
import { decodeText, encodeText, NEWLINE } from '../text.ts';
import type { DateOrder } from '../values/dates.ts';
import type { Module } from './module.ts';
import { giveBack } from './module.ts';
import { type Capture, columnAddress, type GeometryPath, LONGEST_POINT_NAME, Program } from './program.ts';
import { writeRegion } from './region.ts';
import type { Syntax } from './syntax.ts';

/** How the values of an input are written. */
export interface Spelling {
  readonly decimal: string;
  /** The power of ten that makes epoch numbers milliseconds, if it is known. */
  readonly timeShift?: number;
  readonly dateOrder?: DateOrder;
  /** A fraction that is added to each time without a zone, to tell it from the others. */
  readonly localMark: number;
}

/** What becomes of a record without a point: the scan ends before it, or it is counted, or it is a row with NaN. */
export type Fate = 'STOP' | 'COUNT' | 'KEEP';

export interface Scan {
  readonly rows: number;
  /** The offset in the block where it stopped, and how many lines it has passed. */
  readonly end: number;
  readonly lines: number;
  /** How many records it only counted: with no field of a position, with a blank one, and with a point in the region. */
  readonly absent: number;
  readonly blank: number;
  readonly inside: number;
  /** True if some row lacks a value. That is then NaN, or the empty text. */
  readonly hasGaps: boolean;
}

const SCANS = { table: 'scanTable', json: 'scanJson', xml: 'scanXml' } as const;

/** Reads the wanted values of records into columns. They are first asked for with `capture`, and then it is `start`ed. */
export class Scanner {
  /** x₀, y₀, x₁, y₁, … of the last scan. */
  readonly coordinates: Float64Array;
  /** The most rows of a scan. */
  readonly capacity: number;
  readonly module: Module;
  private readonly syntax: Syntax;
  private readonly captures: Capture[] = [];
  private readonly report: Int32Array;
  private readonly places: Int32Array;
  /** The texts that were asked for, by their numbers. It is emptied when the numbers start again. */
  private readonly texts: string[] = [];
  private root = 0;

  constructor(module: Module, syntax: Syntax) {
    const { at, bytes } = module;
    this.module = module;
    this.syntax = syntax;
    this.capacity = at.MOST_ROWS;
    this.coordinates = new Float64Array(bytes.buffer, at.COLUMNS, 2 * at.MOST_ROWS);
    this.report = new Int32Array(bytes.buffer, at.REPORT, 6);
    this.places = new Int32Array(bytes.buffer, at.PLACES, 2 * at.MOST_ROWS);
  }

  /**
   * Asks for a value of each record, and gives its column. A text is given by its number. The first two values are x and
   * y, which take every second place of their columns.
   */
  capture(path: Path, kind: Capture['kind'], pattern?: string): Float64Array {
    const { captures, module } = this;
    const known = captures.findIndex(
      (other) => other.kind === kind && other.pattern === pattern && samePath(other.path, path),
    );
    const wanted = known >= 0 && captures.length >= 2 ? known : captures.push({ path, kind, pattern }) - 1;
    const column = Math.min(wanted, module.at.MOST_COLUMNS);
    return new Float64Array(module.bytes.buffer, columnAddress(module, column), (column < 2 ? 2 : 1) * this.capacity);
  }

  /** False if it cannot read what was asked for. */
  start({ decimal, timeShift, dateOrder, localMark }: Spelling, geometry: GeometryPath | undefined): boolean {
    const { captures, syntax, module } = this;
    const { at, run, view } = module;
    if (captures.length > at.MOST_COLUMNS) return false;
    const program = new Program(module, captures);
    try {
      if (syntax.kind === 'table') {
        const { delimiter, quotes, widths } = syntax;
        program.writeTable();
        run.configureTable(
          delimiter.charCodeAt(0),
          Number(quotes),
          decimal.charCodeAt(0),
          widths[0],
          widths[widths.length - 1],
        );
      } else if (syntax.kind === 'json') this.root = program.writeJson(geometry);
      else {
        const [point, attributes, anywhere] = program.writeXml(syntax);
        this.root = point;
        run.configureXml(point, attributes, anywhere, Number(syntax.inherits));
      }
    } catch (error) {
      if (error instanceof RangeError) return false;
      throw error;
    }
    for (const [column, { kind }] of captures.entries())
      view.setFloat64(at.GAPS + 8 * column, kind === 'TEXT' ? 0 : Number.NaN, true);
    run.configure(2 ** captures.length - 1);
    const order = dateOrder ? { dmy: at.DAY_FIRST, mdy: at.MONTH_FIRST, ymd: at.NO_ORDER }[dateOrder] : at.NO_ORDER;
    run.configureTimes(timeShift ?? at.NO_UNIT, order, localMark);
    return true;
  }

  /** Takes the next block, of at most `BLOCK_BYTES`. */
  load(block: Uint8Array): void {
    const { at, bytes } = this.module;
    bytes.set(block, at.INPUT);
    // No value goes on past this.
    bytes[at.INPUT + block.length] = 0;
  }

  useRegion(table: SlabTable | undefined, geo: boolean): void {
    writeRegion(this.module, table, geo);
  }

  /** Reads the block from offset `start`, until `end` or a record that it is not sure of. */
  scan(start: number, end: number, absent: Fate, blank: Fate): Scan {
    const { module, report } = this;
    const { at, run } = module;
    this.followSyntax();
    const rows = run[SCANS[this.syntax.kind]](at.INPUT + start, at.INPUT + end, at[absent], at[blank]);
    return {
      rows,
      end: report[0] - at.INPUT,
      lines: report[1],
      absent: report[2],
      blank: report[3],
      inside: report[4],
      hasGaps: report[5] > 0,
    };
  }

  /** True if the positions of these rows are in range, need no wrapping, and are not (0, 0). */
  areOrdinary(start: number, end: number): boolean {
    return this.module.run.areOrdinary(start, end) !== 0;
  }

  /** How many lines the last scan had passed when it came to a row. */
  linesBefore(row: number): number {
    return this.places[2 * row + 1];
  }

  /** The first line of a row's record. */
  lineOf(row: number): string {
    const { at, bytes } = this.module;
    const rest = bytes.subarray(this.places[2 * row], at.PLACES);
    return decodeText(rest.subarray(0, Math.max(rest.indexOf(NEWLINE), 0))).replace(/\r$/, '');
  }

  text(number: number): string {
    const { at, bytes, view } = this.module;
    const end = (index: number): number => at.TEXTS + view.getUint32(at.TEXT_ENDS + 4 * index, true);
    for (let next = this.texts.length; next <= number; next++) {
      this.texts.push(this.unescaped(decodeText(bytes.subarray(end(next), end(next + 1)))));
    }
    return this.texts[number];
  }

  /** Starts the numbering of texts again if it is running out, and says whether it did. */
  renewTexts(): boolean {
    if (!this.module.run.textsAreFull()) return false;
    this.module.run.forgetTexts();
    this.texts.length = 0;
    return true;
  }

  close(): void {
    giveBack(this.module);
  }

  /** Some of the syntax changes as a document goes on. */
  private followSyntax(): void {
    const { syntax, root } = this;
    const { run, view, bytes } = this.module;
    if (syntax.kind === 'json') run.configureJson(root, Number(syntax.inArray), Number(syntax.spansLines));
    if (syntax.kind !== 'xml') return;
    const name = encodeText(syntax.point.length > LONGEST_POINT_NAME / 4 ? ' ' : syntax.point);
    bytes.set(name, view.getUint32(root, true));
    view.setUint32(root + 4, name.length, true);
  }

  private unescaped(text: string): string {
    const { syntax } = this;
    if (syntax.kind === 'json' && text.includes('\\')) return JSON.parse(`"${text}"`);
    return syntax.kind === 'table' && syntax.quotes && text.startsWith('"')
      ? text.slice(1).replaceAll('""', '"')
      : text;
  }
}
