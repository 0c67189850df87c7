import { UsageError } from '../../../base/errors.ts';
import { featuresOf } from '../../../model/features.ts';
import { chooseLayout, choosePair, noPair } from '../../fields/layout.ts';
import { type Field, type Pair, type Path, valueAt } from '../../fields/names.ts';
import type { Input } from '../../input.ts';
import type { Place } from '../../place.ts';
import { RecordReader } from '../../record-reader.ts';
import { jsonFields } from './fields.ts';
import { embeddedGeometries, featureFields, isGeoJson, pointAt, positionsOf } from './geojson.ts';
import { isFix, isReport } from './gpsd.ts';

/** Reads parsed JSON values as records. In a mixed feed the fields are chosen when a position first shows. */
export class JsonRecords {
  /** Missing until the fields are known. */
  reader: RecordReader | undefined;
  /** True for gpsd's reports, whose values say whether their positions count. */
  gpsd = false;
  private readonly input: Input;
  /** Where a record's GeoJSON is, if that gives the positions. */
  private geometry: Path | undefined;
  /** The lists of field names in which no pair was found. */
  private readonly tried = new Set<string>();

  constructor(input: Input) {
    this.input = input;
  }

  /** Chooses the fields, if these records show a position. */
  inspect(values: readonly unknown[]): void {
    const { builder, name, live } = this.input;
    this.gpsd ||= 2 * values.filter(isReport).length > values.length;
    const records = this.gpsd ? values.filter(isFix) : values.flatMap(featuresOf).slice(0, 1000);
    const geoJson = 2 * records.filter(isGeoJson).length > records.length;
    const fieldsOf = (some: readonly unknown[]): Field[] =>
      geoJson ? featureFields(jsonFields(some)) : jsonFields(some);
    const fields = fieldsOf(records);
    const names = fields.map((field) => field.name).join('\n');
    if (fields.length === 0 || (this.tried.has(names) && !geoJson)) return;
    const pair = this.findPair(records, fields, geoJson);
    if (pair) {
      const placed = this.geometry ? records : records.filter((record) => valueAt(record, pair.x.path) !== undefined);
      const sample = {
        fields: placed.length === records.length ? fields : fieldsOf(placed),
        records: placed,
        closed: false,
        home: geoJson ? ['properties'] : [],
      };
      this.reader = new RecordReader(chooseLayout(this.input, sample, pair), builder);
      return;
    }
    if (this.tried.size === 0) {
      builder.explain(`${name}: ${noPair(fields, builder.settings)}`);
      if (live) this.input.notice(`so far, ${noPair(fields, builder.settings)}`, 'detail');
    }
    if (this.tried.size < 1000) this.tried.add(names);
  }

  read(value: unknown, place: Place): void {
    for (const record of featuresOf(value)) this.readOne(record, place);
  }

  private readOne(record: unknown, place: Place): void {
    const { builder } = this.input;
    if (typeof record !== 'object' || record === null) {
      builder.skip('malformed', 'it is a bare value; expected a JSON object or array', place);
      return;
    }
    if (!this.reader) this.inspect([record]);
    const positions = this.gpsd && !isFix(record) ? [] : this.positionsIn(record);
    if (positions.length === 0) builder.skip('no-position', 'it has no position', place);
    for (const position of positions) {
      const [x, y] = Array.isArray(position) ? position : [];
      this.reader?.read(record, x, y, place);
    }
  }

  private positionsIn(record: object): unknown[] {
    if (this.geometry) return positionsOf(valueAt(record, this.geometry) ?? null);
    const pair = this.reader?.layout.pair;
    const x = pair && valueAt(record, pair.x.path);
    const y = pair && valueAt(record, pair.y.path);
    return x === undefined && y === undefined ? [] : [[x, y]];
  }

  private findPair(records: readonly unknown[], fields: readonly Field[], geoJson: boolean): Pair | undefined {
    const { settings } = this.input.builder;
    if (geoJson && !settings.pair) {
      this.geometry = [];
      return pointAt(Object(records[0]).type === 'Feature' ? ['geometry'] : []);
    }
    const named = choosePair(fields, settings);
    if (named || settings.pair) return named;
    const embedded = embeddedGeometries(records, fields);
    if (embedded.length !== 1) return this.unnamedPair(records, fields);
    [this.geometry] = embedded;
    return pointAt(this.geometry);
  }

  /** Arrays of two or three values need no names. */
  private unnamedPair(records: readonly unknown[], fields: readonly Field[]): Pair | undefined {
    const arrays = records.filter((record) => Array.isArray(record)).filter((array) => array.length >= 2);
    if (2 * arrays.length < records.length) return undefined;
    if (2 * arrays.filter((array) => array.length > 3).length > arrays.length) {
      throw new UsageError(noPair(fields, this.input.builder.settings));
    }
    return { x: { name: '1', path: [0] }, y: { name: '2', path: [1] }, geo: false, plain: true };
  }
}
