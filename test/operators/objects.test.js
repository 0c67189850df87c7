import fc from 'fast-check';
import { concat, from, groupBy, last, lastValueFrom, map, mergeMap, NEVER, of, toArray, windowTime } from 'rxjs';
import { expect, test } from 'vitest';
import * as operators from '../../operators/index.ts';
import { convexHull, cornersOf, mergeHulls, toFeature } from '../../src/index.ts';
import { marbles } from '../support/marbles.js';
import { oracleHull } from '../support/oracle.js';
import { cut, hardPoints, pts } from '../support/points.js';

const {
  bisect,
  bufferPoints,
  fenceAlerts,
  mergeRecords,
  runningHull,
  scanHull,
  slope,
  throwAway,
  toHull,
  trailingHull,
  windowedHull,
} = operators;
const all = (source, ...steps) => lastValueFrom(from(source).pipe(...steps, toArray()));
const TRIANGLE = pts('5 50, 9 50, 5 53');
const message = ([lng, lat], more) => ({ vehicle: { id: 7 }, at: { lng, lat }, ...more });
const FIELDS = { lon: 'at.lng', lat: (m) => m.at.lat };

test.each([
  [runningHull, { hull: TRIANGLE }],
  [(options) => windowedHull({ ...options, window: '1h' }), { count: 3, start: '2026-02-02T02:00:00.000Z' }],
  [(options) => trailingHull({ ...options, last: '1h' }), { count: 3, end: '2026-02-02T02:40:00.123Z' }],
  [(options) => fenceAlerts({ ...options, fence: pts('4 49, 6 49, 6 54, 4 54') }), { event: 'exit', point: [9, 50] }],
  [slope, { count: 3 }],
  [(options) => bisect({ ...options, by: (m) => m.at.lng > 6 }), { count: 3 }],
])('operator %# takes paths and functions, and skips bad messages', async (operator, expected) => {
  const skips = [];
  const good = TRIANGLE.map((point) => message(point, { ts: 1770000000.123 }));
  const source = [null, good[0], {}, message([null, 1]), good[1], { ...good[0], vehicle: {} }, [good[2]]];
  const options = {
    ...FIELDS,
    key: 'vehicle.id',
    time: (m) => m.ts,
    timeUnit: 's',
    emit: 'final',
    onSkip: (skip) => skips.push(skip.line),
  };
  expect((await all(source, operator(options)))[0]).toMatchObject({ key: '7', ...expected });
  expect(skips).toEqual([1, 3, 4, 6]);
});

test('without onSkip, an error names the field and its value, after the points before it', async () => {
  const seen = [];
  const run = (source, options) =>
    all(
      source,
      runningHull(options),
      map(({ count }) => seen.push(count)),
    );
  await expect(run([...TRIANGLE.map(message), message([null, 1])], FIELDS)).rejects.toThrow(
    /point 3 is \(null, 1\).* in "at.lng" and \{ lat \}/,
  );
  expect(seen).toEqual([3]);
  await expect(run([{}], FIELDS)).rejects.toThrow('point 0: { lat } fails on it');
  await expect(run([Float64Array.of(1, 2)], { key: () => 'a' })).rejects.toThrow('no objects for a function');
});

test('features, getters and single precision are points', async () => {
  const feature = (coordinates) => ({
    type: 'Feature',
    id: 1,
    properties: { name: 'a' },
    geometry: { type: 'Point', coordinates },
  });
  expect(await all(TRIANGLE.map(feature), runningHull({ key: 'name' }))).toMatchObject([
    { key: 'a', geo: true, hull: TRIANGLE },
  ]);
  const fix = { coords: Object.create({ longitude: 5, latitude: 50 }) };
  expect(await all([fix], runningHull({ lon: 'coords.longitude', lat: 'coords.latitude' }))).toMatchObject([
    { hull: [[5, 50]] },
  ]);
  expect(await all([Float32Array.of(1, 2, Number.NaN, 4)], runningHull({ onSkip: () => {} }))).toMatchObject([
    { count: 1 },
  ]);
});

test.each([
  [{ time: 1770000000 }, "{ timeUnit: 's' }"],
  [{ ts: 1770000000 }, "{ time: 'ts' }"],
])('a likely mistake brings one notice: %j', async (time, advice) => {
  const notices = [];
  await all(
    TRIANGLE.map(([x, y]) => ({ x, y, ...time })),
    windowedHull({ window: '1h', onNotice: (text) => notices.push(text) }),
  );
  expect(notices).toEqual([expect.stringContaining(advice)]);
});

test('single points that wait for a tick are in its records', () =>
  marbles(({ cold, expectObservable }) => {
    const points = { a: { id: 'a', x: 0, y: 0 }, b: { id: 'b', x: 1, y: 0 } };
    const counts = cold('aab--a----|', points).pipe(
      runningHull({ key: 'id', emit: 4 }),
      map(({ key, count }) => key + count),
    );
    expectObservable(counts).toBe('----(pq)-r(rq|)', { p: 'a2', q: 'b1', r: 'a3' });
  }));

const stages = (options) => [throwAway(options), bufferPoints({ ...options, count: 7 }), toHull(), scanHull()];

test('on the globe, the four stages, convexHull, cornersOf and mergeHulls agree with runningHull', async () => {
  const position = fc.record({
    lon: fc.constantFrom(170, 175.5, 180, -180, -178, 185.25, 190),
    lat: fc.constantFrom(20, 30.5, 60, 89, 90),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(position, { minLength: 1, size: 'medium' }), async (positions) => {
      const [{ hull }] = await all([positions], runningHull());
      expect((await all(positions, ...stages())).at(-1)).toEqual(hull);
      expect(convexHull(positions, { geo: true })).toEqual(hull);
      expect(mergeHulls(...cut(positions, [3]), { geo: true })).toEqual(hull);
      expect(cornersOf(positions).map((corner) => convexHull([corner], { geo: true })[0])).toEqual(
        hull.map((corner) => convexHull([corner], { geo: true })[0]),
      );
    }),
  );
});

test('the whole globe is not taken for no points', async () => {
  const around = pts('0 -10, 120 -10, -120 -10, 0 90');
  expect(() => convexHull(around, { geo: true })).toThrow('no hemisphere');
  expect(await all([around, [[1, 1]]], toHull({ geo: true }), scanHull())).toEqual([[], []]);
});

test('the stages work under groupBy and windowTime', async () => {
  const fixes = [...TRIANGLE.map((point) => message(point)), message([1, 1], { vehicle: { id: 8 } })];
  const each = mergeMap((group) => group.pipe(...stages(FIELDS), last()));
  expect(
    await all(
      fixes,
      groupBy((m) => m.vehicle.id),
      each,
    ),
  ).toEqual([TRIANGLE, [[1, 1]]]);
  marbles(({ cold, expectObservable }) => {
    const hulls = cold('ab-----c|', { a: [0, 0], b: [1, 0], c: [5, 5] }).pipe(
      windowTime(3),
      mergeMap((window) => window.pipe(...stages())),
    );
    expectObservable(hulls).toBe('---x----(y|)', { x: pts('0 0, 1 0'), y: [[5, 5]] });
  });
});

test('throwAway has the tight filter', async () => {
  const disc = Array.from({ length: 100_000 }, (_, i) => [
    Math.cos(i) * Math.sqrt((i * 0.618) % 1),
    Math.sin(i) * Math.sqrt((i * 0.618) % 1),
  ]);
  const batches = await all(cut(disc, [1000]), throwAway());
  // Eight extremes alone would let a tenth through.
  expect(batches.reduce((sum, { coordinates }) => sum + coordinates.length / 2, 0)).toBeLessThan(5000);
  expect((await all(batches, toHull(), scanHull())).at(-1)).toEqual(convexHull(disc));
  expect(convexHull(disc)).toEqual(cornersOf(disc));
});

test('cornersOf gives the first of the items at each corner', () => {
  fc.assert(
    fc.property(hardPoints(), (points) => {
      const items = points.map((at, id) => ({ id, at }));
      const expected = oracleHull(points).map(([x, y]) => items.find(({ at }) => at[0] === x && at[1] === y));
      expect(cornersOf(items, { x: ({ at }) => at[0], y: 'at[1]' })).toEqual(expected);
    }),
  );
});

test('records and their features merge, and others are refused', async () => {
  const [first, second] = [of(...TRIANGLE), of([9, 53])].map((points) => points.pipe(runningHull()));
  expect(await all(concat(first, second.pipe(map((record) => toFeature(record)))), mergeRecords())).toMatchObject([
    { count: 4, area: 12 },
  ]);
  await expect(all([{ x: 1 }], mergeRecords())).rejects.toThrow('record 0: it is not a hull record');
});

test('both parts of a feature across the date line are wound as asked', async () => {
  const [record] = await all([pts('179 0, -179 0, 179 1')], runningHull({ geo: true }));
  const [plain, turned] = [toFeature(record), toFeature(record, { clockwise: true })].map(
    ({ geometry }) => geometry.coordinates,
  );
  expect(turned).toEqual([[plain[0][0].toReversed()], [plain[1][0].toReversed()]]);
});

test.each([
  [{ x: 'a', y: 'b' }, "give the reader { x: 'a' } and { y: 'b' }"],
  [{ planar: true }, 'give the reader { planar }'],
  [{ timeUnit: 'ms' }, "give the reader { timeUnit: 'ms' }"],
])('an operator cannot change how a batch was read: %o', async (options, cure) => {
  const text = ['lon,lat,a,b,time\n1,1,10,10,1770000000\n'];
  const windows = operators.windowedHull({ window: '1h', ...options });
  await expect(all(text, operators.parsePoints({ time: true }), windows)).rejects.toThrow(cure);
  expect(await all(text, operators.parsePoints({ time: true, ...options }), windows)).toHaveLength(1);
});

test('each feature of a collection has its own key and time', async () => {
  const features = [1, 2].map((day) => ({
    type: 'Feature',
    properties: { id: 'a', time: `2024-01-0${day}T00:00:00Z` },
    geometry: { type: 'Point', coordinates: [day, 1] },
  }));
  const windows = await all(
    [{ type: 'FeatureCollection', features }],
    operators.windowedHull({ key: 'id', window: '1d' }),
  );
  expect(windows.map(({ key, start }) => `${key} ${start.slice(0, 10)}`)).toEqual(['a 2024-01-01', 'a 2024-01-02']);
});

test('a hull that is the whole globe does not pass for no points', async () => {
  const everywhere = pts('0 0, 120 -10, -120 -10, 0 80, 60 -70');
  await expect(all([everywhere], toHull({ geo: true }), runningHull())).rejects.toThrow('the whole globe');
});

test('a row that starts with a date is one point', async () => {
  const fields = { x: (row) => row[1], y: (row) => row[2] };
  expect(await all([[new Date(0), 1, 2]], runningHull(fields))).toMatchObject([{ hull: [[1, 2]] }]);
});

test('a feed that no one listens to fails where its options fit few messages or none', async () => {
  const fixes = [1, 2, 3].map((lon) => ({ lon, lat: 1 }));
  const live = (messages) => concat(from(messages), NEVER);
  await expect(all(live(fixes), operators.parsePoints({ key: 'id' }))).rejects.toThrow('"id"');
  await expect(all(live(['200 1', ...fixes]), operators.parsePoints({ messages: true }))).rejects.toThrow('{ geo }');
  expect(() => operators.parsePoints({ key: (fix) => fix.id })).toThrow('takes the name of a field');
});
