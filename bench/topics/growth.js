import assert from 'node:assert/strict';
import { Changes } from '../../dist/src/engine/records/changes.js';
import { mergeHulls } from '../../dist/src/index.js';
import { feed, generated, HULLSTREAM, lastRecord, race } from '../support/measure.js';
import { within } from '../support/rows.js';

export const title = 'Ten times the work';

/** For each: the smaller size, the command for a size, and the count of its last record. */
const COMMANDS = {
  'points of a circle, `--window 10`': [16_000, (n) => `${generated('circle', n)} --window 10`],
  'points of a circle, `--alert-growth 0`': [16_000, (n) => `${generated('circle', n)} --alert-growth 0`],
  'points in order round a circle, `--alert-growth 0`': [16_000, (n) => `${feed('turning', n)} --alert-growth 0`],
  'points of a circle on the globe, `--window 10 --alert-growth 0`': [
    16_000,
    (n) => `${generated('circle', n)} --geo --window 10 --alert-growth 0`,
  ],
  'sessions that come newest first': [50_000, (n) => `${feed('backwards', n)} --gap 10s`],
  'one-point records, `merge`': [20_000, (n) => `merge ${feed('records', n)}`],
  'points in pairs by key, `slope --window 1h --keep-windows 1000`': [
    40_000,
    (n) => `slope ${feed('pairs', n)} --key id --window 1h --keep-windows 1000`,
    2,
  ],
};

const label = (size, work) => `${(10 * size).toLocaleString('en')} ${work}`;

function* inMemory(work, size, prepare) {
  const [large, small] = race(prepare(10 * size), prepare(size));
  assert.deepEqual([large.result, small.result], [10 * size, size]);
  yield within(label(size, work), 'A tenth of them', large, small);
}

export function* rows() {
  for (const [work, [size, command, count]] of Object.entries(COMMANDS)) {
    const [large, small] = race(...[10 * size, size].map((n) => `${HULLSTREAM} ${command(n)} | tail -n 1`));
    assert.equal(lastRecord(large.result).count, count ?? 10 * size);
    yield within(label(size, work), 'A tenth of them', large, small);
  }

  yield* inMemory('one-point hulls, `mergeHulls`', 10_000, (n) => {
    const hulls = Array.from({ length: n }, (_, i) => [[(i * 7919) % n, ((i * 7919) % n) ** 2]]);
    return () => mergeHulls(...hulls).length;
  });
  yield* inMemory('windows, one look of `merge --follow`, less the store', 20_000, (n) => {
    const time = (i) => new Date(1000 * i).toISOString();
    const windows = Array.from({ length: n }, (_, i) => ({
      type: 'window',
      start: time(i),
      end: time(i + 1),
      count: 1,
    }));
    return () => new Changes().of(windows).length;
  });

  const fleet = `${HULLSTREAM} ${generated('fleet', 5e6, 'csv')} --key id`;
  const [alerting, plain] = race(`${fleet} --alert-growth 200`, fleet);
  assert.deepEqual(lastRecord(alerting.result), lastRecord(plain.result));
  yield within('5M GPS records of 1,000 keys, `--alert-growth 200`', 'Without it', alerting, plain);
}
