import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toJson } from '../../../../../src/base/json.ts';
import { createHullEngine } from '../../../../../src/engine/hull-engine.ts';
import { HeldWindows } from '../../../../../src/engine/parts/held/held-windows.ts';
import { createWindows } from '../../../../../src/engine/parts/windows/kinds.ts';
import { createRun } from '../../../../../src/model/run.ts';
import { columnNamed } from '../../../../../src/output/columns.ts';
import { csvRow, usualNames } from '../../../../../src/output/csv-writer.ts';
import { wordingOf } from '../../../../../src/output/wording.ts';
import { planHulls, planShare } from '../../../../../src/plan/plan.ts';
import { planWindows } from '../../../../../src/plan/windows.ts';
import { cases } from '../../../../support/cases.js';
import { memorySpool, START } from '../../../../support/engine.js';
import { hardLists } from '../../../../support/lists.js';

const COLUMNS = usualNames({}, []).map((name) => columnNamed(name));
const KEYS = ['=a', 'é "\u009b', ['two', 'parts']];
const planOf = (given) => {
  const options = { key: 'id', emit: 'final', ...given };
  return planHulls(options, { running: true, windows: planWindows(options) });
};

/** Gives the text of an engine that has read some rows itself, and got the others from a thread. */
function linesOf(rows, geo, options, { prints, sizes, shared = 0, format = 'ndjson' } = {}) {
  let text = '';
  let spools = 0;
  const run = {
    ...createRun(),
    spool: () => {
      spools++;
      return { ...memorySpool(), close: () => spools-- };
    },
  };
  const addBytes = (bytes) => {
    text += Buffer.from(bytes);
  };
  const printing = prints ? { format, write: addBytes, takesTotals: prints === 'all', wordingOf } : undefined;
  const engineOf = (plan, own) => {
    const engine = createHullEngine(
      { ...plan, heldSizes: sizes ?? plan.heldSizes },
      { createWindows, HeldWindows, printing },
      run,
      (record) => {
        text += format === 'csv' ? csvRow(COLUMNS, record) : `${toJson(record)}\n`;
      },
    );
    const batch = {
      coordinates: Float64Array.from(own.flatMap(({ point }) => point)),
      times: Float64Array.from(own, ({ time }) => time),
      keys: Uint32Array.from(own, ({ key }) => key),
    };
    engine.push({ ...batch, keyNames: KEYS, geo }, 0);
    return engine;
  };
  const cut = Math.floor(rows.length * (1 - shared));
  const engine = engineOf(planOf(options), rows.slice(0, cut));
  if (cut < rows.length)
    engine.absorb(structuredClone(engineOf(planShare(planOf(options)), rows.slice(cut)).share()), 0);
  Array.from(engine.finish(true));
  expect(spools).toBe(0);
  return text;
}

test.each([false, true])(
  'with geo %s, the kernel writes the very bytes of the exact tier, however it is spilled and shared',
  (geo) => {
    const group = fc.record({
      points: hardLists(geo),
      key: fc.nat(2),
      day: fc.oneof(fc.nat(70), fc.constantFrom(-30_000, 90_000)),
    });
    const way = fc.record({
      prints: fc.constantFrom(false, 'windows', 'all'),
      format: fc.constantFrom('ndjson', 'csv'),
      shared: fc.constantFrom(0, 0.4, 1),
      sizes: fc.record({
        rows: fc.constantFrom(16, 300, 5000),
        bytes: fc.constantFrom(0, 2000, 1e9),
      }),
    });
    const windows = fc.constantFrom({ window: '1h' }, { window: '7d' }, { window: '1mo', tz: 'Asia/Tokyo' });
    const property = fc.property(
      fc.array(group, { minLength: 1, maxLength: 8 }),
      windows,
      way,
      (groups, options, how) => {
        const rows = groups
          .flatMap(({ points, key, day }) =>
            points.map((point, i) => ({ point, key, time: START + 86_400_000 * day + i, rank: Math.sin(i + day) })),
          )
          .sort((a, b) => a.rank - b.rank);
        expect(linesOf(rows, geo, options, how)).toBe(
          linesOf(rows, geo, { ...options, simd: false }, { format: how.format }),
        );
      },
    );
    fc.assert(property, { numRuns: cases(60) });
  },
);

test('as CSV, small hulls on the globe have the outlines that their records give, up to the poles and the date line', () => {
  const offset = fc.oneof(fc.integer({ min: -2, max: 2 }), fc.double({ min: -2, max: 2, noNaN: true }));
  const group = fc.record({
    centre: fc.tuple(fc.constantFrom(-179.9, 0, 4.5, 179.5), fc.constantFrom(-84.8, -45, 0, 0.01, 30, 52, 75, 88)),
    size: fc.constantFrom(1e-7, 1e-3, 0.02, 0.05, 0.1, 0.2, 0.4),
    thickness: fc.constantFrom(1, 1e-2, 1e-5),
    slope: fc.constantFrom(0, 1, -3),
    offsets: fc.array(fc.tuple(offset, offset), { minLength: 1, maxLength: 7 }),
  });
  const property = fc.property(fc.array(group, { minLength: 30, maxLength: 30 }), (groups) => {
    const rows = groups.flatMap(({ centre: [lon, lat], size, thickness, slope, offsets }, hour) =>
      offsets.map(([x, y]) => ({
        point: [Math.max(-180, Math.min(180, lon + size * x)), Math.min(90, lat + size * (slope * x + thickness * y))],
        key: 0,
        time: START + 3_600_000 * hour,
      })),
    );
    const [printed, recorded] = ['all', false].map((prints) =>
      linesOf(rows, true, { window: '1h' }, { prints, format: 'csv' }),
    );
    expect(printed).toBe(recorded);
  });
  fc.assert(property, { numRuns: cases(60) });
});

test('a hull that is too long for the kernel to write, and the whole globe, keep their places', () => {
  const circle = Array.from({ length: 6000 }, (_, i) => [5 + Math.cos(i / 955), 50 + Math.sin(i / 955)]);
  const everywhere = [
    [0, 10],
    [120, 10],
    [-120, 10],
    [0, -90],
    [5, 80],
  ];
  const rows = [[[1, 1]], circle, everywhere, [[2, 2]]].flatMap((points, hour) =>
    points.map((point) => ({ point, key: 0, time: START + 3_600_000 * hour })),
  );
  const sizes = { rows: 4, bytes: 0 };
  const text = linesOf(rows, true, { window: '1h' }, { prints: 'all', sizes: { ...sizes, rows: 4096 } });
  expect(text).toBe(linesOf(rows, true, { window: '1h', simd: false }));
  expect(text).toContain('"wholeGlobe":true');
  expect(linesOf(rows.slice(-6), true, { window: '1h' }, { sizes })).toBe(
    linesOf(rows.slice(-6), true, { window: '1h', simd: false }),
  );
});

test.each([
  [{ window: '5m' }, true],
  [{ window: '1mo', measures: 'all' }, true],
  [{ window: '5m', step: '1m' }, false],
  [{ window: '1ms' }, false],
  [{ window: 5 }, false],
  ...[
    { emit: '1s' },
    { keepWindows: 9 },
    { algorithm: 'chan' },
    { simd: false },
    { expire: '1h' },
    { origins: true },
    { maxVertices: 9 },
  ].map((more) => [{ window: '5m', ...more }, false]),
])('the windows of %j go to the kernel: %s', (options, held) => expect(planOf(options).held !== undefined).toBe(held));

test('a disk that fills up fails the run, and every point so far is still in its window', () => {
  let writes = 0;
  const spool = memorySpool();
  const write = (bytes) => {
    if (++writes > 2) throw new Error('the disk is full');
    spool.write(bytes);
  };
  const run = { ...createRun(), spool: () => ({ ...spool, write }) };
  const plan = { ...planOf({ window: '1h' }), heldSizes: { rows: 16, bytes: 0 } };
  const records = [];
  const engine = createHullEngine(plan, { createWindows, HeldWindows }, run, (record) => records.push(record));
  const coordinates = Float64Array.from({ length: 200 }, (_, i) => Math.sin(i * i));
  const times = Float64Array.from({ length: 100 }, (_, i) => START + 3_600_000 * (i % 2));
  expect(() => engine.push({ coordinates, times }, 0)).toThrow('the disk is full');
  Array.from(engine.finish(false));
  expect(records.map(({ type, count }) => `${type} ${count}`)).toEqual(['window 50', 'window 50', 'running 100']);
  // The windows and the totals have a spool each, and neither tries it again.
  expect(writes).toBe(4);
});

/** Each point has a window of its own, so the total's filter sees them one by one. */
const oneByOne = (points, key = 0) => points.map((point, hour) => ({ point, key, time: START + 3_600_000 * hour }));
const totalOf = (rows, geo, options) =>
  linesOf(rows, geo, { window: '1h', ...options }, { prints: 'all' })
    .trim()
    .split('\n')
    .at(-1);

test.each([
  [
    'under an edge that bends to the pole',
    [
      [-2, 60],
      [2, 60],
      [2, 62],
      [-2, 62],
      [0, 60.01],
    ],
  ],
  [
    'over one in the south',
    [
      [-2, -60],
      [2, -60],
      [2, -62],
      [-2, -62],
      [0, -60.01],
    ],
  ],
  [
    'between points that are nearer the other way round',
    [
      [-170, 10],
      [170, 10],
      [170, -10],
      [-170, -10],
      [0, 1],
    ],
  ],
  [
    'less than a float outside',
    [
      [100, 40],
      [100.001, 40],
      [100.001, 40.001],
      [100, 40.001],
      [100.0010001, 40.0005],
    ],
  ],
  [
    'in the middle of a wide box',
    [
      [-100, 20],
      [100, 20],
      [100, 89],
      [-100, 89],
      [0, 88.5],
    ],
  ],
])("a total keeps a corner that lies within its key's box on the map: %s", (_, points) => {
  const rows = oneByOne([...points, ...points.slice(0, 4)]);
  for (const geo of [true, false]) expect(totalOf(rows, geo)).toBe(totalOf(rows, geo, { simd: false }));
});

test('a total counts the points that its filter leaves out, also after it has started anew', () => {
  const rows = oneByOne(Array.from({ length: 900 }, (_, i) => [5 + Math.sin(i * i), 50 + Math.cos(i * i * i)]));
  const sizes = { rows: 16, bytes: 1e9 };
  for (const how of [{}, { sizes }])
    expect(linesOf(rows, true, { window: '7d' }, how)).toBe(linesOf(rows, true, { window: '7d', simd: false }));
});

test('a total that has started anew counts later points, though all lie within it', () => {
  const sizes = { rows: 4, bytes: 1e9 };
  const inside = Array.from({ length: 30 }, (_, i) => [Math.sin(i) / 9, Math.cos(i * i) / 9]);
  for (let corners = 8; corners < 24; corners++) {
    const ring = Array.from({ length: corners }, (_, i) => [Math.cos(2.4 * i), Math.sin(2.4 * i)]);
    const total = linesOf(oneByOne([...ring, ...inside]), false, { window: '1h' }, { sizes, prints: 'all' })
      .trim()
      .split('\n')
      .at(-1);
    expect(JSON.parse(total).count).toBe(corners + 30);
  }
});

test('keys past those that have a filter get their totals too', () => {
  const keyNames = Array.from({ length: 70_000 }, (_, i) => `k${i}`);
  const totals = [];
  const write = ({ type, count, hull }) => type === 'running' && totals.push(`${count} ${hull}`);
  const engine = createHullEngine(planOf({ window: '1h' }), { createWindows, HeldWindows }, createRun(), write);
  for (const [x, hour] of [
    [1, 0],
    [1, 0],
    [2, 1],
  ]) {
    const [coordinates, times] = [
      new Float64Array(140_000).fill(x),
      new Float64Array(70_000).fill(START + 3_600_000 * hour),
    ];
    engine.push({ coordinates, times, keys: Uint32Array.from(keyNames.keys()), keyNames }, 0);
  }
  Array.from(engine.finish(true));
  expect([totals.length, ...new Set(totals)]).toEqual([70_000, '3 1,1,2,2']);
});

test('the window of a time of −0 is that of 0', () => {
  const rows = [-0, 0, -0, 5].map((time, i) => ({ point: [i, i * i], key: 0, time }));
  expect(linesOf(rows, false, { window: '1h' })).toBe(linesOf(rows, false, { window: '1h', simd: false }));
});
