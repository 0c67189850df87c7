import { quoteName, UsageError } from '../../base/errors.ts';
import { type Field, type Match, type Path, stepsOf, textOf, valueAt } from './field.ts';
import { describe, findField } from './names.ts';

/** What the first records of an input show. Every guess is made from this, and checked against its values. */
export interface Sample {
  readonly fields: readonly Field[];
  readonly records: readonly unknown[];
  /** Where the records are elements of lists: the fields of the records round them, from the nearest out. */
  readonly outer?: readonly (readonly Field[])[];
  /** True if the user gave the way to the elements, so that a name means a field of the whole record first. */
  readonly fromTop?: boolean;
  /** True for a table: no later record can have another field. */
  readonly closed?: boolean;
  /** Where a field is that the first records lack. Default: in the record itself. */
  readonly home?: Path;
  /** Present if the records are GeoJSON: where they are. */
  readonly geometry?: Field;
  /** Present if the format says which field is the time. */
  readonly time?: Field;
  /** The name of the coordinate reference system, if the input gives one. */
  readonly crs?: string;
  /** Present if the format knows whether that is a map's grid. */
  readonly projected?: boolean;
  /** Present if each record of the input holds several. `records` are then the matches. */
  readonly spread?: Spread;
}

/** Finds the records within a record. */
export interface Spread {
  /** With `within`, only those that these first steps lead to. */
  matches(record: unknown, within?: readonly string[]): Match[];
  /** The field for a name with a `*`. `option` is the one that gave it. */
  field(name: string, option: string): Field | undefined;
  /** Where a match stands in its record. */
  placeOf(match: Match): { name: string; value: unknown };
}

export const MATCHED_TEXT = '@match';

/** The field that a user's name means, if the first records have it. */
export function lookUp(
  { fields, outer = [], spread, fromTop }: Sample,
  name: string,
  option: string,
): Field | undefined {
  const scopes = [fields, ...outer];
  for (const scope of fromTop || name.startsWith('.') ? scopes.reverse() : scopes) {
    const field = findField(scope, name, option);
    if (field) return field;
  }
  if (name !== MATCHED_TEXT && !name.includes('*')) return undefined;
  if (!spread) throw new UsageError(`{ ${option} } ${quoteName(name)} needs coordinates whose names have a *`);
  if (name !== MATCHED_TEXT) return spread.field(name, option);
  return { name, path: ['texts', ({ texts }: Match) => texts.length - 1] };
}

/** The field that a user's name means, which later records may have though the first do not. */
export function fieldFor(sample: Sample, name: string, option: string): Field {
  const { closed, home = [] } = sample;
  const field = lookUp(sample, name, option);
  if (field) return field;
  if (closed)
    throw new UsageError(`found no ${quoteName(name)} for { ${option} } among the fields ${describeAll(sample)}`);
  const steps = stepsOf(name);
  return { name, path: [...(steps[0] === home.at(-1) ? home.slice(0, -1) : home), ...steps] };
}

export function describeAll({ fields, outer = [] }: Sample): string {
  return describe([fields, ...outer].flat());
}

/** The texts of a field in the first records, without their outer spaces. */
export function textsOf({ records }: Sample, field: Field): string[] {
  return records.map((record) => textOf(valueAt(record, field.path)).trim());
}
