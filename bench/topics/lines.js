import assert from 'node:assert/strict';
import { dataFile, HULLSTREAM, lastRecord, race } from '../support/measure.js';
import { within } from '../support/rows.js';

export const title = 'Slopes and cuts: whole processes';

export function* rows() {
  const sizes = [1e6, 1e5];
  const inGroups = `awk '{ print (NR == 1 ? "group" : NR % 2) "," $0 }'`;
  const files = sizes.map((n) =>
    dataFile(`groups-${n}.csv`, `${HULLSTREAM} generate normal ${n} --to csv | ${inGroups}`),
  );
  for (const command of ['slope', 'bisect --by group']) {
    const runs = race(...files.map((file) => `${HULLSTREAM} ${command} ${file}`));
    assert.deepEqual(
      runs.map(({ result }) => lastRecord(result).count),
      sizes,
    );
    yield within(`\`${command}\`, 1M points`, '100,000 points', ...runs);
  }
}
