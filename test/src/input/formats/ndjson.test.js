import { expect, test } from 'vitest';
import { pts } from '../../../support/points.js';
import { pointsOf, read } from '../../../support/reading.js';

test.each([
  ['arrays with a third number', '[1,2,9]\n[3,4,9]\n', {}],
  ['a mark, CRLF, a blank line and no last newline', '\ufeff{"x":1,"y":2}\r\n\r\n{"x":3,"y":4}', {}],
  ['numbers in strings', '{"X":"1","Y":" 2.0"}\n{"X":"3e0","Y":4}\n', {}],
  ['nested fields', '{"pos":{"x":1,"y":2}}\n{"pos":{"y":4,"x":3}}\n', {}],
  ['dotted paths', '{"a":{"b":[1,2]}}\n{"a":{"b":[3,4]}}\n', { x: 'a.b.0', y: 'a.b[1]' }],
  ['a line separator in a string', '{"x":1,"y":2,"s":"\u2028"}\n{"x":3,"y":4}\n', {}],
  ['longitude and latitude as planar', '{"lat":2,"lng":1}\n{"lat":4,"lng":3}\n', { planar: true }],
])('reads %s, also byte by byte', async (_name, text, options) => {
  expect(await pointsOf(text, options)).toEqual(pts('1 2, 3 4'));
  expect(await pointsOf(text, { ...options, sizes: [1] })).toEqual(pts('1 2, 3 4'));
});

test('a bad line is skipped with its number and reason, and never read as 0', async () => {
  const lines = ['{"x":1,"y":2}', '{"x":null,"y":2}', '{"x":"","y":2}', '{"x":1e200,"y":2}', '{"x":1,', '{"note":1}'];
  const { points, skipped } = await read(lines.join('\n'));
  expect(points).toEqual([[1, 2]]);
  expect(skipped).toEqual(['2 invalid', '3 invalid', '4 invalid', '5 malformed', '6 no-position']);
});

test('a line that is too long costs only itself', async () => {
  const text = `[1,2]\n[1,${'0'.repeat(500)}]\n[3,4]\n`;
  const { points, skips } = await read(text, { maxLineBytes: 100, sizes: [37] });
  expect(points).toEqual(pts('1 2, 3 4'));
  expect(skips).toMatchObject([{ line: 2, cause: expect.stringContaining('{ maxLineBytes }') }]);
});

test('two pairs that fit equally are listed, with the flags', async () => {
  await expect(read('{"a_x":1,"a_y":2,"b_x":3,"b_y":4}\n')).rejects.toThrow(
    "{ x: 'a_x', y: 'a_y' } or { x: 'b_x', y: 'b_y' }",
  );
});

test('records without any point fail with the fields that they have', async () => {
  await expect(read('{"rpm":1,"torque":2}\n')).rejects.toThrow(/rpm, torque.*{ x } and { y }/);
});
