import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cases } from '../../../support/cases.js';
import { read } from '../../../support/reading.js';

/** Checks that the scanner reads a text as the general reader does, and gives how many records it has taken. */
async function scannedOf(text, options) {
  const { scanned, ...result } = await read(text, options);
  const { scanned: none, ...general } = await read(text, { ...options, simd: false });
  expect(result).toEqual(general);
  return scanned;
}

const two = (...values) =>
  fc.oneof(...values.map((value) => (Array.isArray(value) ? between(...value) : fc.constant(value))));
const between = (min, max) => fc.integer({ min, max });
const parts = fc.record({
  Y: fc.oneof(between(1000, 9999), between(1968, 2101), fc.constantFrom(999, 1900, 2000, 2100)),
  M: two([1, 12], [1, 12], [0, 13], 2),
  D: two([1, 28], [28, 32], 0),
  h: two([0, 23], [0, 23], 24),
  m: two([0, 59], [0, 59], [59, 60]),
  s: two([0, 59], [0, 59], [59, 61]),
  f: between(0, 999_999),
});

/** A letter stands for a part with its zeros in front, and after `~` without them. A fraction has as many digits as letters. */
const timeBy = (layout, values) =>
  layout.replace(/~?(?:[YDhms]|(?<![AP])M|f+)/g, (code) => {
    const text = String(values[code.at(-1)]);
    if (code[0] === 'f') return text.padStart(6, '0').slice(0, code.length);
    return code[0] === '~' ? text : text.padStart(code === 'Y' ? 4 : 2, '0');
  });

test.each([
  ['Y-M-DTh:m:s.fffZ'],
  ['Y-M-D h:m:s.ffffff+05:30'],
  ['Y/M/D h:m:s.f-08'],
  ['Y-M-D h:m:s.ff UTC'],
  ['Y-M-DTh:m', { assumeTz: 'Europe/Berlin' }],
  ['Y-M-D'],
  ['D.M.Y h:m:s', { dateOrder: 'dmy' }],
  ['~M/~D/Y ~h:m', { dateOrder: 'mdy' }],
  ['M/D/Y h:m:s PM', { dateOrder: 'mdy' }],
])('times of the layout %s are read alike, and impossible ones refused', async (layout, options) => {
  const usual = timeBy(layout, { Y: 2026, M: 11, D: 14, h: 10, m: 5, s: 7, f: 123_456 });
  const others = fc.constantFrom(layout, layout, layout, layout, 'Y-M-DTh:m:sZ', 'Y-M-D h:m:s.fff+01:00', 'Y-M-D ');
  const times = fc.array(fc.tuple(others, parts), { minLength: 120, maxLength: 120 });
  const property = fc.asyncProperty(times, fc.boolean(), async (given, asJson) => {
    const all = [...Array(70).fill(usual), ...given.map((time) => timeBy(...time))];
    const lines = all.map((time) => (asJson ? JSON.stringify({ time, x: 1, y: 2 }) : `${time},1,2`));
    const text = `${asJson ? '' : 'time,x,y\n'}${lines.join('\n')}\n`;
    expect(await scannedOf(text, { time: 'time', ...options })).toBeGreaterThan(68);
  });
  await fc.assert(property, { numRuns: cases(6) });
});

test('every day of four years is read by the layout', async () => {
  const times = Array.from({ length: 1461 }, (_, day) =>
    Date.UTC(2023, 0, 1 + day, day % 24, day % 60, 59, day % 1000),
  );
  const text = `time,x,y\n${times.map((time) => `${new Date(time).toISOString()},1,2\n`).join('')}`;
  expect(await read(text, { time: 'time' })).toMatchObject({ times, scanned: 1460 });
});

test('decimals of every form equal Number(text), bit for bit', async () => {
  const texts = [];
  for (let whole = 1; whole <= 9; whole++) {
    for (let places = 1; places <= 18 - whole; places++) {
      for (const digits of ['98765432109876543210', '00700000000000000001', '0'.repeat(20)])
        texts.push(`${digits.slice(0, whole)}.${digits.slice(whole, whole + places)}`);
    }
  }
  const { points } = await read(`x,y\n${texts.map((text) => `${text},-${text}\n`).join('')}`);
  expect(points).toEqual(texts.map((text) => [Number(text), -Number(text)]));
});

test('keys that differ only in their last byte or their length stay apart, with and without spaces and quotes', async () => {
  const ids = Array.from({ length: 50 }, (_, i) => ['k'.repeat(i + 1), `${'k'.repeat(i)}j`]).flat();
  const cells = [...ids, '" k"', '"k "', ...ids, ' k', 'k ', '"k"', ...ids.map((id) => `"${id}"`)];
  const { keys, scanned } = await read(`x,y,id\n${cells.map((id) => `1,2,${id}\r\n`).join('')}`, { key: 'id' });
  expect(keys).toEqual([...ids, ' k', 'k ', ...ids, 'k', 'k', 'k', ...ids]);
  expect(scanned).toBe(cells.length - 1);
});

test('a key is not taken for a longer one that starts with it, nor for one with a space after it', async () => {
  // The first has the slot of the second.
  const ids = ['a', `${'k'.repeat(16)}100217`, 'k'.repeat(16), 'k'.repeat(16), 'k'.repeat(15)];
  expect((await read(`id,x,y\n${ids.map((id) => `${id},1,2\n`).join('')}`, { key: 'id' })).keys).toEqual(ids);
  const spaced = ['k', '"k "', '" k"', 'k ', 'k', ' k', 'k'];
  const text = `id,x,y\n${spaced.map((id) => `${id},1,2\n${'k,1,2\n'.repeat(40)}`).join('')}`;
  expect((await read(text, { key: 'id' })).keys.filter((key) => key !== 'k')).toEqual(['k ', ' k']);
});

test('a row with a cell too many is left to the general reader', async () => {
  const text = `x,y,z\n${`${'1.5,2.5,3.5\n'.repeat(30)}1,5,2.5,3.5\n`.repeat(5)}`;
  expect(await scannedOf(text)).toBe(149);
});

test('a row keeps its line when rows before it were only counted', async () => {
  const rows = Array.from({ length: 600 }, (_, i) =>
    i % 3 === 2 ? '7,,' : i > 500 && i % 50 === 0 ? '7,0.0,0.0' : '7,5.5,50.5',
  );
  const { notices } = await read(`id,lon,lat\n${rows.join('\n')}\n`, { listens: false });
  expect(notices.join()).toContain('in:552: skipped: (0, 0)');
});

test.each([1500, 8190, 8192, 8195])('a total after %d rows and before a repeated header is no point', async (count) => {
  const part = (rows) => `name,x,y\n${'a,1.5,2.5\n'.repeat(rows)}Total,900.5,900.5\nmean,9.5,9.5\n`;
  const text = `${part(count)}${part(40)}name,x,y\n${'b,1,1\n'.repeat(30)}`;
  await scannedOf(text, { sizes: [2 ** 18], listens: false });
  expect((await read(text, { sizes: [2 ** 18] })).points).toHaveLength(count + 70);
});

test('a later file does not take the keys of an earlier one', async () => {
  for (const ids of [
    ['a', 'b', 'c'],
    ['c', 'd'],
    ['d', 'a'],
  ]) {
    const all = Array.from({ length: 300 }, (_, i) => ids[i % ids.length]);
    expect((await read(`id,x,y\n${all.map((id) => `${id},1,2\n`).join('')}`, { key: 'id' })).keys).toEqual(all);
  }
});

test('short, long, blank and odd rows keep their places and lines over several scans', async () => {
  const rowOf = (i) => {
    if (i % 211 === 210) return `k,${i},NA,,`;
    if (i % 1009 === 1008) return `k,${i},${i}.5,a,b,7`;
    if (i % 307 === 306) return `\ufeffk,${i},1.5,,`;
    return `k${i % 7},${i % 97 === 0 ? `"${i}"` : `${i}.25`},${i % 89}.5,${'n'.repeat(i % 1000 < 900 ? 3 : i % 70)},"a,b"`.replace(
      i % 500 < 490 ? '"a,b"' : '@',
      'c',
    );
  };
  const text = `id,x,y,note,more\n${Array.from({ length: 20_000 }, (_, i) => `${rowOf(i)}\n`).join('')}`;
  for (const options of [{ listens: false, origins: true }, { where: 'id!=k3' }])
    expect(await scannedOf(text, { key: 'id', sizes: [2 ** 18], ...options })).toBeGreaterThan(19_000);
});

test('a record that gives no point makes no key', async () => {
  const rows = Array.from({ length: 400 }, (_, i) =>
    i % 100 === 99 ? `new${i},${i < 200 ? '0.0,0.0' : '5.5,95.5'}` : 'a,5.5,50.5',
  );
  const { keys } = await read(`id,lon,lat\n${rows.join('\n')}\nb,1.5,2.5\n`, { key: 'id', maxKeys: 2 });
  expect([keys.length, keys.at(-1)]).toEqual([397, 'b']);
});
