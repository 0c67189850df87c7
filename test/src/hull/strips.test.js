import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createEngine } from '../../../src/algorithms/engine.ts';
import { toPoints } from '../../../src/geometry/points.ts';
import { hullByStrips } from '../../../src/hull/strips.ts';
import { hullIndices } from '../../../src/index.ts';

const whole = (most) => fc.integer({ min: -most, max: most });
const onParabolas = fc.tuple(whole(300), fc.boolean()).map(([x, up]) => [x, up ? 1e5 - x * x : x * x - 1e5]);
const kinds = [
  fc.tuple(whole(3), whole(3)),
  fc.tuple(fc.constant(5), whole(9)),
  whole(50).map((x) => [x, 2 * x]),
  fc.tuple(whole(9), whole(9)).map(([x, y]) => [x * 5e-324, y]),
  fc.oneof({ arbitrary: onParabolas, weight: 99 }, fc.constant([1e150, 0])),
  onParabolas,
];

test('strips give the hull of the engine alone, and the first of equal points', () => {
  const sets = fc.oneof(...kinds.map((point) => fc.array(point, { minLength: 1, maxLength: 400, size: 'max' })));
  fc.assert(
    fc.property(sets, (points) => {
      const expected = toPoints(
        createEngine(points.length % 2 === 0 ? {} : { algorithm: 'bhattacharya-sen' })(
          Float64Array.from(points.flat()),
        ),
      );
      const corners = hullByStrips(Float64Array.from(points.flat()), createEngine());
      expect(toPoints(corners.hull())).toEqual(expected);
      expect([...corners.indices()]).toEqual(
        expected.map(([x, y]) => points.findIndex(([a, b]) => a === x && b === y)),
      );
    }),
  );
});

test('a point out of range among many corners is named', () => {
  const points = Array.from({ length: 5000 }, (_, i) => [i, i === 4321 ? Number.NaN : i * i]);
  expect(() => hullIndices(points.flat())).toThrow('point 4321 is');
});
