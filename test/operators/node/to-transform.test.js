import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setTimeout } from 'node:timers/promises';
import { lastValueFrom, pipe, take } from 'rxjs';
import { expect, test } from 'vitest';
import { parsePoints, runningHull, windowedHull } from '../../../operators/index.ts';
import { readPoints, toTransform } from '../../../operators/node/index.ts';

test.each([
  ['points', (i) => [i, 0], windowedHull({ window: 1 })],
  ['bytes', (i) => Buffer.from(`[${i},0]\n`.repeat(100)), pipe(parsePoints(), windowedHull({ window: 100 }))],
])('it takes no more %s while no one reads', async (_, make, operator) => {
  let taken = 0;
  const source = Readable.from(
    (function* () {
      while (taken < 1000) yield make(taken++);
    })(),
  );
  const records = source.pipe(toTransform(operator));
  await setTimeout(300);
  expect(taken).toBeLessThan(200);
  expect(await records.toArray()).toHaveLength(1000);
});

test('what came before a failure is read first', async () => {
  const counts = [];
  const read = async (records) => {
    for await (const { count } of records) await setTimeout(5, counts.push(count));
  };
  const points = Readable.from([
    [0, 0],
    [1, 1],
    [null, 2],
    [3, 3],
  ]);
  await expect(pipeline(points, toTransform(windowedHull({ window: 1, running: true })), read)).rejects.toThrow(
    'point 2',
  );
  expect(counts).toEqual([1, 1, 2]);
});

test('an operator that completes early ends the stream', async () => {
  const records = Readable.from([
    [0, 0],
    [1, 1],
    [2, 2],
  ]).pipe(toTransform(pipe(windowedHull({ window: 1 }), take(1))));
  expect(await records.toArray()).toHaveLength(1);
});

test('a second subscription to a stream fails, and says why', async () => {
  const records = readPoints(Readable.from(['[1,2]\n'])).pipe(runningHull());
  await lastValueFrom(records);
  await expect(lastValueFrom(records)).rejects.toThrow('read already');
});
