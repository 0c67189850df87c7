import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cutSizes } from '../../../support/points.js';
import { read } from '../../../support/reading.js';

const digits = (most) => fc.stringMatching(new RegExp(`^[0-9]{1,${most}}$`));
const numberText = fc.oneof(
  fc.double({ min: -1e150, max: 1e150, noNaN: true }).map(String),
  fc.integer().map((n) => String(n / 7919)),
  fc.tuple(fc.nat(), digits(25), fc.integer({ min: -90, max: 90 })).map(([a, b, e]) => `${a}.${b}e${e}`),
  // Halfway between two doubles, where a shortcut is most likely to round the wrong way.
  fc.bigInt(2n ** 52n, 2n ** 53n).map((n) => `${2n * n + 1n}`),
  fc.bigInt(2n ** 52n, 2n ** 53n).map((n) => `${n}.5`),
);
const odd = fc.constantFrom(
  ...'null|""|"7"|" 7"|NA|1e999|01|1.|.5|+1|-|-0|0x10|true|[1]|"a,b"|"\\u0041"|é|'.split('|'),
);
const value = fc.oneof({ arbitrary: numberText, weight: 8 }, odd);
const key = fc.oneof(fc.constantFrom('"a"', '"b c"', '"Zoë"', '9007199254740993', '1.50'), odd);
const time = fc.oneof(
  fc.date({ min: new Date(0), max: new Date(4e12), noInvalidDate: true }).map((date) => `"${date.toISOString()}"`),
  fc.constantFrom('"2024-02-29 23:59:59+05:30"', '"2023-02-29T00:00:00Z"', '1770000000.25', '"2026-01-01T24:00:00Z"'),
  odd,
);
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom('', ...',";:{}[] \t\r\n#\\.e-0\u0000é')), {
  maxLength: 6,
});
const rows = fc.array(fc.tuple(key, time, value, value), { minLength: 5, maxLength: 40 });

const FORMS = {
  ndjson: ['', (k, t, x, y) => `{"id":${k},"time":${t},"x":${x},"y":${y}}\n`],
  'nested ndjson with spaces': ['', (k, t, x, y) => `{"p": {"y": ${y}, "x": ${x}}, "time": ${t}, "id": ${k}}\r\n`],
  csv: ['id,time,x,y\n', (...cells) => `${cells.join()}\n`],
  'csv with decimal commas': [
    'id;time;x;y\r\n',
    (k, t, ...xy) => `${k};${t};${xy.join('; ').replaceAll('.', ',')}\r\n`,
  ],
  'runs of spaces': ['id time x y\n', (...cells) => ` ${cells.join('  ')}\n`],
};

const outcome = (text, options) =>
  read(text, options).then(
    ({ points, keys, times, skips }) => ({ points, keys, times, skips }),
    (error) => {
      expect(error.name).toMatch(/UsageError|DataError/);
      return error.message;
    },
  );

test.each(Object.keys(FORMS))('both tiers read mutated %s alike, cut at any byte', async (form) => {
  const [header, line] = FORMS[form];
  const start = header + line('"a"', '1770000000', '0.5', '1.25').repeat(50);
  const extras = fc.constantFrom({}, { key: 'id', time: 'time' }, { key: 'id,time', where: ['id!=a'] });
  await fc.assert(
    fc.asyncProperty(rows, edits, cutSizes(), extras, async (cells, changes, sizes, options) => {
      const clean = cells.map((row) => line(...row)).join('');
      const body = changes.reduce(
        (text, [at, length, put]) => text.slice(0, at % text.length) + put + text.slice((at % text.length) + length),
        clean,
      );
      const general = await outcome(start + body, { ...options, simd: false });
      expect(await outcome(start + body, options)).toEqual(general);
      expect(await outcome(start + body, { ...options, sizes })).toEqual(general);
    }),
  );
  expect((await read(start, { key: 'id', time: 'time' })).scanned).toBe(49);
});

test('numbers equal Number(text), bit for bit', async () => {
  const texts = fc.sample(numberText, 40_000);
  const { points, scanned } = await read(texts.map((text) => `[${text},-${text.replace(/^-/, '')}]\n`).join(''));
  expect(points).toEqual(texts.map((text) => [Number(text), -Math.abs(text)]));
  expect(scanned).toBeGreaterThan(15_000);
});

test('a feed of several line shapes stays on the scanner', async () => {
  const lines = '{"x":1,"y":2}\n{"y": 3, "x": 4, "note": "a\\"b"}\n{"x":5,"ok":null,"y":6}\n';
  const { points, scanned } = await read(lines.repeat(100));
  expect(points.slice(-3).flat()).toEqual([1, 2, 4, 3, 5, 6]);
  expect(scanned).toBe(297);
});

test('more keys than the scanner can number at once are all kept apart', async () => {
  const ids = Array.from({ length: 300_000 }, (_, i) => `k${i % 140_000}`);
  expect((await read(`id,x,y\n${ids.map((id) => `${id},1,2\n`).join('')}`, { key: 'id' })).keys).toEqual(ids);
});

test('long numbers beside a tie between two doubles, or beside a power of two, round as Number does', async () => {
  const texts = [];
  for (let i = 0; i < 30_000; i++) {
    // The exact decimal of an odd number of half places, cut to 16 to 19 digits.
    const halves = (2n ** 53n + (i % 3 ? BigInt(i) ** 7n % 2n ** 53n : BigInt(i % 7) - 3n)) | 1n;
    const places = 44 + (i % 29);
    const digits = `${halves * 5n ** BigInt(places)}`;
    const kept = `${BigInt(digits.slice(0, 16 + (i % 4))) + BigInt(i % 5) - 2n}`;
    const point = places - (digits.length - 16 - (i % 4));
    const padded = kept.padStart(point + 1, '0');
    texts.push(`${padded.slice(0, -point)}.${padded.slice(-point)}`);
  }
  const { points, scanned } = await read(texts.map((text) => `[${text},-${text}]\n`).join(''));
  expect(points).toEqual(texts.map((text) => [Number(text), -Number(text)]));
  expect(scanned).toBeGreaterThan(29_000);
});
