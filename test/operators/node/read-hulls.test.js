import { existsSync, readFileSync } from 'node:fs';
import { Readable, Writable } from 'node:stream';
import { firstValueFrom, lastValueFrom, toArray } from 'rxjs';
import { expect, test } from 'vitest';
import { readHulls, writeRecords } from '../../../dist/operators/node/index.js';
import { DataError, UsageError } from '../../../dist/src/index.js';
import { folder, hullstream } from '../../support/command.js';
import { RECTANGLE } from '../../support/points.js';

const BOATS = 'fixtures/boats.csv';
const all = (records) => lastValueFrom(records.pipe(toArray()));

test('it gives the records of the command', async () => {
  const options = { key: 'id', window: '1h', last: '30m', alertGrowth: 100, measures: 'bbox' };
  const { records } = hullstream(`${BOATS} --key id --window 1h --last 30m --alert-growth 100 --measures bbox`);
  expect(new Set(records.map(({ type }) => type)).size).toBe(4);
  expect(await all(readHulls(BOATS, options))).toEqual(records);
  expect(await all(readHulls(BOATS, { ...options, only: 'trailing' }))).toEqual(
    records.filter(({ type }) => type === 'trailing'),
  );
});

test('a fence may be given as it is, and the run can be watched', async () => {
  const seen = { points: 0 };
  const onPoints = ({ coordinates }) => {
    seen.points += coordinates.length / 2;
  };
  const options = { fence: RECTANGLE, only: 'alert', onPoints, onStart: (progress) => Object.assign(seen, progress) };
  expect(await all(readHulls(Readable.from(['[1,1]\n[9,0]\nnonsense\n']), options))).toMatchObject([
    { event: 'exit', distance: 5 },
  ]);
  expect(seen).toMatchObject({ points: 2, stats: { points: 2, skipped: { malformed: 1 } } });
  expect([seen.changedHulls(), seen.changedHulls()]).toMatchObject([[{ count: 2 }], []]);
});

test('a state is saved and freed when the run ends or is left, and serves one run at a time', async () => {
  const state = folder()('state');
  const count = async (text) => (await lastValueFrom(readHulls(Readable.from([text]), { state }))).count;
  expect([await count('[0,0]\n'), await count('[1,1]\n'), existsSync(`${state}.lock`)]).toEqual([1, 2, false]);

  const open = new Readable({ read() {} });
  open.push('[5,0]\n');
  const left = firstValueFrom(readHulls(open, { state, emit: 20 }));
  await expect(count('[2,2]\n')).rejects.toThrow(/another run of this process/);
  expect((await left).count).toBe(3);
  expect(await count('')).toBe(3);
  expect(JSON.parse(readFileSync(state, 'utf8')).version).toBe(3);
});

test('its last records wait for a sink that is behind', async () => {
  const path = folder({ keys: `id,x,y\n${Array.from({ length: 30_000 }, (_, i) => `${i},1,2\n`).join('')}` })('keys');
  let [most, lines] = [0, 0];
  const slow = new Writable({
    write(chunk, _encoding, done) {
      most = Math.max(most, this.writableLength);
      lines += String(chunk).split('\n').length - 1;
      setImmediate(done);
    },
  });
  await lastValueFrom(readHulls(path, { key: 'id' }).pipe(writeRecords(slow)));
  expect([lines, most < 200_000]).toEqual([30_000, true]);
});

test.each([
  [{ only: 'trailing' }, UsageError, "{ only: 'trailing' } needs { last }"],
  [{ to: 'csv' }, UsageError, 'takes no { to }'],
  [{ assumeTz: 'Asia/Tokyo' }, UsageError, 'this run reads none'],
  [{ group: 'g' }, UsageError, '{ group } takes one input'],
  [{ key: 'id', maxKeys: 1 }, DataError, 'raise { maxKeys }, or let silent keys go with { expire }'],
])('%j fails, and names options', async (options, kind, message) => {
  await expect(all(readHulls(BOATS, options))).rejects.toThrow(kind);
  await expect(all(readHulls(BOATS, options))).rejects.toThrow(message);
});
