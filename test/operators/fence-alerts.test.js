import fc from 'fast-check';
import { from, lastValueFrom, toArray } from 'rxjs';
import { describe, expect, test } from 'vitest';
import { fenceAlerts } from '../../operators/index.ts';
import { cases } from '../support/cases.js';
import { folder, hullstream, start } from '../support/command.js';
import { behavesAsAnOperator, marbles } from '../support/marbles.js';
import { cut, cutSizes, makePoints, pts, RECTANGLE } from '../support/points.js';

const alertsOf = (points, options) => lastValueFrom(from(points).pipe(fenceAlerts(options), toArray()));
const polygon = (text) => ({ type: 'Polygon', coordinates: [pts(text)] });

describe('as an operator', () => behavesAsAnOperator(() => fenceAlerts({ fence: RECTANGLE })));

test('without times, the dwell runs on the scheduler', () =>
  marbles(({ cold, expectObservable }) => {
    const source = cold('o-i-o-o-o-i---i|', { i: [1, 1], o: [6, 1] });
    const [exit, enter] = [
      ['exit', [6, 1], 2],
      ['enter', [1, 1], 0],
    ].map(([event, point, distance]) => expect.objectContaining({ event, point, distance }));
    expectObservable(source.pipe(fenceAlerts({ fence: RECTANGLE, dwell: 4 }))).toBe('--------x-----e|', {
      x: exit,
      e: enter,
    });
  }));

test('alerts equal those of a plain loop, however the points are batched', async () => {
  const property = fc.asyncProperty(fc.integer(), fc.nat(3), cutSizes(), async (seed, dwell, sizes) => {
    const points = makePoints('box', 900, seed).map(([x, y], i) => ({
      x: 2 + 7 * x,
      y: 1.5 + 5 * y,
      id: `k${i % 2}`,
      time: i,
    }));
    const states = { k0: { outside: false }, k1: { outside: false } };
    const expected = points.flatMap(({ x, y, id, time }) => {
      const state = states[id];
      const outside = Math.hypot(Math.max(-x, x - 4, 0), Math.max(-y, y - 3, 0)) > 0.25;
      state.since = outside === state.outside ? undefined : (state.since ?? time);
      if (!(time - state.since >= dwell)) return [];
      states[id] = { outside };
      return { event: outside ? 'exit' : 'enter', key: id, point: [x, y], time: new Date(time).toISOString() };
    });
    expect(await alertsOf(cut(points, sizes), { fence: RECTANGLE, margin: 0.25, dwell, key: 'id' })).toMatchObject(
      expected,
    );
  });
  await fc.assert(property, { numRuns: cases(5) });
});

test('growth starts once the hull has an area, and is measured from the hull just before', async () => {
  const alerts = await alertsOf([pts('0 0, 40 0, 0 30, 0 -5, -11 0, -12 0')], { alertGrowth: 10 });
  expect(alerts).toEqual([{ type: 'alert', event: 'growth', point: [-11, 0], distance: 11 }]);
});

test('a fence over the date line is in metres', async () => {
  const fence = polygon('179 0, -179 0, -179 1, 179 1, 179 0');
  const alerts = await alertsOf(pts('180 0.5, -180 -0.0005, 180 -0.01'), { fence, geo: true, margin: 100 });
  expect(alerts).toMatchObject([{ event: 'exit', geo: true, distance: expect.closeTo(1105.7, 1) }]);
});

test.each([
  ['dented', polygon('0 0, 4 0, 2 1, 4 3, 0 3, 0 0'), [3.5, 1]],
  ['crossing itself', polygon('0 0, 4 3, 4 0, 0 3, 0 0'), [2, 0.5]],
  ['with a hole', { type: 'Polygon', coordinates: [RECTANGLE, pts('1 1, 1 2, 2 1')] }, [1.25, 1.25]],
])('a fence that is %s holds only what is drawn', async (_, fence, point) => {
  expect(await alertsOf([[0.25, 1], point], { fence })).toMatchObject([{ event: 'exit', point }]);
});

test.each([['1,0.1'], [[1, 0.1]], ['25%']])('the margin %j is an ellipse at a corner', async (margin) => {
  const fence = pts('0 0, 4 0, 4 0.4, 0 0.4');
  const alerts = await alertsOf(pts('4.9 0.2, 2 0.49, 4.7 0.47, 4.75 0.475'), { fence, margin });
  expect(alerts).toMatchObject([{ event: 'exit', point: [4.75, 0.475], distance: expect.closeTo(0.7537, 4) }]);
});

test('a margin for each axis is refused on the globe', () =>
  expect(alertsOf([[1, 1]], { fence: RECTANGLE, margin: '1,2', geo: true })).rejects.toThrow('one distance in metres'));

test('a check gives each key its worst point as the margin measures, and status 3 for an exit', () => {
  const path = folder({ fence: JSON.stringify(polygon('0 0, 100 0, 100 1, 0 1')) });
  const flags = `--key id --fence ${path('fence')} --margin 10,0.1 --check --only check`;
  const failed = hullstream(flags, 'id,x,y\na,130,1\na,50,1.5\na,105,1\nb,1,1\n');
  expect(failed.records).toEqual([
    {
      type: 'check',
      key: 'a',
      count: 3,
      outside: 2,
      worst: { point: [50, 1.5], distance: 0.5, input: 'stdin', line: 3 },
      pass: false,
    },
    { type: 'check', key: 'b', count: 1, outside: 0, worst: null, pass: true },
  ]);
  expect([failed.status, failed.stderr]).toEqual([3, expect.stringContaining('1 exit, and 2 of 4 points')]);
  expect(hullstream(flags, 'id,x,y\na,105,1\n').status).toBe(0);
  expect(hullstream(flags, 'id,x,y\n')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('stdin has no usable point'),
  });
  const keyed = folder({ fence: hullstream('--key id', 'id,x,y\na,1,1\n').stdout })('fence');
  expect(hullstream(`--key id --fence ${keyed} --check --quiet`, 'id,x,y\nb,1,1\n')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('"b" has no fence'),
  });
});

test("an earlier run's records fence their own keys, and an alert waits for no --emit", async () => {
  const baseline = hullstream('--key id', 'id,x,y\na,0,0\na,4,0\na,0,3\nb,9,9\n').stdout;
  const run = start(`--key id --emit final --fence ${folder({ fence: baseline })('fence')}`);
  run.write('id,x,y\na,1,1\nc,50,50\nb,9,11\n');
  await run.awaits({ event: 'exit' });
  expect(run.records()).toEqual([{ type: 'alert', event: 'exit', key: 'b', point: [9, 11], distance: 2 }]);
  await run.says(/"c" has no fence/);
});
