// A state file as an input of `merge`. It is replaced atomically, so it can be read while a run has it.

import { readFileSync } from 'node:fs';
import { placed } from '../../../src/base/errors.ts';
import { createReducer } from '../../../src/engine/reducer.ts';
import type { HullRecord } from '../../../src/model/records.ts';
import type { Run } from '../../../src/model/run.ts';
import { mapped } from '../../../src/model/saved.ts';
import { createStats } from '../../../src/model/stats.ts';
import { attempt } from '../system-errors.ts';
import { decodeState } from './format.ts';

/** The running records and the windows that a state holds. */
export function* recordsOfState(name: string, bytes: Buffer, run: Run): Generator<HullRecord> {
  const { grouping, hulls = { geo: false, keys: [] } } = decodeState(bytes).sections;
  const records: HullRecord[] = [];
  const own = { ...run, stats: createStats() };
  const engine = createReducer({}, { ...grouping, last: undefined }, own, (record) =>
    records.push(record as HullRecord),
  );
  let hasLetGo = false;
  const keys = mapped(hulls.keys, (key) => {
    hasLetGo ||= key.gone !== undefined;
    return {
      ...key,
      windows: key.windows?.map((window) => ({ ...window, revision: 0, dirty: true, replaces: undefined })),
    };
  });
  engine.restore({ ...hulls, keys }, Date.now());
  if (grouping.holds?.points)
    run.notice(`${name}: its hulls are shown of all their points, and not by { percent }`, 'warning');
  if (hasLetGo) run.notice(`${name}: it has let older windows go; those are only in the output of its runs`, 'warning');
  for (const _ of engine.finish(true)) yield* records.splice(0);
  yield* records;
}

/** The fields that gave a state's keys. */
export function keyFieldsOf(path: string): string[] {
  try {
    return decodeState(attempt(`cannot read ${path}`, () => readFileSync(path))).sections.grouping.key;
  } catch (error) {
    throw placed(path, error);
  }
}
