import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createHullEngine } from '../../../../../src/engine/hull-engine.ts';
import { createWindows } from '../../../../../src/engine/parts/windows/kinds.ts';
import { createRun } from '../../../../../src/model/run.ts';
import { planHulls } from '../../../../../src/plan/plan.ts';
import { planWindows } from '../../../../../src/plan/windows.ts';
import { cases } from '../../../../support/cases.js';
import { memorySpool, START } from '../../../../support/engine.js';

function planOf(given) {
  const options = { key: 'id', emit: 'final', simd: false, ...given };
  return planHulls(options, { running: true, windows: planWindows(options) });
}

/** Gives the records of rows of key, hour, x and y, and the most windows that were held at once. */
function runWith(room, options, rows) {
  const plan = planOf(options);
  const run = { ...createRun(), spool: memorySpool };
  const records = [];
  let windows;
  let most = 0;
  const watched = (...given) => {
    windows = createWindows(...given);
    return windows;
  };
  const engine = createHullEngine(
    { ...plan, windows: { ...plan.windows, room } },
    { createWindows: watched },
    run,
    (record) => {
      records.push(record);
      most = Math.max(most, windows.size);
    },
  );
  const keyNames = ['a', 'b', 'c'];
  for (const [key, hour, ...point] of rows) {
    const times = Float64Array.of(START + 3_600_000 * hour);
    engine.push({ coordinates: Float64Array.from(point), times, keys: Uint32Array.of(key), keyNames }, 0);
  }
  Array.from(engine.finish(true));
  expect(run.stats.late).toBe(0);
  return { records, most };
}

const KINDS = [
  { window: '5h' },
  { window: '6h', step: '2h' },
  { window: '7h', step: '3h' },
  { window: '2d', step: '1d', tz: 'Asia/Tokyo' },
  { gap: '3h' },
];

test.each(KINDS)('with %j, points that wait in the spool give the same records in the same order', (options) => {
  const rows = fc.array(fc.tuple(fc.nat(2), fc.nat(200), fc.nat(9), fc.nat(9)), { maxLength: 250, size: 'max' });
  fc.assert(
    fc.property(rows, fc.constantFrom(1, 6, 30), (given, room) => {
      expect(runWith(room, options, given).records).toEqual(runWith(undefined, options, given).records);
    }),
    { numRuns: cases(12) },
  );
});

test.each(KINDS)('with %j, few more windows are held than there is room for', (options) => {
  const rows = Array.from({ length: 2000 }, (_, i) => [i % 3, 50 * ((i * 769) % 2000), i % 7, i % 11]);
  const { records, most } = runWith(100, options, rows);
  expect(records.length).toBeGreaterThan(2000);
  expect(most).toBeLessThan(200);
});

test.each([
  { window: 5 },
  ...[{ origins: true }, { percent: 90 }, { maxVertices: 9 }, { expire: '1h' }, { emit: '1s' }, { keepWindows: 9 }].map(
    (more) => ({ gap: '1h', ...more }),
  ),
])('the points of %j keep their order, and wait in no spool', (options) =>
  expect([planOf(options).windows.room, planOf({ gap: '1h' }).windows.room]).toEqual([undefined, 2 ** 19]),
);
