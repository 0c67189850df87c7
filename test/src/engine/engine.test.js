// The engine under everything at once: few windows held, wild times, keys that expire, trailing hulls, days on which the
// clocks change, and restarts. Every record is held against brute force.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createHullEngine } from '../../../src/engine/hull-engine.ts';
import { Trailing } from '../../../src/engine/parts/trailing/trailing.ts';
import { createWindows } from '../../../src/engine/parts/windows/kinds.ts';
import { createRun } from '../../../src/model/run.ts';
import { planHulls } from '../../../src/plan/plan.ts';
import { planTrailing } from '../../../src/plan/trailing.ts';
import { planWindows } from '../../../src/plan/windows.ts';
import { cases } from '../../support/cases.js';
import { describeGroup, groups } from '../../support/windows.js';

const KEYS = ['a', 'b', 'c'];
const TODAY = Date.UTC(2027, 0, 1);

/** Feeds points one by one, and restarts from saved JSON where a point says so. It notes which points were late. */
function play(points, options) {
  const records = [];
  const outputs = { running: true, windows: planWindows(options), trailing: planTrailing(options) };
  const plan = planHulls({ ...options, key: 'id' }, outputs);
  const run = createRun();
  let [now, seen, runs] = [TODAY, 0, 0];
  let [stage, save] = [];
  const start = () => {
    const saved = save?.();
    const state = saved && JSON.parse(JSON.stringify({ ...saved, keys: [...saved.keys] }));
    const keep = (_section, saver) => {
      save = saver;
    };
    const savedState = { restored: () => state, keep };
    const own = ++runs;
    stage = createHullEngine(plan, { createWindows, Trailing }, { ...run, savedState }, (record) =>
      records.push({ ...record, seen, run: own }),
    );
    stage.start(now);
  };
  start();
  for (const point of points) {
    if (point.restart === 'clean') Array.from(stage.finish(true));
    if (point.restart) start();
    for (const then = now + point.pause; now < then; ) {
      now = Math.max(now, Math.min(stage.wakeAt, then));
      if (stage.wakeAt <= now) stage.wake(now);
    }
    // Waking first keeps the records of a key that expires now apart from those of its next life.
    if (stage.wakeAt <= now) stage.wake(now);
    const { late } = run.stats;
    const keys = Uint32Array.of(KEYS.indexOf(point.id));
    seen++;
    stage.push(
      { coordinates: Float64Array.of(point.x, point.y), times: Float64Array.of(point.time), keys, keyNames: KEYS },
      now,
    );
    Object.assign(point, { late: run.stats.late > late, number: seen, now });
  }
  Array.from(stage.finish(true));
  return records;
}

/** For each key, its points from each fresh start on. */
function livesOf(points, { expire = Number.POSITIVE_INFINITY, maxKeys = KEYS.length }) {
  const lives = new Map(KEYS.map((key) => [key, []]));
  const heard = new Map();
  for (const point of points) {
    for (const [key, time] of heard) if (point.now - time >= expire) heard.delete(key);
    if (!heard.delete(point.id)) lives.get(point.id).push([]);
    if (heard.size === maxKeys) heard.delete([...heard.keys()][0]);
    heard.set(point.id, point.now);
    lives.get(point.id).at(-1).push(point);
  }
  return lives;
}

function recordsByLife(records) {
  const lives = [[]];
  for (const record of records) {
    lives.at(-1).push(record);
    if (record.type === 'running' && record.expired) lives.push([]);
  }
  return lives.filter(({ length }) => length > 0);
}

function lastWindows(records) {
  const windows = new Map();
  for (const record of records.filter(({ type }) => type === 'window')) {
    expect(record.revision).toBe((windows.get(record.start)?.revision ?? -1) + 1);
    for (const start of record.replaces ?? []) windows.delete(start);
    windows.set(record.start, record);
  }
  return windows;
}

/** A window has all its points until it is let go, and just those that it then lacks are late. */
function checkWindows(points, records, options) {
  const windows = lastWindows(records);
  const wanted = groups(options.gap ? points.filter(({ late }) => !late) : points, options);
  expect([...windows.keys()].sort()).toEqual(wanted.map(([start]) => start).sort());
  const missed = new Set();
  for (const [start, end, group] of wanted) {
    const { count } = windows.get(start);
    const held = options.gap ? group : group.slice(0, count);
    expect(windows.get(start)).toMatchObject({
      end: typeof end === 'number' ? start + count : end,
      ...describeGroup(held),
    });
    for (const point of group.slice(held.length)) missed.add(point);
  }
  const nearEarlier = (point) =>
    points.some(
      (other) => !other.late && other.number < point.number && Math.abs(other.time - point.time) <= options.gap + 1,
    );
  for (const point of points)
    expect(point.late).toBe(options.gap ? point.late && nearEarlier(point) : missed.has(point));
}

function checkTrailing(points, records, { last, inOrder }) {
  const trailing = records.filter(({ type }) => type === 'trailing');
  for (const record of inOrder || typeof last === 'number'
    ? trailing
    : trailing.filter(({ run, final }) => final && run === 1)) {
    const known = points.filter(({ number }) => number <= record.seen);
    if (typeof last === 'number') {
      expect(record).toMatchObject({
        start: Math.max(known.length - last, 0),
        end: known.length,
        ...describeGroup(known.slice(-last)),
      });
      continue;
    }
    const [start, end] = [record.start, record.end].map(Date.parse);
    expect(end - start).toBe(Number.parseFloat(last));
    expect(record).toMatchObject(describeGroup(known.filter(({ time }) => time > start && time <= end)));
    if (!record.final) continue;
    const written = trailing.slice(0, trailing.indexOf(record)).filter(({ run }) => run === record.run);
    const times = [...known.map(({ time }) => time), ...written.map((earlier) => Date.parse(earlier.end))];
    expect(end).toBe(Math.max(...times.filter((time) => time < TODAY)));
  }
  expect(trailing.at(-1).final).toBe(true);
}

const lengths = fc.tuple(fc.integer({ min: 1, max: 6 }), fc.nat(9));
const EVEN = { origin: 0, tick: 50 };
const KINDS = {
  tumbling: lengths.map(([step]) => ({ window: `${step * 100}ms`, ...EVEN })),
  overlapping: lengths.map(([step, more]) => ({
    window: `${(step + more) * 100}ms`,
    step: `${step * 100}ms`,
    ...EVEN,
  })),
  sessions: lengths.map(([gap, lateness]) => ({ gap: gap * 50, lateness: lateness * 10, ...EVEN })),
  counts: lengths.map(([step, more]) => ({ window: step + more, step, ...EVEN })),
  'local days': fc
    .constantFrom(
      ['Europe/Amsterdam', '2026-03-27'],
      ['America/Santiago', '2026-04-02'],
      ['Australia/Lord_Howe', '2026-10-01'],
    )
    .map(([tz, date]) => ({ window: '1d', tz, origin: Date.parse(date), tick: 3_600_000 })),
};

const rarely = (value, otherwise, odds) => fc.oneof({ arbitrary: fc.constant(otherwise), weight: odds }, value);
const step = fc.record({
  id: fc.constantFrom('a', 'a', 'b', 'c'),
  x: fc.nat(9),
  y: fc.nat(9),
  ahead: fc.nat(5),
  behind: fc.nat(100),
  wild: rarely(fc.constantFrom(4.1e12, 4.2e12, 3e11), undefined, 15),
  pause: rarely(fc.constantFrom(30, 200, 1500), 0, 4),
  restart: rarely(fc.constantFrom('clean', 'crash'), undefined, 40),
});
const settings = fc.record({
  emit: fc.constantFrom('final', 'change', 300),
  spare: fc.constantFrom(0, 3, 10, 10_000),
  keys: fc.constantFrom({}, {}, { expire: 1000 }, { expire: 60_000, maxKeys: 2 }),
  trail: fc.constantFrom(3, 70, '8', '40'),
  inOrder: fc.boolean(),
});

/** In order, a point is at most two ticks behind. A wild time always follows two that are not. */
function toPoints(steps, { origin, tick, inOrder }, tame) {
  const sinceWild = {};
  let latest = 0;
  return steps.map(({ ahead, behind, wild, ...point }) => {
    latest += ahead;
    sinceWild[point.id] = (sinceWild[point.id] ?? 0) + 1;
    const time = origin + tick * (latest - (inOrder ? behind % 3 : behind));
    if (!wild || sinceWild[point.id] < 3) return { ...point, time };
    sinceWild[point.id] = 0;
    return { ...point, time: wild > TODAY ? (tame ? time : wild) : origin - wild };
  });
}

test.each(Object.keys(KINDS))('%s: every window, trailing hull and running hull is that of its points', (kind) => {
  const steps = fc.array(step, { maxLength: 200, size: 'max' });
  const property = fc.property(
    KINDS[kind],
    settings,
    steps,
    (windows, { emit, spare, keys, trail, inOrder }, steps) => {
      const overlap = Math.ceil(Number.parseFloat(windows.window) / Number.parseFloat(windows.step)) || 1;
      const last = typeof trail === 'number' ? trail : `${trail * windows.tick}ms`;
      const options = { ...windows, ...keys, emit, keepWindows: overlap + spare, last, inOrder };
      // A key that starts afresh with a wild time has no other by which to doubt it.
      const points = toPoints(steps, options, keys.expire !== undefined && typeof last === 'string');
      const records = play(points, options);
      for (const [key, lives] of livesOf(points, options)) {
        const found = recordsByLife(records.filter((record) => record.key === key));
        expect(found).toHaveLength(lives.length);
        for (const [i, own] of lives.entries()) {
          expect(found[i].at(-1)).toMatchObject({ type: 'running', final: true, ...describeGroup(own) });
          checkWindows(own, found[i], options);
          checkTrailing(own, found[i], options);
        }
      }
      if (spare >= points.length * overlap) expect(points.filter(({ late }) => late)).toEqual([]);
    },
  );
  fc.assert(property, { numRuns: cases(15) });
});
