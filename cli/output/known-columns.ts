import { list, quoteName, UsageError } from '../../src/base/errors.ts';
import { several } from '../../src/base/options.ts';
import { MEASURES, measureNames } from '../../src/geometry/plane/measures.ts';
import { DERIVED_COLUMNS } from '../../src/output/columns.ts';
import type { RunFlags } from '../session.ts';

const OF_HULLS =
  'type key start end revision replaces percent count kept geo wholeGlobe hull area perimeter tolerance origins final expired';
const OF_ALERTS = 'event zone time point distance outside worst';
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
export function checkColumns(command: CommandName, { columns, key, measures }: RunFlags): void {
  const keyFields = several(key);
  const known = [...keyFields, ...FIELDS[command].split(' '), ...DERIVED_COLUMNS, ...measureNames(measures)];
  const takesMeasures = command === 'hull' || command === 'merge';
  for (const name of several(columns)) {
    const [field] = name.split('.');
    if (keyFields.includes(name) || known.includes(field)) continue;
    if (takesMeasures && Object.hasOwn(MEASURES, field))
      throw new UsageError(`--columns ${name} needs --measures ${field}`);
    throw new UsageError(`--columns: no record has ${quoteName(name)}; choose among ${list(known, known.length)}`);
  }
}

/** Where a command makes no windows, `--tz` only says how times are shown. */
export function checkShownZone({ tz, to, columns }: RunFlags): void {
  if (tz !== undefined && to !== 'table' && !several(columns).includes('start_local'))
    throw new UsageError('here --tz only shows times, so it needs --to table, or start_local in --columns');
}
