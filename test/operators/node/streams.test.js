import { PassThrough, Readable, Writable } from 'node:stream';
import { setTimeout } from 'node:timers/promises';
import { firstValueFrom, lastValueFrom, of, toArray } from 'rxjs';
import { expect, test } from 'vitest';
import { runningHull } from '../../../operators/index.ts';
import { readPoints, writeRecords } from '../../../operators/node/index.ts';
import { eventually, folder } from '../../support/command.js';
import { RECTANGLE } from '../../support/points.js';

test('several inputs of different formats make one stream, anew for each subscription', async () => {
  const path = folder({ 'a.csv': 'x,y\n0,0\n4,0', 'b.ndjson': '[4,3]\n[0,3]\n' });
  const records = readPoints([path('a.csv'), path('b.ndjson')]).pipe(runningHull());
  expect(await lastValueFrom(records)).toMatchObject({ count: 4, hull: RECTANGLE });
  expect(await lastValueFrom(records)).toMatchObject({ count: 4 });
});

test('unsubscribing closes the input', async () => {
  const input = new PassThrough();
  input.write('[1,2]\n');
  expect([...(await firstValueFrom(readPoints(input))).coordinates]).toEqual([1, 2]);
  await eventually(() => expect(input.destroyed).toBe(true));
});

test('a slow reader of the output pauses the input, and loses nothing', async () => {
  let made = 0;
  function* parabola() {
    for (; made < 3000; made++) yield `[${made},${made * made}]\n`;
  }
  let release;
  const gate = new Promise((resolve) => {
    release = resolve;
  });
  const slow = new Writable({ highWaterMark: 1, write: (_chunk, _encoding, done) => gate.then(() => done()) });
  const source = readPoints(Readable.from(parabola(), { highWaterMark: 1 }));
  const last = lastValueFrom(source.pipe(runningHull({ emit: 'change' }), writeRecords(slow)));
  await eventually(() => expect(slow.writableLength).toBeGreaterThan(0));
  await setTimeout(200);
  expect(made).toBeLessThan(1100);
  release();
  expect(await last).toMatchObject({ count: 3000, final: true });
});

test('a failed write is an error that says so', async () => {
  const full = new Writable({ write: (_chunk, _encoding, done) => done(Object.assign(Error(), { code: 'ENOSPC' })) });
  await expect(lastValueFrom(of([1, 2]).pipe(runningHull(), writeRecords(full)))).rejects.toThrow(/disk is full/);
});

test('a missing file fails before the first is read', async () => {
  const path = folder({ 'a.csv': 'x,y\n0,0\n' });
  await expect(firstValueFrom(readPoints([path('a.csv'), path('b.csv')]))).rejects.toThrow(/b.csv: no such file/);
});

test('a batch of readPoints is not overwritten by later ones', async () => {
  const chunks = [1, 2, 3].map((n) => `[${n},${n}]\n`.repeat(1500));
  const batches = await lastValueFrom(readPoints(Readable.from(chunks)).pipe(toArray()));
  expect(batches.length).toBeGreaterThan(1);
  expect(batches.flatMap(({ coordinates }) => [...coordinates])).toEqual([1, 2, 3].flatMap((n) => Array(3000).fill(n)));
});
