import { lastValueFrom, toArray } from 'rxjs';
import { expect, test } from 'vitest';
// The built package, whose threads have a program to run.
import { readHulls } from '../../dist/operators/node/index.js';
import { folder, hullstream, ndjson } from '../support/command.js';
import { box } from '../support/engine.js';

const table = (count, row) => `id,time,x,y\n${Array.from({ length: count }, (_, i) => `${row(i).join()}\n`).join('')}`;
const at = (seconds) => new Date(1.7e12 + 1000 * seconds).toISOString();

test.each(['', '--max-speed 1e9', '--key id,y'])(
  'merge of the output gives the whole, past several tables of keys: %s',
  (flags) => {
    // Each key has three points, and every hundredth comes back long after it has gone.
    const keyOf = (i) => (Math.floor(i / 3) % 100 === 0 ? Math.floor(i / 300) % 7 : Math.floor(i / 3));
    const input = table(240_000, (i) => [`k${keyOf(i)}`, at(i), i % 11, keyOf(i) % 2]);
    const [expiring, whole] = ['--expire 1h --max-keys 50', ''].map((own) =>
      hullstream(`--key id --emit final ${flags} ${own}`, input),
    );
    expect(expiring.records.filter(({ key }) => `${key}`.split(',')[0] === 'k0').length).toBeGreaterThan(100);
    const sorted = (text) => text.replaceAll(',"expired":true', '').split('\n').sort().join();
    expect(sorted(hullstream('merge', expiring.stdout).stdout) === sorted(whole.stdout)).toBe(true);
  },
);

test.each([
  [
    'keys',
    '--key id --max-keys 16000000',
    () => table(900_000, (i) => [`a-long-name-for-trip-${i}`, 0, 1, 2]),
    '--expire',
  ],
  ['corners', '', () => hullstream('generate circle 500000').stdout, '--max-vertices'],
])('with too many %s for the heap, a run stops by itself and keeps its state', (_what, flags, input, cure) => {
  const state = folder()('state');
  const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=64' };
  const { status, stderr } = hullstream(`${flags} --emit final --state ${state}`, input(), { env });
  expect([status, stderr]).toEqual([1, expect.stringMatching(new RegExp(`nearly used up.*${cure}`))]);
  expect(hullstream(`${flags} --max-vertices 8 --state ${state}`).records[0].count).toBeGreaterThan(0);
});

test.each([
  ['line', `{"type":"running","count":3,"hull":[${'[1,2],'.repeat(3e6)}`],
  ['feature', `{"type":"FeatureCollection","features":[{"properties":{"count":3,"hull":[${'[1,2],'.repeat(3e6)}`],
])('merge refuses a %s that is far longer than its count explains', (_, text) => {
  const { status, stderr } = hullstream('merge', text);
  expect(status).toBe(1);
  expect(stderr).toMatch(/longer than \d+ bytes; expected/);
  expect(stderr).not.toContain('--');
});

test('merge takes a long line whose count explains it', () => {
  const hull = Array.from({ length: 1e6 }, (_, i) => [i, i * i]);
  expect(hullstream('merge', ndjson([{ type: 'running', count: 1e6, hull }])).records[0].hull).toHaveLength(1e6);
});

test('threads share a file, and give what one gives, also while windows are let go', async () => {
  const path = folder({ fleet: hullstream('generate fleet 620000 --vehicles 40 --to csv').stdout })('fleet');
  const run = async (threads) => {
    const options = { key: 'id', window: '10m', last: '2h', keepWindows: 1000, threads, onSkip: () => {} };
    let progress;
    const records = await lastValueFrom(
      readHulls(path, { ...options, onStart: (own) => (progress = own) }).pipe(toArray()),
    );
    return { records, survivors: progress.stats.survivors };
  };
  const [one, two] = [await run(1), await run(2)];
  expect(JSON.stringify(two.records) === JSON.stringify(one.records)).toBe(true);
  // Each thread has filters of its own.
  expect(two.survivors).not.toBe(one.survivors);
});

test('a table of many rows, and too many zones, do not outgrow a small heap', () => {
  const zones = Array.from({ length: 300_000 }, (_, i) => box(i, 0, i + 1, 1, { name: `zone ${i}` }));
  const path = folder({
    points: hullstream('generate box 1400000').stdout,
    zones: JSON.stringify({ type: 'FeatureCollection', features: zones }),
  });
  const small = { env: { ...process.env, NODE_OPTIONS: '--max-old-space-size=200' } };
  const table = hullstream(`${path('points')} --window 1 --only window --to table`, '', small);
  expect([table.status, table.stdout.split('\n').length > 1_400_000]).toEqual([0, true]);
  const { status, stderr } = hullstream(`--zone ${path('zones')}`, '[1,1]', small);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/200 MB of heap.*give fewer areas/)]);
});

test('a file that is far longer than a block of the backlog gives the same alerts backwards', () => {
  const [header, ...rows] = hullstream('generate fleet 400000 --vehicles 40 --to csv').stdout.split(/(?<=\n)/);
  const [, , lat, lon] = rows[0].split(',').map(Number);
  const zone = JSON.stringify(box(lon - 1, lat - 1, lon, lat + 1));
  const path = folder({ zone, forwards: header + rows.join(''), backwards: header + rows.reverse().join('') });
  const alertsOf = (name) =>
    hullstream(`${path(name)} --key id --zone ${path('zone')} --only alert`)
      .stdout.split('\n')
      .sort();
  expect(alertsOf('forwards').length).toBeGreaterThan(20);
  expect(alertsOf('backwards')).toEqual(alertsOf('forwards'));
});
