import { expect, test } from 'vitest';
import { Rig } from '../../../support/engine.js';

const POINTS = [
  ['a', 0, 0, 0],
  ['a', 4, 0, 70],
  ['a', 0, 3, 140],
];

test.each([{}, { window: '1m' }, { window: '1m', keepWindows: 1 }, { gap: '1m' }])(
  'a total has all points with %j, over a restart',
  (options) => {
    const rig = new Rig(options).push(POINTS.slice(0, 2)).restart().push(POINTS.slice(2)).finish();
    expect(rig.of('running')).toMatchObject([{ count: 3, area: 6, final: true }]);
  },
);

test('after a failure, only keys with news get a record, and it is not final', () => {
  const rig = new Rig({ emit: '1s' })
    .push([
      ['a', 0, 0, 0],
      ['b', 0, 0, 0],
    ])
    .wait(1)
    .push([['b', 1, 1, 1]])
    .finish(false);
  expect(rig.of('running').map(({ key, count, final }) => [key, count, final])).toEqual([
    ['a', 1, undefined],
    ['b', 1, undefined],
    ['b', 2, undefined],
  ]);
});

test('the names of the axes are in running records, and outlive a run without points', () => {
  const axesOf = (about) => new Rig({}).push(POINTS, about).restart().finish().records[0].axes;
  expect([{ axes: ['rpm', 'load'] }, { axes: ['X', 'Y'] }, { axes: ['lon', 'lat'], geo: true }].map(axesOf)).toEqual([
    ['rpm', 'load'],
    undefined,
    undefined,
  ]);
});

test('hulls in the plane and on the globe are not mixed, within a run or across two', () => {
  expect(() => new Rig({}).push(POINTS).push(POINTS, { geo: true })).toThrow('cannot mix');
  expect(() => new Rig({}).push(POINTS, { geo: true }).restart().push(POINTS)).toThrow('cannot mix');
});
