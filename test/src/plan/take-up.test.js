import { expect, test } from 'vitest';
import { groupingOf } from '../../../src/plan/grouping.ts';
import { ROWS } from '../../../src/plan/options.ts';
import { planHulls } from '../../../src/plan/plan.ts';
import { takeUp } from '../../../src/plan/take-up.ts';
import { planTrailing } from '../../../src/plan/trailing.ts';
import { planWindows } from '../../../src/plan/windows.ts';

const planOf = ({ running = true, ...options }) =>
  planHulls(options, { running, windows: planWindows(options), trailing: planTrailing(options) });
const storedBy = (options) => JSON.parse(JSON.stringify(groupingOf(options.key, planOf(options))));
const after = (earlier, later) => takeUp(storedBy(earlier), later.key ? [later.key] : [], planOf(later));

test.each([
  [{ window: '1h', last: 5 }, { window: '60m', last: 5 }, []],
  [{}, { gap: '1h', last: 5 }, ['no windows yet', 'no such { last } yet']],
  [{ last: '5m' }, { last: '10m' }, ["made with { last: '300s' }"]],
  [{ last: '5m' }, { last: 300_000 }, ['no such { last } yet']],
  [{ percent: 50 }, { percent: 95 }, []],
  [{ percent: 50 }, {}, ['holds every point']],
])('a state of %j is taken up by %j', (earlier, later, notices) =>
  expect(after(earlier, later).notices).toEqual(notices.map((text) => expect.stringContaining(text))),
);

const REFUSED = {
  key: [{ key: 'id' }, { key: 'name' }, "{ key: 'id' }"],
  window: [{ window: '1h' }, { window: '2h' }, "{ window: '3600s' }"],
  step: [{ window: 4, step: 2 }, { window: 4 }, "{ step: '2' }"],
  tz: [{ window: '1d', tz: 'Asia/Tokyo' }, { window: '1d' }, 'Asia/Tokyo'],
  gap: [{ gap: '1s' }, {}, "{ gap: '1s' }"],
  last: [{ last: 5 }, {}, "{ last: '5' }"],
  percent: [{}, { percent: 95 }, 'without { percent }'],
  origins: [{ percent: 95 }, { percent: 95, origins: true }, 'without { origins }'],
};

test.each(ROWS.filter(({ saved }) => saved).map(({ name }) => name))('a state remembers %s', (name) => {
  const [earlier, later, message] = REFUSED[name];
  expect(() => after(earlier, later)).toThrow(message);
});

test('a run keeps up what the state holds, and cannot have totals that it lacks', () => {
  const onlyWindows = { percent: 95, window: 5, running: false };
  expect(after({ percent: 95, origins: true, window: 5 }, onlyWindows).plan).toMatchObject({
    running: true,
    origins: false,
    holds: { points: true, origins: true },
  });
  expect(() => after(onlyWindows, { percent: 95, window: 5 })).toThrow('has no running hulls');
});
