import { UsageError } from '../errors.ts';
import { type Field, type Pair, valueAt } from '../reading/fields.ts';
import type { Input, Place } from '../reading/input.ts';
import { chooseLayout, choosePair, noPair } from '../reading/layout.ts';
import { RecordReader } from '../reading/record-reader.ts';
import { jsonFields } from './json-fields.ts';

/** Reads parsed JSON values as records. In a mixed feed the fields are chosen when a position first shows. */
export class JsonRecords {
  /** Missing until the fields are known. */
  reader: RecordReader | undefined;
  private readonly input: Input;
  /** The lists of field names in which no pair was found. */
  private readonly tried = new Set<string>();

  constructor(input: Input) {
    this.input = input;
  }

  /** Chooses the fields, if these records show a position. */
  inspect(records: readonly unknown[]): void {
    const { intake, name, live } = this.input;
    const fields = jsonFields(records);
    const names = fields.map((field) => field.name).join('\n');
    if (fields.length === 0 || this.tried.has(names)) return;
    const pair = choosePair(fields, intake.settings) ?? this.unnamedPair(records, fields);
    if (pair) {
      const placed = records.filter((record) => valueAt(record, pair.x.path) !== undefined);
      const sample = { fields: jsonFields(placed), records: placed, closed: false };
      this.reader = new RecordReader(chooseLayout(this.input, sample, pair), intake);
      return;
    }
    if (this.tried.size === 0) {
      intake.explain(`${name}: ${noPair(fields, intake.settings)}`);
      if (live) this.input.notice(`so far, ${noPair(fields, intake.settings)}`, 'detail');
    }
    if (this.tried.size < 1000) this.tried.add(names);
  }

  read(record: unknown, place: Place): void {
    const { intake } = this.input;
    if (typeof record !== 'object' || record === null) {
      intake.skip('malformed', 'it is a bare value; expected a JSON object or array', place);
      return;
    }
    if (!this.reader) this.inspect([record]);
    const pair = this.reader?.layout.pair;
    const x = pair && valueAt(record, pair.x.path);
    const y = pair && valueAt(record, pair.y.path);
    if (x === undefined && y === undefined) intake.skip('no-position', 'it has no position', place);
    else this.reader?.read(record, x, y, place);
  }

  /** Arrays of two or three values need no names. */
  private unnamedPair(records: readonly unknown[], fields: readonly Field[]): Pair | undefined {
    const { settings } = this.input.intake;
    const arrays = records.filter((record) => Array.isArray(record)).filter((array) => array.length >= 2);
    if (settings.pair || 2 * arrays.length < records.length) return undefined;
    if (2 * arrays.filter((array) => array.length > 3).length > arrays.length) {
      throw new UsageError(noPair(fields, settings));
    }
    return { x: { name: '1', path: [0] }, y: { name: '2', path: [1] }, geo: false, plain: true };
  }
}
