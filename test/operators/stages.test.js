import fc from 'fast-check';
import { from, lastValueFrom } from 'rxjs';
import { describe, expect, test } from 'vitest';
import { bufferPoints, scanHull, throwAway, toHull, windowedHull } from '../../operators/index.ts';
import { behavesAsAnOperator, marbles } from '../support/marbles.js';
import { oracleHull } from '../support/oracle.js';
import { cut, cutSizes, hardPoints, pts, RECTANGLE, shuffled } from '../support/points.js';

const POINTS = { a: [0, 0], b: [4, 0], c: { x: 0, y: 4 }, i: [1, 1] };
const batch = (...coordinates) => expect.objectContaining({ coordinates: Float64Array.from(coordinates) });

describe('throwAway', () => {
  behavesAsAnOperator(throwAway);

  test('drops an inner point, and starts afresh for each subscription', () =>
    marbles(({ hot, expectObservable }) => {
      const filtered = hot('a-b-c-i-|', POINTS).pipe(throwAway());
      expectObservable(filtered).toBe('a-b-c---|', POINTS);
      expectObservable(filtered, '-----^').toBe('------i-|', POINTS);
    }));

  test('gives the survivors of many points as a batch', () =>
    marbles(({ cold, expectObservable }) => {
      const source = cold('a-b|', { a: pts('0 0, 4 0, 0 4, 1 1'), b: Float64Array.of(1, 2) });
      expectObservable(source.pipe(throwAway())).toBe('a--|', { a: batch(0, 0, 4, 0, 0, 4) });
    }));
});

describe('bufferPoints', () => {
  behavesAsAnOperator(bufferPoints);

  test('gives full batches, and the rest at the end', () =>
    marbles(({ cold, expectObservable }) => {
      const buffered = cold('a-b-c-|', POINTS).pipe(bufferPoints({ count: 2 }));
      expectObservable(buffered).toBe('--x---(y|)', { x: batch(0, 0, 4, 0), y: batch(0, 4) });
    }));

  test('gives a batch once its first point has waited long enough', () =>
    marbles(({ cold, expectObservable }) => {
      const buffered = cold('-a-b------c------|', POINTS).pipe(bufferPoints({ time: 4 }));
      expectObservable(buffered).toBe('-----x--------y--|', { x: batch(0, 0, 4, 0), y: batch(0, 4) });
    }));

  test('gives what it holds before an error', () =>
    marbles(({ cold, expectObservable }) => {
      expectObservable(cold('a-#', POINTS).pipe(bufferPoints())).toBe('--(x#)', { x: batch(0, 0) });
    }));
});

describe('toHull', () => {
  behavesAsAnOperator(toHull);

  test('gives the hull of each emission, and leaves the emission as it was', () => {
    const b = Float64Array.of(5, 5, 1, 1, 3, 3);
    marbles(({ cold, expectObservable }) => {
      const hulls = cold('a-b|', { a: [[1, 1], ...RECTANGLE], b }).pipe(toHull());
      expectObservable(hulls).toBe('a-b|', { a: RECTANGLE, b: pts('1 1, 5 5') });
    });
    expect([...b]).toEqual([5, 5, 1, 1, 3, 3]);
  });
});

describe('scanHull', () => {
  behavesAsAnOperator(scanHull);

  test('gives the hull so far', () =>
    marbles(({ cold, expectObservable }) => {
      const hulls = cold('a-b|', { a: pts('0 0, 4 3'), b: pts('0 3, 4 0') }).pipe(scanHull());
      expectObservable(hulls).toBe('a-b|', { a: pts('0 0, 4 3'), b: RECTANGLE });
    }));
});

test('the four stages give the hull, whatever the order, the chunks and the seed', async () => {
  await fc.assert(
    fc.asyncProperty(hardPoints(), cutSizes(), fc.integer({ min: 1, max: 99 }), async (points, sizes, seed) => {
      const source = from(cut(shuffled(points, seed), sizes));
      const hulls = source.pipe(throwAway(), bufferPoints({ count: seed }), toHull({ seed }), scanHull());
      expect(await lastValueFrom(hulls, { defaultValue: [] })).toEqual(oracleHull(points));
    }),
  );
});

test.each([throwAway, bufferPoints])(
  'stage %# refuses to lose keys, and lets no later one guess at times',
  async (stage) => {
    const coordinates = Float64Array.of(1, 2);
    const keyed = { coordinates, keys: Uint32Array.of(0), keyNames: ['a'] };
    await expect(lastValueFrom(from([keyed]).pipe(stage()))).rejects.toThrow('have keys');
    const timed = from([{ coordinates, times: Float64Array.of(0) }]);
    await expect(lastValueFrom(timed.pipe(stage(), windowedHull({ window: '1h' })))).rejects.toThrow('no times');
  },
);
