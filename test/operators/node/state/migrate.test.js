import { readFileSync } from 'node:fs';
import { lastValueFrom, toArray } from 'rxjs';
import { expect, test } from 'vitest';
import { readHulls } from '../../../../operators/node/index.ts';
import { folder } from '../../../support/command.js';
import { box } from '../../../support/engine.js';

const WATCHING = {
  key: 'id',
  zone: box(12.63, 55.66, 12.67, 55.74),
  fence: box(12.59, 55.66, 12.65, 55.72),
  dwell: '15m',
  last: 2,
  onPoints() {},
};
const [HEADER, ...ROWS] = readFileSync('fixtures/boats.csv', 'utf8').split(/(?<=\n)/);

async function run(rows, options) {
  let progress;
  const onStart = (started) => {
    progress = started;
  };
  const input = folder({ 'boats.csv': HEADER + rows.join('') })('boats.csv');
  const records = await lastValueFrom(readHulls(input, { ...options, onStart }).pipe(toArray()));
  return {
    records: records.map(({ origins, ...record }) => ({ ...record, lines: origins?.length })),
    keys: progress.changedKeys(),
  };
}

// Each was made of the first six rows of boats.csv with these options, by the release that had its version.
test.each([
  ['state-2-alerts.json', WATCHING],
  ['state-3.json', { ...WATCHING, window: '1h', percent: 90, origins: true, maxSpeed: 50, alertGrowth: 500 }],
])('%s goes on as one run does', async (name, options) => {
  const whole = await run(ROWS, options);
  const first = await run(ROWS.slice(0, 6), options);
  const state = folder({ state: readFileSync(`fixtures/${name}`) })('state');
  expect((await run([], { ...options, state })).keys).toEqual(first.keys);
  const { records } = await run(ROWS.slice(6), { ...options, state });
  const isAlert = ({ type }) => type === 'alert';
  const isFinal = ({ final }) => final;
  expect([...first.records, ...records].filter(isAlert)).toEqual(whole.records.filter(isAlert));
  expect(records.filter(isAlert)).not.toEqual([]);
  expect(records.filter(isFinal)).toEqual(whole.records.filter(isFinal));
});

test('a trail of version 2 is lengthened from the points that it surely has', async () => {
  const state = folder({ state: readFileSync('fixtures/state-2-alerts.json') })('state');
  const file = JSON.parse(readFileSync(state, 'utf8'));
  const { records } = await run([], { key: 'id', last: 50, only: 'trailing', state });
  expect(records.map(({ start }) => start)).toEqual(
    file.state.hulls.keys.map(({ count }) => count - file.state.grouping.last.size),
  );
});
