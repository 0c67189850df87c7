import { expect, test } from 'vitest';
import { BatchBuilder } from '../../../src/input/batch-builder.ts';
import { toSettings } from '../../../src/input/settings.ts';
import { createRun } from '../../../src/model/run.ts';

const builderOf = (options = {}, run = createRun()) => new BatchBuilder(toSettings(options), run);

test('inputs in two coordinate systems are refused with both names, and two spellings of one are not', () => {
  const builder = builderOf();
  builder.useCrs('EPSG:32632');
  builder.useCrs('urn:ogc:def:crs:EPSG::32632');
  expect(() => builder.useCrs('EPSG:32633')).toThrow(/32633.*32632/);
});

test('inputs on two surfaces are refused', () => {
  const builder = builderOf();
  builder.useSurface(true);
  expect(() => builder.useSurface(false)).toThrow('those before it are on the globe');
});

test.each([
  ['is rebuilt by a replay where the state has no fixes', undefined, 0],
  ['is left as it was saved where it has', [{ last: { point: [900, 0], time: 1000 } }], 1],
])('the speed guard %s', (_, fixes, points) => {
  const builder = builderOf({ maxSpeed: 1 }, { ...createRun(), savedState: { restored: () => fixes, keep() {} } });
  const add = (x, time) => builder.add(x, 0, 0, time, { input: 'in', line: 1, text: '' });
  builder.muted = true;
  for (const [x, time] of [
    [0, 0],
    [1, 1000],
    [2, 2000],
  ])
    add(fixes && x === 2 ? 901 : x, time);
  builder.muted = false;
  add(899, 2000);
  expect(builder.stats.points).toBe(points);
});
