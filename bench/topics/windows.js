import assert from 'node:assert/strict';
import { sameArea } from '../support/agree.js';
import {
  generated,
  HULLSTREAM,
  lastRecord,
  peakMegabytes,
  race,
  recordsOf,
  shell,
  WEIGHED,
} from '../support/measure.js';
import { memory, within } from '../support/rows.js';

export const title = 'Keys, windows and the globe: whole processes, with the default threads';

export function* rows() {
  const fleet = generated('fleet', 5e6);
  const [sliding, tumbling] = race(
    ...['1h --step 1m', '1m'].map((size) => `${HULLSTREAM} ${fleet} --planar --window ${size}`),
  );
  assert.deepEqual(lastRecord(sliding.result), lastRecord(tumbling.result));
  yield within('5M GPS records, `--window 1h --step 1m`', '`--window 1m`', sliding, tumbling);

  const [globe, plane] = race(...['', '--planar'].map((flag) => `${HULLSTREAM} ${fleet} ${flag}`));
  sameArea(lastRecord(globe.result).hull, lastRecord(plane.result).hull);
  yield within('5M GPS records on the globe', '`--planar`', globe, plane);

  const { stdout, stderr } = shell(
    `${HULLSTREAM} generate fleet 5000000 --vehicles 100000 | ${WEIGHED} --key id --planar --emit final`,
  );
  assert.equal(recordsOf(stdout).filter(({ count }) => count === 50).length, 1e5);
  yield memory('Peak memory, 100,000 keys of 50 points', peakMegabytes(stderr));
}
