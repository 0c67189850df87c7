import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { eventually, folder, hullstream, ndjson, start } from '../support/command.js';
import { pts } from '../support/points.js';
import { savedCount } from '../support/state.js';

const fleet = hullstream('generate fleet 3000 --vehicles 4').stdout.split(/(?<=\n)/);
const byId = (records) => Object.fromEntries(records.map((record) => [`${record.key} ${record.start}`, record]));

test.each(['--planar', '--geo'])('the hulls of shards merge into those of the whole: %s', (surface) => {
  const args = `${surface} --key id --window 10m --step 4m`;
  const shard = (n) => hullstream(`${args} --emit change`, fleet.filter((_, i) => i % 3 === n).join('')).stdout;
  const shards = { a: shard(0), b: shard(1), c: shard(2) };
  const whole = byId(hullstream(`${args} --emit final --measures all`, fleet.join('')).records);
  expect(byId(hullstream('merge a b c --measures all', '', { cwd: folder(shards)() }).records)).toEqual(whole);
  expect(byId(hullstream('merge --measures all', Object.values(shards).join('')).records)).toEqual(whole);
});

const session = (start, fields) => ({ type: 'window', start, end: '2026-01-09T00:00:00.000Z', revision: 0, ...fields });
const [EARLY, LATE] = ['2026-01-01T00:00:00.000Z', '2026-01-02T00:00:00.000Z'];

test('a revision stands in for its earlier records, and for the sessions that it replaces', () => {
  const run = ndjson([
    session(EARLY, { count: 1, hull: pts('0 0') }),
    session(LATE, { count: 1, hull: pts('3 4') }),
    { type: 'alert', event: 'exit' },
    session(EARLY, { revision: 1, replaces: [LATE], count: 3, hull: pts('0 0, 3 4') }),
  ]);
  expect(hullstream('merge', run + run).records).toMatchObject([
    { start: EARLY, revision: 0, count: 6, perimeter: 10 },
  ]);
});

test('a merged tolerance is the greatest of its parts', () => {
  const parts = [0.5, 0.25].map((tolerance) => ({
    type: 'running',
    count: 1,
    hull: pts('0 0'),
    tolerance,
    final: true,
  }));
  expect(hullstream('merge', ndjson(parts)).records).toMatchObject([{ count: 2, tolerance: 0.5 }]);
});

test('a torn record is reported with its line, and points are no records', () => {
  const { stdout } = hullstream('', '[1,2]\n');
  expect(hullstream('merge', `${stdout}{"type":"run`)).toMatchObject({
    status: 0,
    stdout,
    stderr: expect.stringContaining('stdin:2'),
  });
  expect(hullstream('merge', '{"x":1,"y":2}\n')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('not a hull record'),
  });
});

test.each([0, 2])('records in an array, indented by %i, are refused with a cure', (indent) => {
  const { records } = hullstream('', '[1,2]\n');
  expect(hullstream('merge', JSON.stringify(records, null, indent))).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("jq -c '.[]'"),
  });
});

test('it shows what a state holds, while that is in use, by the fields of its records and its key', async () => {
  const state = folder()('state');
  const flags = `--key id --window 1h --step 30m`;
  const run = start(`${flags} --origins --keep-windows 6 --state ${state}`);
  run.write(readFileSync('fixtures/boats.csv'));
  await eventually(() => expect(savedCount(state)).toBe(10));
  const whole = hullstream(`fixtures/boats.csv ${flags}`).records;
  const { records, stderr } = hullstream(`merge ${state}`);
  expect(records).toHaveLength(8);
  expect(whole).toEqual(expect.arrayContaining(records));
  expect(stderr).toContain('has let older windows go');
  const chosen = ['merge', state, '--where', 'id = Ternen and count >= 5', '--to', 'csv', '--columns', 'id,type,count'];
  expect(hullstream(chosen).stdout).toBe('id,type,count\nTernen,running,5\n');
  expect(hullstream(['merge', state, '--where', 'name = a']).stderr).toContain('--where: no record has "name"');
});

test('--where sees the merged records, and the names of the axes are kept where all agree', () => {
  const of = (header) => hullstream('', `${header}\n1,2\n`).stdout;
  expect(hullstream(['merge', '--where', 'count > 1'], of('rpm,load') + of('rpm,load')).records).toMatchObject([
    { count: 2, axes: ['rpm', 'load'] },
  ]);
  const mixed = hullstream('merge', of('rpm,load') + of('rpm,heat'));
  expect([mixed.records[0].axes, mixed.stderr]).toEqual([
    undefined,
    expect.stringContaining('rpm, load is joined with one of rpm, heat'),
  ]);
});

test('--where compares a start as a time and a count as a number', () => {
  const windows = hullstream('fixtures/boats.csv --window 1h --only window').stdout;
  const run = (where) => hullstream(['merge', '--where', where], windows);
  expect(
    ['start = 2026-03-14T09:00Z', 'start != 2026-03-14T09:00Z', 'count = 4'].map((where) =>
      run(where).records.map(({ count }) => count),
    ),
  ).toEqual([[4], [6], [4]]);
  expect(run('start >= yesterday').status).toBe(2);
});
