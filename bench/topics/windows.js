import assert from 'node:assert/strict';
import { mergeHulls } from '../../dist/src/index.js';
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
import { faster, memory, within } from '../support/rows.js';
import { PIPELINE } from './reading.js';

export const title = 'Keys, windows and the globe: whole processes, with the default threads';

export function* rows() {
  const fleet = generated('fleet', 5e6);
  const [keyed, pipeline] = race(
    `${HULLSTREAM} ${fleet} --planar --key id --window 1h`,
    `node peers/rxjs-d3.js lon lat < ${fleet}`,
  );
  const windows = recordsOf(keyed.result).filter(({ type }) => type === 'window');
  assert.equal(
    windows.reduce((sum, { count }) => sum + count, 0),
    5e6,
  );
  sameArea(mergeHulls(...windows.map(({ hull }) => hull)), JSON.parse(pipeline.result));
  yield faster('5M GPS records, `--planar --key id --window 1h`', `${PIPELINE}, one hull`, keyed, pipeline, 4);

  const [sliding, tumbling] = race(
    ...['1h --step 1m', '1m'].map((size) => `${HULLSTREAM} ${fleet} --planar --window ${size}`),
  );
  assert.deepEqual(lastRecord(sliding.result), lastRecord(tumbling.result));
  yield within('The same without keys, `--window 1h --step 1m`', '`--window 1m`', sliding, tumbling, 1.5);

  const [globe, plane] = race(...['', '--planar'].map((flag) => `${HULLSTREAM} ${fleet} ${flag}`));
  sameArea(lastRecord(globe.result).hull, lastRecord(plane.result).hull);
  yield within('5M GPS records on the globe', '`--planar`', globe, plane, 1.5);

  const { stdout, stderr } = shell(
    `${HULLSTREAM} generate fleet 5000000 --vehicles 100000 | ${WEIGHED} --key id --planar --emit final`,
  );
  assert.equal(recordsOf(stdout).filter(({ count }) => count === 50).length, 1e5);
  yield memory('Peak memory, 100,000 keys of 50 points', peakMegabytes(stderr), 400);
}
