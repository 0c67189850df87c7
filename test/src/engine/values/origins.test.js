import { expect, test } from 'vitest';
import { HullAccumulator } from '../../../../src/engine/values/hulls.ts';
import { OriginAccumulator } from '../../../../src/engine/values/origins.ts';
import { HullContext } from '../../../../src/hull/context.ts';
import { Rig } from '../../../support/engine.js';
import { testAccumulator } from '../../../support/values.js';
import { describeGroup } from '../../../support/windows.js';

testAccumulator(
  (origins) => new OriginAccumulator(new HullAccumulator(new HullContext({})), origins),
  ({ tags }, points, origins) => {
    const firsts = describeGroup(points).hull.map(
      ([x, y]) => points.find((point) => point.x === x && point.y === y).line,
    );
    expect(origins.describe(tags).map(({ line }) => line)).toEqual(firsts);
  },
);

test('a corner that comes again after a restart keeps its first record', () => {
  const rig = new Rig({ origins: true })
    .push(
      [
        ['a', 0, 0, 0],
        ['a', 1, 1, 0],
      ],
      { name: 'old' },
    )
    .restart();
  expect(rig.push([['a', 1, 1, 0]], { name: 'new' }).finish().records[0].origins[1]).toEqual({ input: 'old', line: 2 });
});

test.each([{}, { percent: 100 }, { last: 9000 }])(
  'with %j, the names of many senders are dropped, but not those in use',
  (options) => {
    const rig = new Rig({ origins: true, ...options }).push([['a', 0, 0, 0]], { name: 'first' });
    for (let sender = 0; sender < 5000; sender++) rig.push([['a', 1, 0, 0]], { name: `sender ${sender}` });
    rig.push([['a', 0, 1, 0]], { name: 'last' }).finish();
    for (const { origins } of rig.records)
      expect(origins.map(({ input }) => input)).toEqual(['first', 'sender 0', 'last']);
  },
);
