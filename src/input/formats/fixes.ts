import { noPosition } from '../fields/advice.ts';
import type { Field } from '../fields/field.ts';
import type { Layout } from '../fields/layout.ts';
import { chooseLayout } from '../fields/layout.ts';
import type { Position } from '../fields/position.ts';
import { namedPosition } from '../fields/position.ts';
import type { Sample } from '../fields/sample.ts';
import { fieldFor } from '../fields/sample.ts';
import type { Input } from '../input.ts';
import { ParsedRecords } from '../parsed-records.ts';
import type { Place } from '../place.ts';
import type { Settings } from '../settings.ts';
import { jsonFields } from './json/fields.ts';
import type { Records } from './records.ts';

const [LON, LAT, TIME] = ['lon', 'lat', 'time'].map((name): Field => ({ name, path: [name] }));

/** Reads the records of a format that says itself where its positions are. Its parser calls them `lon` and `lat`. */
export class Fixes implements Records {
  /** Missing until the fields are known. */
  parsed: ParsedRecords | undefined;
  private readonly input: Input;

  constructor(input: Input) {
    this.input = input;
  }

  get independent(): Layout | undefined {
    return this.parsed?.settled;
  }

  inspect(records: readonly unknown[]): void {
    this.parsed ??= new ParsedRecords(layoutOfFixes(records, this.input), this.input);
  }

  read(record: unknown, place: Place): void {
    if (!this.parsed) this.inspect([record]);
    this.parsed?.read(record, place);
  }
}

export function layoutOfFixes(records: readonly unknown[], input: Input): Layout {
  const { settings } = input.builder;
  const others = jsonFields(records).filter(({ name }) => name !== LON.name && name !== LAT.name);
  const time = others.some(({ name }) => name === TIME.name) ? TIME : undefined;
  const sample: Sample = { fields: [LON, LAT, ...others], records, time };
  const position = settings.positionNames ? named(sample, settings) : { x: LON, y: LAT, geo: true, plain: true };
  return chooseLayout(input, sample, position);
}

/** The first records may lack a field that later ones have. */
function named(sample: Sample, settings: Settings): Position {
  const [x, y] = settings.positionNames?.map((name, i) => fieldFor(sample, name, settings.pairOptions[i])) ?? [];
  const position = y ? { x, y, geo: settings.onGlobe ?? false, plain: true } : namedPosition(sample, settings);
  if (!position) throw noPosition(sample, settings);
  return position;
}
