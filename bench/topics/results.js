import assert from 'node:assert/strict';
import {
  dataFile,
  feed,
  generated,
  HULLSTREAM,
  peakMegabytes,
  race,
  recordsOf,
  shell,
  WEIGHED,
} from '../support/measure.js';
import { memory, within } from '../support/rows.js';

export const title = 'Percent hulls, origins and overlaps: whole processes, on the globe';

function* ofPoints(name, file) {
  const flags = `${file} --key id`;
  const [plain, percent, origins] = race(
    ...['', '--percent 95', '--origins'].map((own) => `${HULLSTREAM} ${flags} ${own}`),
  );
  const [whole, kept, traced] = [plain, percent, origins].map(({ result }) => recordsOf(result));
  for (const [i, { count, area, hull }] of whole.entries()) {
    assert(kept[i].count === count && kept[i].area <= area);
    assert.deepEqual([traced[i].hull, traced[i].origins.length], [hull, hull.length]);
  }
  yield within(`5M CSV records of 1,000 keys, ${name}, \`--percent 95\``, 'Without it', percent, plain);
  yield memory('Its peak memory', peakMegabytes(shell(`${WEIGHED} ${flags} --percent 95`).stderr));
  yield within('The same with `--origins`', 'Without it', origins, plain);
}

function overlaps() {
  const hulls = (count) => dataFile(`ranges-${count}.ndjson`, `${HULLSTREAM} ${feed('ranges', 30 * count)} --key id`);
  const [many, few] = race(...[10_000, 1000].map((count) => `${HULLSTREAM} overlap ${hulls(count)} | wc -l`));
  const work = `\`overlap\` of 10,000 scattered hulls, of which ${Number(many.result).toLocaleString('en')} pairs meet`;
  return within(work, '1,000 as densely', many, few);
}

export function* rows() {
  yield* ofPoints('`generate fleet`', generated('fleet', 5e6, 'csv'));
  yield* ofPoints('scattered over discs', feed('scattered', 5e6));
  yield overlaps();
}
