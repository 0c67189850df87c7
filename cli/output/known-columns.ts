import { list, quoteName, UsageError } from '../../src/base/errors.ts';
import { several } from '../../src/base/options.ts';
import { MEASURES, measureNames } from '../../src/geometry/plane/measures.ts';
import { DERIVED_COLUMNS } from '../../src/output/columns.ts';
import type { RunFlags } from '../session.ts';

const FIELDS: readonly string[] = [
  ...'type key start end revision replaces percent count kept geo wholeGlobe hull area perimeter tolerance origins'.split(
    ' ',
  ),
  ...'final expired event zone time point distance outside worst slope intercept line keys shares'.split(' '),
];

/** Refuses a column that no record of the run could have, before a long input is read. */
export function checkColumns({ columns, key, measures }: RunFlags): void {
  const keyFields = several(key);
  const known = [...keyFields, ...FIELDS, ...DERIVED_COLUMNS, ...measureNames(measures)];
  for (const name of several(columns)) {
    const [field] = name.split('.');
    if (keyFields.includes(name) || known.includes(field)) continue;
    if (Object.hasOwn(MEASURES, field)) throw new UsageError(`--columns ${name} needs --measures ${field}`);
    throw new UsageError(`--columns: no record has ${quoteName(name)}; choose among ${list(known, known.length)}`);
  }
}
