import fc from 'fast-check';
import { map } from 'rxjs';
import { describe, expect, test } from 'vitest';
import { windowedHull } from '../../operators/index.ts';
import { behavesAsAnOperator, marbles, player } from '../support/marbles.js';
import { cut, cutSizes, makePoints } from '../support/points.js';
import { describeGroup, groups, iso } from '../support/windows.js';

const play = player(windowedHull);

function latest(records) {
  const found = {};
  const revisions = {};
  for (const { type, key, start, end, revision, replaces = [], count, hull } of records) {
    for (const gone of replaces) delete found[`${key} ${gone}`];
    const id = `${key} ${start ?? type}`;
    if (type === 'window') expect(revision).toBe((revisions[id] ?? -1) + 1);
    revisions[id] = revision;
    found[id] = { end, count, hull };
  }
  return found;
}

const lengths = fc.tuple(fc.integer({ min: 1, max: 9 }), fc.nat(20));
const KINDS = {
  tumbling: lengths.map(([step]) => ({ window: `${step * 100}ms` })),
  overlapping: lengths.map(([step, more]) => ({ window: `${(step + more) * 100}ms`, step: `${step * 100}ms` })),
  sessions: lengths.map(([gap, lateness]) => ({ gap: gap * 50, lateness: lateness * 10 })),
  counts: lengths.map(([step, more]) => ({ window: step + more, step })),
};
const usual = fc.integer({ min: -20, max: 100 }).map((tick) => tick * 50);
const time = fc.oneof({ arbitrary: usual, weight: 30 }, fc.constantFrom(4.1e12, -3e11));
const feed = fc.array(fc.record({ id: fc.constantFrom('a', 'b'), time, x: fc.nat(9), y: fc.nat(9) }), {
  maxLength: 150,
  size: 'max',
});
const emit = fc.constantFrom('final', 'change', 300);

test.each(Object.keys(KINDS))('%s: the last records equal the hulls of the grouped points', (kind) => {
  fc.assert(
    fc.property(KINDS[kind], feed, fc.boolean(), cutSizes(9), emit, (options, all, ordered, sizes, emit) => {
      const points = ordered ? all.toSorted((a, b) => a.time - b.time) : all;
      const steps = cut(points, sizes).map((chunk, i) => [(i * sizes[0] * 97) % 700, chunk]);
      const wanted = {};
      for (const id of new Set(points.map((point) => point.id))) {
        const own = points.filter((point) => point.id === id);
        wanted[`${id} running`] = describeGroup(own);
        for (const [start, end, group] of groups(own, options))
          wanted[`${id} ${start}`] = { end, ...describeGroup(group) };
      }
      expect(latest(play(steps, { ...options, emit, key: 'id', running: true }))).toEqual(wanted);
    }),
  );
});

test.each(Object.keys(KINDS))('%s: with few windows held, the running hull still has every point', (kind) => {
  fc.assert(
    fc.property(KINDS[kind], feed, emit, (options, points, emit) => {
      const keepWindows = kind === 'overlapping' || kind === 'counts' ? 21 : 2;
      const found = latest(play([[0, points]], { ...options, emit, keepWindows, running: true }));
      expect(found['undefined running']).toEqual(describeGroup(points));
    }),
  );
});

describe('timing', () => {
  const at = (...seconds) => seconds.map((s) => ({ time: s * 1000, x: s % 7, y: s % 5 }));
  const HOUR = [3_600_000, []];
  const brief = (steps, options = { window: '1m' }) =>
    play([...steps, HOUR], options).map((r) => `${Date.parse(r.start) / 1000} r${r.revision} n${r.count} @${r.at}`);

  test('a window is written when a point passes its end, and the last when the wall clock does', () => {
    expect(
      brief([
        [0, at(1, 2)],
        [10, at(61)],
      ]),
    ).toEqual(['0 r0 n2 @10', '60 r0 n1 @59010']);
  });

  test('lateness holds a window back', () => {
    const steps = [
      [0, at(1, 61)],
      [10, at(2, 89)],
      [10, at(90)],
    ];
    expect(brief(steps, { window: '1m', lateness: '30s' })[0]).toBe('0 r0 n2 @20');
  });

  test('a burst of late points makes one revision', () => {
    const burst = [3, 4, 5, 6, 7].map((s) => [100, at(s)]);
    expect(brief([[0, at(1, 59, 61)], ...burst]).slice(0, 2)).toEqual(['0 r0 n2 @0', '0 r1 n7 @1100']);
  });

  test('a wild time neither closes a window early nor holds later ones back', () => {
    const steps = [1, 4e9, 2, 61, 121].map((s) => [10, at(s)]);
    expect(brief(steps).slice(0, 2)).toEqual(['0 r0 n2 @40', '60 r0 n1 @50']);
  });

  test('a clock that jumps back for good closes its new windows on time, and its old one too', () => {
    const steps = [9000, 9001, 1, 2, 3, 4, 61].map((s) => [10, at(s)]);
    expect(brief(steps)).toEqual(['0 r0 n4 @70', '9000 r0 n2 @59020', '60 r0 n1 @59070']);
  });

  test('each key has its own clock', () => {
    const point = (id, s) => ({ id, ...at(s)[0] });
    const records = play([[0, [point('a', 1), point('b', 50), point('b', 61)]], HOUR], { window: '1m', key: 'id' });
    expect(records.slice(0, 1)).toMatchObject([{ key: 'b', at: 0 }]);
    expect(records.find(({ key }) => key === 'a').at).toBe(59_000);
  });

  test('a late point that joins two sessions names the one that it absorbed', () => {
    const records = play([[0, at(0)], [10, at(100)], [70_000, at(50)], HOUR], { gap: '1m' });
    expect(records).toMatchObject([
      { start: iso(0), at: 10 },
      { start: iso(100_000), at: 60_011 },
      { start: iso(0), end: iso(100_000), revision: 1, replaces: [iso(100_000)], count: 3, at: 71_010 },
    ]);
  });

  test('points without a time have that of their arrival', () =>
    marbles(({ cold, expectObservable }) => {
      const counts = cold('a-a---a-----|', { a: [1, 2] }).pipe(
        windowedHull({ window: '5ms' }),
        map(({ count }) => count),
      );
      expectObservable(counts).toBe('-----x----y-|', { x: 2, y: 1 });
    }));

  test('the window touched longest ago is let go, and a point for it brings a warning', () => {
    const warnings = [];
    const options = { window: '1m', emit: 'final', keepWindows: 2, onNotice: (text) => warnings.push(text) };
    expect(brief([[0, at(1, 61, 2, 121, 62)]], options).map((line) => line.split(' @')[0])).toEqual([
      '60 r0 n1',
      '0 r0 n2',
      '120 r0 n1',
    ]);
    expect(warnings).toEqual([expect.stringContaining('{ keepWindows }')]);
  });
});

behavesAsAnOperator(() => windowedHull({ window: '1m' }));

test.each([
  [{}, /needs a window or a gap/],
  [{ window: '1m', step: 5 }, /both be durations/],
  [{ window: '1m', step: '2m' }, /leave points out/],
  [{ window: '1d', step: '1ms' }, /{ keepWindows }/],
  [{ window: 5, lateness: '1s' }, /{ lateness } needs/],
])('%j is refused', (options, message) => {
  expect(() => windowedHull(options)).toThrow(message);
});

test.each([{ window: '1s', step: '300ms' }, { window: '1s', keepWindows: 5 }, { gap: 40 }, { window: 100, step: 30 }])(
  'large batches, which are sorted by key, give the records of single points: %j',
  (options) => {
    const points = makePoints('disc', 6000).map(([x, y], i) => ({
      id: (i * i) % 7,
      time: i * 3 - (i % 50) * 40,
      x: x + i / 99,
      y,
    }));
    const records = (size) =>
      play(
        cut(points, [size]).map((chunk) => [0, chunk]),
        { ...options, key: 'id', emit: 'final', running: true },
      );
    expect(records(1000)).toEqual(records(1));
  },
);

test('large keyed batches of a live feed are not kept waiting for more', () => {
  const points = Array.from({ length: 600 }, (_, i) => ({ id: i % 2, time: i * 1000, x: i, y: i % 7 }));
  const records = play(
    [
      [0, points],
      [3_600_000, []],
    ],
    { key: 'id', window: '5m' },
  );
  expect(records.slice(0, 2)).toMatchObject([
    { key: '0', count: 150, at: 50 },
    { key: '1', count: 150, at: 50 },
  ]);
});

test('@arrival is the time even of points that have one', () => {
  const [record] = play([[7000, [{ time: 99_000, x: 1, y: 2 }]]], { window: '1s', time: '@arrival' });
  expect(record.start).toBe(iso(7000));
});

describe('windows that were let go', () => {
  const run = (seconds, options) => {
    const warnings = [];
    const points = seconds.map((s) => ({ time: s * 1000, x: s % 7, y: s % 5 }));
    const records = play([[0, points]], {
      keepWindows: 5,
      emit: 'final',
      onNotice: (text) => warnings.push(text),
      ...options,
    });
    return { windows: records.length, warnings };
  };
  const range = (from, count, by = 1) => Array.from({ length: count }, (_, i) => from + i * by);

  test.each([{ window: '1s' }, { gap: '100ms' }])(
    'cost no other window, however many times are wild: %j',
    (options) => {
      // The wild times lie closer to the present than to each other, and are far more than a key has ranges.
      const seconds = range(0, 3000).flatMap((s) => (s % 10 === 5 ? [s, 3100 + 10_000 * (s - 5)] : [s]));
      expect(run(seconds, options)).toEqual({ windows: seconds.length, warnings: [] });
    },
  );

  test('cost no other window when files come out of order', () => {
    const seconds = [7, 1, 4, 0, 6, 2, 5, 3].flatMap((file) => range(1000 * file, 300, 3));
    expect(run(seconds, { window: '1s' })).toEqual({ windows: 2400, warnings: [] });
  });

  test('are never written again in part, though their ranges were joined', () => {
    const seconds = range(0, 1000, 3);
    expect(run([...seconds, ...seconds.slice(0, 900)], { window: '1s' })).toMatchObject({
      windows: 1000,
      warnings: { length: 1 },
    });
  });
});

describe('the calendar', () => {
  const spans = (times, options) =>
    play([[0, times.map((time) => ({ time, x: 0, y: 0 }))]], { ...options, emit: 'final' }).map(({ start, end }) =>
      `${start} ${end}`.replace(/:00\.000Z|T00:00:00\.000Z/g, ''),
    );

  test.each([
    [{ window: '1w' }, '2026-03-29T23:59Z', ['2026-03-23 2026-03-30']],
    [{ window: '2w' }, '1970-01-19T00:00Z', ['1970-01-19 1970-02-02']],
    [{ window: '1w' }, '1970-01-01T00:00Z', ['1969-12-29 1970-01-05']],
    [{ window: '7d' }, '1970-01-08T00:00Z', ['1970-01-08 1970-01-15']],
    [{ window: '1mo' }, '2024-02-29T23:59Z', ['2024-02-01 2024-03-01']],
    [{ window: '3mo' }, '1969-12-31T12:00Z', ['1969-10-01 1970-01-01']],
    [{ window: '2y' }, '2027-06-01T00:00Z', ['2026-01-01 2028-01-01']],
    [{ window: '1y', step: '6mo' }, '2026-08-01T00:00Z', ['2026-01-01 2027-01-01', '2026-07-01 2027-07-01']],
    [{ window: '3mo', step: '2mo' }, '2026-03-05T00:00Z', ['2026-01-01 2026-04-01', '2026-03-01 2026-06-01']],
    [{ window: '2w', step: '1w' }, '2026-03-25T00:00Z', ['2026-03-16 2026-03-30', '2026-03-23 2026-04-06']],
    [{ window: '1d', tz: 'Europe/Amsterdam' }, '2026-10-25T12:00Z', ['2026-10-24T22:00 2026-10-25T23:00']],
    [{ window: '1mo', tz: 'Asia/Kathmandu' }, '2026-01-31T18:15Z', ['2026-01-31T18:15 2026-02-28T18:15']],
    // In São Paulo this day had no midnight, and in Samoa the 30th never came.
    [{ window: '1d', tz: 'America/Sao_Paulo' }, '2018-11-04T12:00Z', ['2018-11-04T03:00 2018-11-05T02:00']],
    [{ window: '1d', tz: 'Pacific/Apia' }, '2011-12-30T10:00Z', ['2011-12-30T10:00 2011-12-31T10:00']],
  ])('%j has %s in %j', (options, time, wanted) => {
    expect(spans([time], options)).toEqual(wanted);
  });

  test.each([
    [{ window: '1mo', step: '1w' }, /whole months and years/],
    [{ window: '1.5mo' }, /whole months and years/],
    [{ window: '1h', tz: 'BST' }, /{ tz } takes an IANA name/],
    [{ window: '1d', tz: 'Asia/Nowhere' }, /Asia\/Nowhere/],
  ])('%j is refused', (options, message) => {
    expect(() => windowedHull(options)).toThrow(message);
  });
});
