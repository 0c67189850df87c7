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
