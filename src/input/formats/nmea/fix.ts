import type { Field } from '../../fields/field.ts';
import type { Input } from '../../input.ts';
import { createLocator } from '../../locators.ts';
import type { Place } from '../../place.ts';
import { type Getter, RecordReader, type Source } from '../../record-reader.ts';
import { layoutOfFixes } from '../fixes.ts';

type Value = string | number | undefined;

/** A record of NMEA: the sentences of one time, or a ship's report. */
export interface Fix {
  readonly lon: Value;
  readonly lat: Value;
  readonly kind: 'fix' | 'ais';
  /** In milliseconds, or NaN. */
  time: number;
  /** The values of the {@link FixReader.others}. */
  readonly others: Value[];
}

const FIELDS = 'lon lat time kind talker quality satellites hdop altitude speed course mmsi'.split(' ');

/** Takes points from fixes. */
export class FixReader implements Source<Fix> {
  /** The further fields that the options name. No other is made. */
  readonly others: string[] = [];
  private readonly reader: RecordReader<Fix>;

  constructor(input: Input) {
    const layout = layoutOfFixes([Object.fromEntries(FIELDS.map((name) => [name, '']))], input);
    this.reader = new RecordReader(layout, createLocator(layout, this, input), this, input.builder);
  }

  getter({ path }: Field): Getter<Fix> {
    const name = path.join('.');
    if (name === 'lon') return (fix) => fix.lon;
    if (name === 'lat') return (fix) => fix.lat;
    if (name === 'kind') return (fix) => fix.kind;
    if (name === 'time') return ({ time }) => (Number.isNaN(time) ? '' : new Date(time).toISOString());
    const index = this.others.push(name) - 1;
    return (fix) => fix.others[index];
  }

  instants([{ path }, ...more]: readonly Field[]): ((fix: Fix) => number) | undefined {
    if (more.length > 0) return undefined;
    return path.join('.') === 'time' ? (fix) => fix.time : undefined;
  }

  read(fix: Fix, place: Place): void {
    this.reader.read(fix, place);
  }
}
