import { expect, test, vi } from 'vitest';
import { box, NOW, Rig, START } from '../../../../support/engine.js';

const zone = box(0, 0, 10, 10, { name: 'z' });
const fromNow = (seconds) => (NOW - START) / 1000 + seconds;

test('a stale point raises no alert, is counted and warned of once, and enters the hull', () => {
  const rig = new Rig({ zone })
    .push([
      ['a', 1, 1, 10],
      ['a', 20, 1, 9],
      ['b', 2, 1, 0],
    ])
    .restart();
  rig
    .push([
      ['a', 21, 1, 8],
      ['a', 22, 1, 7],
      ['a', 23, 1, 10],
    ])
    .finish();
  expect(rig.alerts).toEqual(['a enter z 1', 'b enter z 2', 'a exit z 23']);
  expect([rig.run.stats.stale, rig.notices.length, rig.of('running')[0].count]).toEqual([2, 2, 5]);
  expect(rig.notices[0]).toContain('{ reorder }');
});

test.each([
  ['before 1990', -2e9, 3],
  ['over a minute ahead', fromNow(61), 3],
  ['missing', Number.NaN, 3],
  ['a minute ahead', fromNow(60), 2],
])('after a time that is %s, there are %i alerts', (_, seconds, count) =>
  expect(
    new Rig({ zone }).push([
      ['a', 1, 1, 10],
      ['a', 20, 1, seconds],
      ['a', 2, 1, 11],
    ]).alerts,
  ).toHaveLength(count),
);

test('times of arrival make nothing stale', () =>
  expect(
    new Rig({ zone }).push(
      [
        ['a', 1, 1, 10],
        ['a', 20, 1, 9],
      ],
      { stamped: true },
    ).alerts,
  ).toHaveLength(2));

test('the next key in a slot has no newest time yet', () =>
  expect(
    new Rig({ zone, expire: '1h', maxKeys: 1 }).push([
      ['a', 1, 1, 10],
      ['b', 2, 1, 0],
    ]).alerts,
  ).toHaveLength(2));

test("points wait by their key's clock, which runs on in a silence, and hulls do not wait", () => {
  const rig = new Rig({ zone, reorder: '10s', emit: 'change' }).push([
    ['a', 20, 1, 5],
    ['a', 1, 1, 0],
    ['b', 2, 1, 100],
  ]);
  expect([rig.alerts, rig.of('running').length]).toEqual([[], 2]);
  expect(rig.push([['a', 3, 1, 10]]).alerts).toEqual(['a enter z 1']);
  expect(rig.wait(4.999).alerts).toHaveLength(1);
  expect(rig.wait(0.001).alerts.at(-1)).toBe('a exit z 20');
  expect(rig.finish().alerts.slice(2)).toEqual(['a enter z 3', 'b enter z 2']);
});

test.each([
  ['go on waiting', {}, []],
  ['are judged at once without reorder', { reorder: undefined }, ['a enter z 1', 'a exit z 20']],
])('after a kill, points that waited %s', (_, changes, atOnce) => {
  const rig = new Rig({ zone, reorder: '10s' })
    .push([
      ['a', 20, 1, 5],
      ['a', 1, 1, 0],
    ])
    .restart(changes, 3600);
  expect(rig.wait(1).alerts).toEqual(atOnce);
  expect(rig.finish().alerts).toEqual(['a enter z 1', 'a exit z 20']);
});

test('points that waited take their turns among stored ones', () => {
  const rig = new Rig({ zone, reorder: '1m' })
    .push([
      ['a', 20, 1, 5],
      ['a', 21, 1, 9],
    ])
    .restart();
  rig
    .push(
      [
        ['a', 2, 1, 7],
        ['a', 1, 1, 0],
      ],
      { input: 1 },
    )
    .finish();
  expect(rig.alerts).toEqual(['a enter z 1', 'a exit z 20', 'a enter z 2', 'a exit z 21']);
});

test("a key's waiting points are judged before it expires", () => {
  for (const about of [{}, { input: 1 }]) {
    const rig = new Rig({ zone, reorder: '1h', expire: '1h', maxKeys: 1 }).push(
      [
        ['a', 1, 1, 0],
        ['b', 20, 1, 1],
      ],
      about,
    );
    expect(rig.finish().alerts).toEqual(['a enter z 1']);
  }
});

test('stored points wait until their last batch, or a live one, or a save', () => {
  const waiting = () =>
    new Rig({ zone }).push(
      [
        ['a', 20, 1, 5],
        ['a', 1, 1, 0],
      ],
      { input: 1 },
    );
  expect(waiting().alerts).toEqual([]);
  expect(waiting().push([['a', 2, 1, 3]], { input: 2, isLast: true }).alerts).toEqual(['a enter z 1', 'a exit z 20']);
  expect(waiting().push([['a', 2, 1, 6]]).alerts).toEqual(['a enter z 1', 'a exit z 20', 'a enter z 2']);
  expect(waiting().saved.keys[0].judging).toEqual({ newest: START + 5000 });
});

test("a point's growth is told after its other alerts, as the rows of an ordered file have them", () => {
  const points = [
    ['a', 1, 1, 0],
    ['a', 2, 1, 1],
    ['a', 1, 2, 2],
    ['a', 20, 1, 3],
    ['a', 3, 1, 4],
  ];
  const rig = new Rig({ zone, alertGrowth: 5 }).push(points, { input: 1 }).finish();
  expect(rig.alerts).toEqual(['a enter z 1', 'a exit z 20', 'a growth 20', 'a enter z 3']);
});

test('when the backlog cannot be read, the hulls are still written, and the last save stands', () => {
  const rig = new Rig({ zone });
  rig.run.savedState = { spoil: vi.fn() };
  const read = () => {
    throw new Error('the disk has gone');
  };
  rig.push(
    Array.from({ length: 2 ** 17 + 1 }, (_, i) => ['a', 1, 1, i]),
    { input: 1, spool: () => ({ write() {}, read, close() {} }) },
  );
  expect(() => rig.finish()).toThrow('the disk has gone');
  expect(rig.of('running')).toMatchObject([{ count: 2 ** 17 + 1 }]);
  expect(rig.run.savedState.spoil).toHaveBeenCalled();
});

test("each point sets its key's clock back to the latest time that was told", () => {
  const rig = new Rig({ zone, reorder: '10s' })
    .push([['a', 1, 1, 5]])
    .wait(8)
    .push([['a', 2, 1, 5]]);
  expect([rig.wait(9).alerts.length, rig.wait(1).alerts.length]).toEqual([0, 1]);
});
