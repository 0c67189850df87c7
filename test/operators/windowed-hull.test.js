import fc from 'fast-check';
import { concatMap, from, map, timer, VirtualTimeScheduler } from 'rxjs';
import { describe, expect, test } from 'vitest';
import { windowedHull } from '../../operators/index.ts';
import { behavesAsAnOperator, marbles } from '../support/marbles.js';
import { oracleHull } from '../support/oracle.js';
import { cut, cutSizes, makePoints } from '../support/points.js';

/** Feeds `[pause, points]` steps on a virtual clock. Each record gets the time `at` which it came. */
function play(steps, options) {
  const scheduler = new VirtualTimeScheduler(undefined, Number.POSITIVE_INFINITY);
  const records = [];
  from(steps)
    .pipe(
      concatMap(([pause, points]) => timer(pause, scheduler).pipe(map(() => points))),
      windowedHull({ ...options, scheduler }),
    )
    .subscribe({
      next: (record) => records.push({ ...record, at: scheduler.now() }),
      error: (error) => records.push(error),
    });
  scheduler.flush();
  return records;
}

const iso = (time) => new Date(time).toISOString();

function groups(points, { window, step = window, gap }) {
  const sorted = points.toSorted((a, b) => a.time - b.time);
  if (gap) {
    const firsts = sorted.flatMap((point, i) => (i === 0 || point.time - sorted[i - 1].time > gap ? i : []));
    const sessions = firsts.map((first, i) => sorted.slice(first, firsts[i + 1]));
    return sessions.map((group) => [iso(group[0].time), iso(group.at(-1).time), group]);
  }
  if (typeof window === 'number') {
    const starts = points.map((_, i) => i).filter((i) => i % step === 0);
    return starts.map((start) => [start, Math.min(start + window, points.length), points.slice(start, start + window)]);
  }
  const [size, hop] = [window, step].map(Number.parseFloat);
  const starts = new Set();
  for (const { time } of points)
    for (let at = Math.floor(time / hop) * hop; at + size > time; at -= hop) starts.add(at);
  return [...starts].map((at) => [
    iso(at),
    iso(at + size),
    points.filter(({ time }) => time >= at && time < at + size),
  ]);
}

const describeGroup = (group) => ({ count: group.length, hull: oracleHull(group.map(({ x, y }) => [x, y])) });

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
