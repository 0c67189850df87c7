import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { eventually, folder, hullstream, ndjson, start } from '../support/command.js';

const FENCE = ndjson([
  {
    type: 'Polygon',
    coordinates: [
      [
        [0, 0],
        [4, 0],
        [4, 4],
        [0, 4],
        [0, 0],
      ],
    ],
  },
]);
const table = (count, row) => `id,time,x,y\n${Array.from({ length: count }, (_, i) => `${row(i).join()}\n`).join('')}`;
const at = (seconds) => new Date(1.7e12 + 1000 * seconds).toISOString();

test('a silent key is written, and forgotten by the state, the alerts and the page', async () => {
  const path = folder({ fence: FENCE });
  const run = start(
    `--key id --window 1h --time @arrival --expire 1s --state ${path('state')} --fence ${path('fence')} --serve 0`,
  );
  await run.says(/serving/);
  const hulls = async () => (await fetch(`${/http\S+/.exec(run.stderr)[0]}hulls`)).json();
  run.write(ndjson([{ id: 'gone', x: 9, y: 9 }]));
  await run.awaits({ type: 'running', key: 'gone', count: 1, final: true, expired: true });
  expect(run.records()).toContainEqual(expect.objectContaining({ type: 'window', count: 1 }));
  expect(await hulls()).toEqual([]);
  await eventually(() => expect(readFileSync(path('state'), 'utf8')).not.toContain('gone'));

  run.write(ndjson([{ id: 'gone', x: 8, y: 8 }]));
  await run.awaits({ type: 'running', count: 1, hull: [[8, 8]] });
  expect(run.records().filter(({ event }) => event === 'exit')).toHaveLength(2);
});

test('silence goes on while no run is up', async () => {
  const flags = `--key id --state ${folder()('state')} --emit final --expire`;
  hullstream(`${flags} 1h`, ndjson([{ id: 'a', x: 0, y: 0 }]));
  const next = (expire) =>
    hullstream(`${flags} ${expire}`, ndjson([{ id: 'a', x: 1, y: 1 }])).records.map(({ count, expired }) => [
      count,
      expired,
    ]);
  expect(next('1h')).toEqual([[2, undefined]]);
  expect(next('30ms')).toEqual([
    [2, true],
    [1, undefined],
  ]);
});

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

test('slope lets keys go too', () => {
  const { records } = hullstream(
    'slope --key id --expire 1h --max-keys 1',
    table(6, (i) => [(i >> 1) % 2, at(i), i, i * i]),
  );
  expect(records.map(({ key, slope }) => [key, slope])).toEqual([
    ['0', 1],
    ['1', 5],
    ['0', 9],
  ]);
});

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
