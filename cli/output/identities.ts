// Which record a line of a file is, so that a later one can take its place.

import { several } from '../../src/base/options.ts';
import { readPercents } from '../../src/hull/percent/percents.ts';
import { isOurs } from '../../src/model/hull-records.ts';
import type { CommandRecord, RecordType } from '../../src/model/records.ts';
import { columnNamed } from '../../src/output/columns.ts';
import { csvRow } from '../../src/output/csv-writer.ts';
import type { RunFlags } from '../session.ts';
import { typesOf } from './known-columns.ts';
import { cellsOf, jsonOf } from './lines.ts';

export interface Identified {
  /** The same for records of one type, key, percent, zone and start. An alert has none. */
  readonly id: string | undefined;
  /** Its key has started afresh since, so no later record stands for it. */
  readonly isExpired: boolean;
}

export interface Identities {
  ofLine(line: string): Identified;
  ofRecord(record: CommandRecord): Identified;
}

const FIELDS: readonly string[] = ['type', 'key', 'percent', 'zone', 'start'];

/** Gives nothing if the format, or the `header` of a CSV, does not show which record is which. */
export function identitiesIn(flags: RunFlags, header: readonly string[] | undefined): Identities | undefined {
  // A key that has expired starts afresh, so its windows do not stand for those of its earlier life.
  if (flags.to === 'wkt' || flags.to === 'table' || flags.expire !== undefined) return undefined;
  if (!header) return { ofLine: (line) => identify(recordIn(jsonOf(line))), ofRecord: identify };
  if (!showsIdentity(header, flags)) return undefined;
  const keyFields = flags.columns === undefined ? [] : several(flags.key);
  const telling = header.filter((name) => FIELDS.includes(name) || name === 'start_local' || keyFields.includes(name));
  const columns = header.map((name) => columnNamed(name, keyFields, flags.tz));
  const ofLine = (line: string): Identified => {
    const cells = cellsOf(line);
    const cell = (name: string): string => cells[header.indexOf(name)] ?? '';
    const isAlert = cell('type') === 'alert' || cell('event') !== '';
    return { id: isAlert ? undefined : JSON.stringify(telling.map(cell)), isExpired: cell('expired') === 'true' };
  };
  return { ofLine, ofRecord: (record) => ofLine(csvRow(columns, record)) };
}

function recordIn(value: unknown): unknown {
  return Object(value).type === 'Feature' ? Object(value).properties : value;
}

function identify(given: unknown): Identified {
  const record = Object(given);
  const hasId = isOurs(record) && record.type !== 'alert';
  return {
    id: hasId ? JSON.stringify(FIELDS.map((name) => record[name])) : undefined,
    isExpired: record.expired === true,
  };
}

function showsIdentity(header: readonly string[], flags: RunFlags): boolean {
  const has = (name: string): boolean => header.includes(name);
  const types = typesOf(flags);
  const countOf = (...some: RecordType[]): number => types.filter((type) => some.includes(type)).length;
  const keyFields = several(flags.key);
  const showsKey = keyFields.every(has) || (has('key') && (flags.columns === undefined || !keyFields.includes('key')));
  const showsPercent = has('percent') || flags.percent === undefined || readPercents(flags.percent).length === 1;
  const showsStart = has('start') || has('start_local') || countOf('window', 'trailing') === 0;
  // A record with a start differs from one without, and an alert has an event.
  const impliesType =
    countOf('window', 'trailing') <= 1 && countOf('running', 'check') <= 1 && (countOf('alert') === 0 || has('event'));

  return showsKey && showsPercent && showsStart && (has('type') || impliesType);
}
