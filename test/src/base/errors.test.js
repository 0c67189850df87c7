import { expect, test } from 'vitest';
import { asFlags, quote } from '../../../src/base/errors.ts';
import { convexHull, UsageError } from '../../../src/index.ts';
import { hullstream } from '../../support/command.js';

test.each([
  ['raise { maxKeys }', 'raise --max-keys'],
  ["give { header: 'none' } or { header: 3 }", 'give --header none or --header 3'],
  [`${quote('a "{ key }"')} has no { time }`, '"a \\"{ key }\\"" has no --time'],
  ['https://host/{z}/{x}/{y}.png', 'https://host/{z}/{x}/{y}.png'],
])('%s is shown as %s', (message, shown) => {
  expect(asFlags(message)).toBe(shown);
});

test('a long text is cut within its quotes, so that the options after it are still found', () => {
  expect(asFlags(`${quote('x'.repeat(99))} needs { key }, as "a" does`)).toMatch(/…" needs --key, as "a" does$/);
});

test('the library names an option, and the command its flag', () => {
  expect(() => convexHull([], { directions: 2 })).toThrow(UsageError);
  expect(() => convexHull([], { directions: 2 })).toThrow(/^{ directions } takes/);
  expect(hullstream('--directions 2').stderr).toMatch(/^hullstream: --directions takes/);
});
