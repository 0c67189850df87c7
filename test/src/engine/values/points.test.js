import { expect, test } from 'vitest';
import { PointAccumulator } from '../../../../src/engine/values/points.ts';
import { toPoints } from '../../../../src/geometry/points.ts';
import { testAccumulator } from '../../../support/values.js';

testAccumulator(
  (tagger) => new PointAccumulator({ limit: 1000, cure: '', tagger }),
  ({ coordinates, tags }, points, origins) => {
    const lines = origins.describe(tags).map(({ line }) => line);
    const held = toPoints(coordinates).map(([x, y], i) => ({ x, y, line: lines[i] }));
    expect(held.sort((a, b) => a.line - b.line)).toEqual(points);
  },
);

test('it overflows past its limit, until a slot is closed', () => {
  const points = new PointAccumulator({ limit: 2, cure: 'hold fewer' });
  const slots = [points.open(), points.open()];
  const overflows = [...slots, slots[0]].map((slot) => {
    points.add(slot, { coordinates: Float64Array.of(1, 2) }, 0, 1);
    return points.overflow;
  });
  points.close(slots[1]);
  expect([...overflows, points.overflow]).toEqual([
    undefined,
    undefined,
    expect.stringContaining('hold fewer'),
    undefined,
  ]);
});
