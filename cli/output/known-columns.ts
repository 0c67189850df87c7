import { list, quoteName, UsageError } from '../../src/base/errors.ts';
import { several } from '../../src/base/options.ts';
import { MEASURES, measureNames } from '../../src/geometry/plane/measures.ts';
import type { RecordType } from '../../src/model/records.ts';
import { RECORD_TYPES } from '../../src/model/records.ts';
import { DERIVED_COLUMNS } from '../../src/output/columns.ts';
import type { RunFlags } from '../session.ts';

const OF_HULLS =
  'type key start end revision replaces percent count kept geo wholeGlobe hull area perimeter tolerance origins axes final expired';
const OF_ALERTS = 'event zone time point distance outside worst pass';
const OF_LINES = 'type key start end revision count slope intercept line final expired';
const OF_OVERLAPS = 'type keys keys.0 keys.1 start percent geo wholeGlobe hull area shares shares.0 shares.1';

/** The fields of the records that each command writes. */
const FIELDS = { hull: `${OF_HULLS} ${OF_ALERTS}`, merge: OF_HULLS, line: OF_LINES, overlap: OF_OVERLAPS } as const;

export type CommandName = keyof typeof FIELDS;

/** Every column that some run can have, but for the fields of its key. */
export const ALL_COLUMNS: ReadonlySet<string> = new Set([
  ...Object.values(FIELDS).join(' ').split(' '),
  ...DERIVED_COLUMNS,
  ...Object.keys(MEASURES),
]);

/** Refuses a column that no record of the run could have, before a long input is read. */
export function checkColumns(command: CommandName, flags: RunFlags): void {
  checkFields('columns', several(flags.columns), command, flags);
}

export function checkFields(
  option: string,
  names: readonly string[],
  command: CommandName,
  { key, measures }: RunFlags,
): void {
  const keyFields = several(key);
  const known = [...keyFields, ...FIELDS[command].split(' '), ...DERIVED_COLUMNS, ...measureNames(measures)];
  const takesMeasures = command === 'hull' || command === 'merge';
  for (const name of names) {
    const [field] = name.split('.');
    if (keyFields.includes(name) || known.includes(field)) continue;
    if (takesMeasures && Object.hasOwn(MEASURES, field))
      throw new UsageError(`--${option} ${name} needs --measures ${field}`);
    throw new UsageError(`--${option}: no record has ${quoteName(name)}; choose among ${list(known, known.length)}`);
  }
}

/** The types of record that the main command writes. */
export function typesOf({ only, window, gap, last, fence, zone, alertGrowth, check }: RunFlags): RecordType[] {
  const causes = { running: true, window: window ?? gap, trailing: last, alert: fence ?? zone ?? alertGrowth, check };
  return only ? [only] : RECORD_TYPES.filter((type) => causes[type] !== undefined);
}

/** The columns that a CSV needs, though its first record may lack them: alerts and hulls share it, whichever comes first. */
export function expectedColumns(command: CommandName, flags: RunFlags): string[] {
  if (command === 'overlap') return ['keys', 'shares'];
  const { maxVertices, measures, percent, origins, fence, zone, alertGrowth, check, state } = flags;
  const hasAlerts = (fence ?? zone ?? alertGrowth) !== undefined;
  if (!hasAlerts && state === undefined) return [];
  return [
    percent === undefined ? [] : ['percent', 'kept'],
    maxVertices === undefined ? [] : ['tolerance'],
    origins ? ['origins'] : [],
    measureNames(measures),
    hasAlerts ? ['event', 'time', 'distance'] : [],
    zone ? ['zone'] : [],
    check ? ['outside', 'pass'] : [],
  ].flat();
}

/** Where a command makes no windows, `--tz` only says how times are shown. */
export function checkShownZone({ tz, to, columns }: RunFlags): void {
  if (tz !== undefined && to !== 'table' && !several(columns).includes('start_local'))
    throw new UsageError('here --tz only shows times, so it needs --to table, or start_local in --columns');
}
