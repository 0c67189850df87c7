// Which fields of an input's records hold what, chosen once from its first records.
import { quote, UsageError } from '../../base/errors.ts';
import { several } from '../../base/options.ts';
import type { Input } from '../input.ts';
import type { Settings } from '../settings.ts';
import type { Condition } from '../values/conditions.ts';
import type { NumberStyle } from '../values/numbers.ts';
import { TimeReader } from '../values/times.ts';
import {
  coordinatePairs,
  describe,
  type Field,
  fieldsNamed,
  findField,
  type Pair,
  textOf,
  timeFields,
  valueAt,
} from './names.ts';

/** What the first records of an input show. */
export interface Sample {
  readonly fields: readonly Field[];
  readonly records: readonly unknown[];
  /** True for a table: no later record can have another field. */
  readonly closed: boolean;
  /** Where a field is that the first records lack. Default: in the record itself. */
  readonly home?: readonly string[];
}

export interface Layout {
  readonly pair: Pair;
  readonly numbers: NumberStyle;
  readonly conditions: readonly { field: Field; condition: Condition }[];
  /** A field, or the text that stands for `@source`. */
  readonly keys: readonly (Field | string)[];
  /** Several fields are joined with spaces, as for a date and a time of day. */
  readonly time?: { fields: readonly Field[]; reader: TimeReader } | 'arrival';
}

/** The pair that the options or the names give, if any. */
export function choosePair(fields: readonly Field[], { pair, onGlobe }: Settings): Pair | undefined {
  if (pair) {
    const x = findField(fields, pair[0], onGlobe ? '{ lon }' : '{ x }');
    const y = findField(fields, pair[1], onGlobe ? '{ lat }' : '{ y }');
    return x && y && { x, y, geo: onGlobe ?? false, plain: true };
  }
  const pairs = coordinatePairs(fields);
  if (pairs.length <= 1) return pairs[0];
  const list = pairs[0].x.path.findIndex((step, depth) => depth > 0 && typeof step === 'number');
  if (list > 0) {
    throw new UsageError(
      `its points are in a list within each record; unwrap them with jq -c '.${pairs[0].x.path.slice(0, list).join('.')}[]'`,
    );
  }
  const names = describe(pairs.map(({ x, y }) => ({ name: `${x.name}/${y.name}`, path: [] })));
  const flags = pairs[0].geo ? '{ lon } and { lat }' : '{ x } and { y }';
  throw new UsageError(`found ${pairs.length} coordinate pairs (${names}); choose one with ${flags}`);
}

/** Says why {@link choosePair} found nothing. */
export function noPair(fields: readonly Field[], { pair }: Settings): string {
  if (fields.some(({ name }) => name === 'hull.0.0'))
    return 'it holds hull records, and not points; `hullstream merge` reads those';
  const absent = pair?.filter((name) => fieldsNamed(fields, name).length === 0).map(quote) ?? [];
  const among = fields.length > 0 ? `among the fields ${describe(fields)}` : 'in any record';
  return absent.length > 0
    ? `found no ${absent.join(' or ')} ${among}; check { x } and { y }, or { lon } and { lat }`
    : `found no coordinates ${among}; name them with { x } and { y }, or { lon } and { lat }`;
}

export function chooseLayout(input: Input, sample: Sample, pair: Pair, numbers: NumberStyle = {}): Layout {
  const { settings } = input.builder;
  const geo = settings.onGlobe ?? pair.geo;
  input.builder.useSurface(geo);
  if (!settings.pair) {
    const axes = geo ? 'longitude and latitude' : 'x and y';
    input.notice(
      `reading ${quote(pair.x.name)} and ${quote(pair.y.name)} as ${axes}`,
      pair.plain ? 'detail' : 'warning',
    );
  }
  return {
    pair,
    numbers,
    conditions: settings.conditions.map((condition) => ({
      field: filterField(input, sample, condition.field),
      condition,
    })),
    keys: settings.keys.map((name) =>
      name === '@source' ? input.source : named(sample, name, name === settings.by ? '{ by }' : '{ key }'),
    ),
    time: settings.time ? chooseTime(input, sample) : settings.timeIfAny ? timeIfAny(input, sample) : undefined,
  };
}

function named({ fields, closed, home = [] }: Sample, name: string, flag: string): Field {
  const field = findField(fields, name, flag);
  if (field) return field;
  if (closed) throw new UsageError(`found no ${quote(name)} for ${flag} among the fields ${describe(fields)}`);
  const path = name.replace(/\[(\d+)\]/g, '.$1').split('.');
  return { name, path: path[0] === home[0] ? path : [...home, ...path] };
}

/** A misspelt name would filter everything out without a word. */
function filterField(input: Input, sample: Sample, name: string): Field {
  const field = named(sample, name, '{ where }');
  if (sample.records.every((record) => valueAt(record, field.path) === undefined)) {
    input.notice(
      `the first records have no ${quote(name)} for { where }; they have ${describe(sample.fields)}`,
      'warning',
    );
  }
  return field;
}

function chooseTime(input: Input, sample: Sample): Layout['time'] {
  const { time } = input.builder.settings;
  if (time === '@arrival') return 'arrival';
  if (typeof time === 'string') {
    const names = fieldsNamed(sample.fields, time).length > 0 ? [time] : several(time);
    return timeFrom(
      input,
      sample,
      names.map((name) => named(sample, name, '{ time }')),
    );
  }
  const fields = timeFields(sample.fields);
  if (fields.length > 1) {
    throw new UsageError(
      `found ${fields.length} fields for the time (${describe(fields)}); choose with { time: 'FIELD' }, or { time: 'DATE,CLOCK' }`,
    );
  }
  if (fields.length === 1) return timeFrom(input, sample, fields);
  if (!input.live)
    throw new UsageError(`found no time among the fields ${describe(sample.fields)}; name it with { time }`);
  input.notice('found no field for the time, so it is the time of arrival; { time } names a field', 'warning');
  input.builder.stamped = true;
  input.builder.nameTime('@arrival');
  return 'arrival';
}

function timeIfAny(input: Input, sample: Sample): Layout['time'] {
  const fields = timeFields(sample.fields);
  try {
    return fields.length === 1 ? timeFrom(input, sample, fields) : undefined;
  } catch (error) {
    if (error instanceof UsageError) return undefined;
    throw error;
  }
}

function timeFrom(input: Input, { records }: Sample, fields: readonly Field[]): Layout['time'] {
  const label = quote(describe(fields));
  const texts = records.map((record) => timeText(record, fields));
  const reader = new TimeReader(label, texts, input.builder.settings, (unit) =>
    input.notice(`reading ${label} as ${unit} since 1970; { timeUnit } sets another unit`, 'warning'),
  );
  input.builder.nameTime(fields.map(({ name }) => name).join());
  return { fields, reader };
}

export function timeText(record: unknown, fields: readonly Field[]): string {
  if (fields.length === 1) return textOf(valueAt(record, fields[0].path));
  return fields.map((field) => textOf(valueAt(record, field.path))).join(' ');
}
