// Which fields of an input's records hold what, chosen once from its first records.

import { asOptions, quoteName, UsageError } from '../../base/errors.ts';
import { isPosition } from '../../geometry/globe/positions.ts';
import { jsonFields } from '../formats/json/fields.ts';
import { positionsOf } from '../formats/json/geojson.ts';
import { whyOutOfRange } from '../guards.ts';
import type { Input } from '../input.ts';
import type { RecordFields } from '../record-reader.ts';
import { isProjected } from '../values/crs.ts';
import { type NumberStyle, readNumber } from '../values/numbers.ts';
import { type Coordinate, coordinatesOf } from './axes.ts';
import { type Field, samePath, textOf, valueAt } from './field.ts';
import { suggestKey } from './key-hint.ts';
import { referenceTo } from './names.ts';
import type { Pair } from './pairs.ts';
import { fieldsOf, type Position, type Whole } from './position.ts';
import { describeAll, fieldFor, type Sample, type Spread, textsOf } from './sample.ts';
import { chooseTime, type TimeField, timeIfAny } from './time-field.ts';

export interface Layout extends RecordFields {
  readonly position: readonly [x: Coordinate, y: Coordinate] | Whole;
  readonly geo: boolean;
  readonly time?: TimeField | 'arrival';
  /** True if every record has every field, so that none can be another kind of report. */
  readonly closed: boolean;
  readonly spread?: Spread;
  /**
   * Present if the first records had no fix, and so could not show what gives its hemispheres. It gives the layout for the
   * first record that has one.
   */
  readonly revise?: (record: unknown) => Layout | undefined;
}

export function chooseLayout(input: Input, sample: Sample, found: Position, numbers: NumberStyle = {}): Layout {
  const { settings } = input.builder;
  input.onPosition?.(found);
  if (!('field' in found)) input.builder.nameAxes(found.x.name, found.y.name);
  const geo = chooseSurface(input, sample, found);
  const position = 'field' in found ? found : coordinatesOf(found, geo, sample, settings);
  if (!settings.positionNames) announce(input, found, geo);
  if (!('field' in position)) {
    announceReading(input, position);
    if (geo && !settings.positionNames && settings.conditions.length === 0) checkRange(sample, position, numbers);
  }
  if (settings.receiver.suggestsKey && settings.keys.length === 0) suggestKey(input, sample);
  const layout: Layout = {
    position,
    geo,
    numbers,
    closed: Boolean(sample.closed && !sample.spread),
    spread: sample.spread,
    conditions: settings.conditions.map((condition) => ({
      field: filterField(input, sample, condition.field),
      condition,
    })),
    keys: settings.keys.map((name) => {
      const option = name === settings.by ? 'by' : 'key';
      return name === '@source' ? input.source : { field: fieldFor(sample, name, option), option };
    }),
    needsTime: settings.time !== undefined && !settings.receiver.timeIfAny,
    time: settings.time
      ? chooseTime(input, sample)
      : settings.receiver.timeIfAny
        ? timeIfAny(input, sample)
        : undefined,
  };
  if ('field' in found || 'field' in position || sample.spread || !position.some(({ axis }) => axis)) return layout;
  if (sample.records.some((record) => hasFix(record, found))) return layout;
  return {
    ...layout,
    revise: (record) => (hasFix(record, found) ? revised(layout, found, sample, record, input) : undefined),
  };
}

function hasFix(record: unknown, { x, y }: Pair): boolean {
  return [x, y].some(({ path }) => /[1-9]/.test(textOf(valueAt(record, path))));
}

function revised(layout: Layout, pair: Pair, { fields: known, closed }: Sample, record: unknown, input: Input): Layout {
  const own = (field: Field): Field => [pair.x, pair.y].find(({ path }) => samePath(path, field.path)) ?? field;
  const fields = closed ? known : jsonFields([record]).map(own);
  const [first, second] = coordinatesOf(pair, layout.geo, { fields, records: [record] }, input.builder.settings);
  const before = layout.position as readonly Coordinate[];
  const [x, y] = [first, second].map(({ side }, axis) => ({ ...before[axis], side: side ?? before[axis].side }));
  announceSides(input, [x, y]);
  return { ...layout, position: [x, y] };
}

function chooseSurface({ builder }: Input, sample: Sample, position: Position): boolean {
  const { onGlobe, angleUnit } = builder.settings;
  const isGeometry = 'field' in position && position.form === 'geometry';
  const projected =
    isGeometry &&
    (sample.projected ?? (sample.crs !== undefined && isProjected(sample.crs, inDegrees(sample, position))));
  const geo = onGlobe ?? (position.geo && !projected);
  if (angleUnit !== undefined && !geo)
    throw new UsageError('{ angleUnit } is for longitudes and latitudes; add { geo }, or leave it out');
  if (angleUnit !== undefined && angleUnit !== 'deg' && 'field' in position) {
    throw new UsageError(`{ angleUnit } needs the coordinates in two fields; name them with { lon } and { lat }`);
  }
  builder.useSurface(geo);
  if (isGeometry && !geo && sample.crs !== undefined) builder.useCrs(sample.crs);
  return geo;
}

function inDegrees({ records }: Sample, { field }: Whole): boolean {
  const positions = records.flatMap((record) => positionsOf(valueAt(record, field.path) ?? null).slice(0, 10));
  const outside = positions.filter(
    (position) => Array.isArray(position) && !isPosition(Number(position[0]), Number(position[1])),
  );
  return 2 * outside.length <= positions.length;
}

function announce(input: Input, position: Position, geo: boolean): void {
  const names = fieldsOf(position).map(({ name }) => quoteName(name));
  const hint =
    'field' in position && position.form === 'wkt' && !geo ? '; { geo } reads them as longitude and latitude' : '';
  input.notice(
    `reading ${names.join(' and ')} as ${geo ? 'longitude and latitude' : 'x and y'}${hint}`,
    position.plain ? 'detail' : 'warning',
  );
}

function announceReading(input: Input, coordinates: readonly Coordinate[]): void {
  const given = input.builder.settings.angleUnit !== undefined;
  const [x, y] = coordinates;
  if (!given && x.unit === 'e7') input.notice(readingScaled(x.field, y.field), 'warning');
  for (const { field, axis, unit, negated } of coordinates) {
    const name = quoteName(field.name);
    if (!given && !/^(deg|e7)/.test(unit))
      input.notice(`reading ${name} in ${unit}; { angleUnit } sets another unit`, 'warning');
    if (negated) input.notice(`reading ${name} as degrees ${axis === 'lon' ? 'west' : 'south'}`, 'warning');
  }
  announceSides(input, coordinates);
}

function announceSides(input: Input, coordinates: readonly Coordinate[]): void {
  for (const { field, side } of coordinates) {
    if (side) input.notice(`taking the sign of ${quoteName(field.name)} from ${quoteName(side.field.name)}`, 'detail');
  }
}

export function readingScaled(x: Field, y: Field): string {
  return `reading ${quoteName(x.name)} and ${quoteName(y.name)} as degrees times 10^7; { angleUnit } sets another unit`;
}

/** Where most positions are out of range, the few that are in range are no places either. A sentinel counts once. */
function checkRange(sample: Sample, [x, y]: readonly Coordinate[], numbers: NumberStyle): void {
  if (x.unit !== 'deg' || y.unit !== 'deg') return;
  const [lons, lats] = [x, y].map(({ field }) => textsOf(sample, field).map((text) => readNumber(text, numbers)));
  if (lons.every((lon, i) => isPosition(lon, lats[i]) || Number.isNaN(lon + lats[i]))) return;
  const distinct = new Map(lons.map((lon, i) => [`${lon} ${lats[i]}`, [lon, lats[i]]]));
  const positions = [...distinct.values()].filter(([lon, lat]) => !Number.isNaN(lon + lat) && (lon !== 0 || lat !== 0));
  const outside = positions.filter(([lon, lat]) => !isPosition(lon, lat));
  if (outside.length < 5 || outside.length === positions.length || 2 * outside.length <= positions.length) return;
  const swapped = outside.every(([lon, lat]) => isPosition(lat, lon));
  const [first, second] = (swapped ? [y, x] : [x, y]).map(({ field }) => referenceTo(field, sample.fields));
  const cure = swapped
    ? `they look swapped, so give ${asOptions({ lon: first, lat: second })}`
    : `${whyOutOfRange(outside[0][0], outside[0][1], true, true)}; to skip such records, name the fields with { lon } and { lat }`;
  throw new UsageError(`most of the first positions are out of range; ${cure}`);
}

/** A misspelt name would filter everything out without a word. */
function filterField(input: Input, sample: Sample, name: string): Field {
  const field = fieldFor(sample, name, 'where');
  if (!sample.closed && sample.records.every((record) => valueAt(record, field.path) === undefined)) {
    input.notice(
      `the first records have no ${quoteName(name)} for { where }; they have ${describeAll(sample)}`,
      'warning',
    );
  }
  return field;
}
