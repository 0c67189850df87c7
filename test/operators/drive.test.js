import { Readable } from 'node:stream';
import { lastValueFrom, Subject, takeUntil, toArray } from 'rxjs';
import { describe, expect, test } from 'vitest';
import {
  bisect,
  bufferPoints,
  fenceAlerts,
  runningHull,
  slope,
  trailingHull,
  windowedHull,
} from '../../operators/index.ts';
import { readPoints } from '../../operators/node/index.ts';
import { UsageError } from '../../src/index.ts';
import { RECTANGLE } from '../support/points.js';

const zigzag = (from, count) =>
  Array.from({ length: count }, (_, i) => ({ id: `k${i % 2}`, x: i % 4 < 2 ? from + i : 1, y: 1 + i / 99 }));

describe.each([
  ['runningHull', () => runningHull({ key: 'id', emit: 'change' })],
  ['windowedHull', () => windowedHull({ key: 'id', window: 2, running: true, emit: 'change' })],
  ['trailingHull', () => trailingHull({ key: 'id', last: 3, emit: 'change' })],
  ['fenceAlerts', () => fenceAlerts({ key: 'id', fence: RECTANGLE })],
  ['slope', () => slope({ key: 'id', window: 2 })],
  ['bufferPoints', () => bufferPoints({ count: 3 })],
])('%s', (_name, create) => {
  const [first, second] = [zigzag(10, 8), zigzag(50, 12)];

  /** `react` is called from within the first emission. */
  function outputs(react, ...inputs) {
    const [source, stop] = [new Subject(), new Subject()];
    const given = [];
    source.pipe(takeUntil(stop), create()).subscribe({
      next: (output) => given.push(output) === 1 && react(source, stop),
      complete: () => given.push('complete'),
    });
    for (const input of inputs) source.next(input);
    source.complete();
    return given;
  }

  test('lets a subscriber feed its source', () => {
    expect(outputs((source) => source.next(second), first)).toEqual(outputs(() => {}, first, second));
  });

  test('lets a subscriber end its source', () => {
    expect(outputs((_source, stop) => stop.next(), first, second)).toEqual(outputs(() => {}, first));
  });
});

describe("an operator's fields and those of its batches", () => {
  const TABLE = 'id,team,timestamp,sent,x,y\n1,a,2026-01-01,2026-02-02,0,0\n1,b,2026-01-01,2026-02-02,3,4\n';
  const through = (reading, operator) =>
    lastValueFrom(readPoints(Readable.from([TABLE]), reading).pipe(operator, toArray()));

  test.each([
    [{ key: 'id' }, runningHull({ key: 'team' }), /{ key: 'team' }, but the keys of its batches are from id/],
    [{}, runningHull({ key: 'id' }), /no keys; give the reader { key: 'id' }/],
    [{ time: true }, windowedHull({ window: '1d', time: 'sent' }), /{ time: 'sent' }, but .* from timestamp/],
    [{}, trailingHull({ last: '1d', time: 'sent' }), /its batches have no times/],
    [{ time: true }, windowedHull({ window: '1d', time: '@arrival' }), /@arrival/],
    [{ time: true }, windowedHull({ window: '1d', assumeTz: 'Asia/Tokyo' }), /give the reader { assumeTz/],
    [{ key: 'id' }, bisect({ by: 'team' }), /{ by: 'team' }/],
  ])('may not differ: %j', async (reading, operator, message) => {
    await expect(through(reading, operator)).rejects.toThrow(message);
    await expect(through(reading, operator)).rejects.toThrow(UsageError);
  });

  test.each([
    [{ key: 'id' }, runningHull({ key: ['id'] })],
    [{ time: true }, windowedHull({ window: '1d', time: 'timestamp' })],
    [{ key: 'id', by: 'team' }, bisect({ by: 'team' })],
  ])('may be spelt in another way, or be left to the reader: %j', async (reading, operator) => {
    expect((await through(reading, operator)).at(-1).count).toBe(2);
  });
});

test('batches that a reader has given are left as they were', async () => {
  const chunks = [1, 2, 3].map((value) => `[${value},${value}]\n`.repeat(2000));
  const batches = await lastValueFrom(readPoints(Readable.from(chunks)).pipe(toArray()));
  expect(batches.length).toBeGreaterThan(1);
  expect(batches.flatMap(({ coordinates }) => [...new Set(coordinates)])).toEqual([1, 2, 3]);
});
