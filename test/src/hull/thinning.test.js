import fc from 'fast-check';
import { from, lastValueFrom } from 'rxjs';
import { expect, test } from 'vitest';
import { runningHull, windowedHull } from '../../../operators/index.ts';
import { convexHull, Envelope } from '../../../src/index.ts';
import { cases } from '../../support/cases.js';
import { cut, cutSizes, hardPoints, makePoints } from '../../support/points.js';

const last = (chunks, operator) => lastValueFrom(from(chunks).pipe(operator));

function trueError(points, hull) {
  const envelope = new Envelope();
  for (const vertex of hull) envelope.add(...vertex);
  return points.reduce((most, point) => Math.max(most, envelope.distanceTo(...point)), 0);
}

const turning = (count, radius) =>
  Array.from({ length: count }, (_, i) => [Math.cos(i / 1000), Math.sin(i / 1000)].map((v) => v * radius(i)));

test.each([
  ['a circle', () => makePoints('circle', cases(2e5)), 0.02],
  [
    'a thin ellipse',
    () => makePoints('circle', 2e5).map(([x, y]) => [0.6 * x - 0.0008 * y, 0.8 * x + 0.0006 * y]),
    0.001,
  ],
  ['a sensor that turns', () => turning(2e5, () => 1), 0.02],
  ['a spiral', () => turning(2e5, (i) => 1 + i / 2e5), 0.04],
])('on %s, 64 vertices have a small tolerance that is never below the true error', async (_name, make, most) => {
  const points = make();
  const { hull, tolerance } = await last(cut(points, [5000]), runningHull({ maxVertices: 64 }));
  expect(hull.length).toBeLessThanOrEqual(64);
  expect(tolerance).toBeLessThanOrEqual(most);
  expect(tolerance).toBeGreaterThanOrEqual(trueError(points, hull));
});

test('the bound holds on hard points, also for overlapping windows, whatever the chunks and the seed', async () => {
  const limit = fc.integer({ min: 3, max: 20 });
  await fc.assert(
    fc.asyncProperty(hardPoints(3000), limit, cutSizes(900), async (points, maxVertices, sizes) => {
      const record = await last([points], runningHull({ maxVertices, emit: 'final' }));
      expect(record.hull.length).toBeLessThanOrEqual(maxVertices);
      expect(convexHull(record.hull)).toEqual(record.hull);
      expect(record.tolerance).toBeGreaterThanOrEqual(trueError(points, record.hull));
      const records = [];
      const windows = windowedHull({ maxVertices, window: 2500, step: 1100, emit: 'change', running: true });
      from(cut(points, sizes))
        .pipe(windows)
        .subscribe((found) => records.push(found));
      expect(records.at(-1)).toEqual(record);
      for (const { start, end, hull, tolerance } of records.filter(({ type }) => type === 'window')) {
        expect(tolerance).toBeGreaterThanOrEqual(trueError(points.slice(start, end), hull));
      }
    }),
    { numRuns: cases(10) },
  );
});

test('a hull that never exceeds the limit stays exact', async () => {
  const points = makePoints('box', 20_000);
  expect(await last([points], runningHull({ maxVertices: 64 }))).toMatchObject({
    hull: convexHull(points),
    tolerance: 0,
  });
});
