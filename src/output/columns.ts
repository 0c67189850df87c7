// The columns that a user may name, and their values.

import { list, UsageError } from '../base/errors.ts';
import { several } from '../base/options.ts';
import type { CommandRecord } from '../model/records.ts';
import { geometryOf, toWkt } from './geometry.ts';
import { clockText } from './labels.ts';
import type { ShowOptions } from './record-writer.ts';

export interface Column {
  readonly name: string;
  /** True if it is a field of the key. Its value is then a user's text, whatever its name. */
  readonly isKey?: boolean;
  valueIn(record: CommandRecord): unknown;
}

const SQUARE_METRES: Readonly<Record<string, number>> = { area_ha: 1e4, area_km2: 1e6 };

/** The columns that are no field of a record. */
export const DERIVED_COLUMNS: readonly string[] = ['wkt', 'start_local', ...Object.keys(SQUARE_METRES)];

/** A field of the key comes before a record's field of the same name. */
export function columnNamed(name: string, keyFields: readonly string[] = [], tz?: string): Column {
  const part = keyFields.indexOf(name);
  if (part >= 0) return { name, isKey: true, valueIn: (record) => [valueAt(record, ['key'])].flat()[part] };
  if (name === 'wkt') return { name, valueIn: (record) => toWkt(geometryOf(record)) };
  if (name === 'start_local') return { name, valueIn: localStart(tz) };
  if (Object.hasOwn(SQUARE_METRES, name)) return { name, valueIn: (record) => areaAs(name, record) };
  const path = name.split('.');
  return { name, valueIn: (record) => valueAt(record, path) };
}

/** The columns that a user has chosen. A name that no record had is most likely misspelt, and is told of at the end. */
export class ChosenColumns {
  readonly all: readonly Column[];
  private readonly onNotice: ShowOptions['onNotice'];
  private readonly blank: Set<Column>;
  private hasRows = false;

  constructor({ columns, key, tz, onNotice }: ShowOptions) {
    this.all = several(columns).map((name) => columnNamed(name, several(key), tz));
    this.onNotice = onNotice;
    this.blank = new Set(this.all);
  }

  see(record: CommandRecord): void {
    this.hasRows = true;
    for (const column of this.blank) if (column.valueIn(record) !== undefined) this.blank.delete(column);
  }

  end(): void {
    if (!this.hasRows || this.blank.size === 0) return;
    const names = list(Array.from(this.blank, ({ name }) => name));
    this.onNotice?.(`no record had ${names}, so that is blank; check { columns }`, 'warning');
  }
}

function valueAt(record: unknown, path: readonly string[]): unknown {
  let value = record;
  for (const step of path) {
    if (typeof value !== 'object' || value === null || !Object.hasOwn(value, step)) return undefined;
    value = Reflect.get(value, step);
  }
  return value;
}

/** A window's start as the zone's clocks show it. In UTC, a month east of Greenwich starts on the last day of the one before. */
function localStart(tz: string | undefined): Column['valueIn'] {
  const textOf = clockText(tz);
  return (record) => {
    const start = valueAt(record, ['start']);
    return typeof start === 'string' ? textOf(Date.parse(start)).replace(/\.000$/, '') : start;
  };
}

function areaAs(name: string, record: CommandRecord): number | undefined {
  if (!('area' in record)) return undefined;
  if (record.geo || record.hull.length === 0) return record.area / SQUARE_METRES[name];
  throw new UsageError(
    `the column ${name} needs points on the globe, and these are in the plane; choose area, which is in the data's own units, squared`,
  );
}
