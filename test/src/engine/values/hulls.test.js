import { expect, test } from 'vitest';
import { HullAccumulator } from '../../../../src/engine/values/hulls.ts';
import { WHOLE_GLOBE } from '../../../../src/geometry/globe/positions.ts';
import { toPoints } from '../../../../src/geometry/points.ts';
import { HullContext } from '../../../../src/hull/context.ts';
import { testAccumulator } from '../../../support/values.js';
import { describeGroup } from '../../../support/windows.js';

testAccumulator(
  () => new HullAccumulator(new HullContext({})),
  ({ hull }, points) => expect(toPoints(hull)).toEqual(describeGroup(points).hull),
);

test('the whole globe, and the bounds of a thinned hull, survive their encoding', () => {
  const hulls = new HullAccumulator(new HullContext({}));
  const again = (value) => hulls.decode(JSON.parse(JSON.stringify(hulls.encode(value))));
  const thinned = { hull: Float64Array.of(0, 0), count: 9, outer: Float64Array.of(1, 2), slack: 0.5 };
  expect(again({ hull: WHOLE_GLOBE, count: 4 }).hull).toBe(WHOLE_GLOBE);
  expect(again(thinned)).toEqual(thinned);
});
