import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hasKernel, Kernel } from '../../../src/kernel/module.ts';
import { cases } from '../../support/cases.js';

hasKernel();
const kernel = new Kernel({ writeAnyNumber: (_value, at) => at });
kernel.reserve(kernel.start + 128);
kernel.run.prepareDigits();
const written = (value) =>
  Buffer.from(kernel.bytes.subarray(kernel.start, kernel.run.writeNumber(value, kernel.start))).toString();
const isWritten = (value) => value === 0 || (Math.abs(value) >= 1e-6 && Math.abs(value) < 1e15);
function check(value) {
  expect(written(value)).toBe(isWritten(value) ? JSON.stringify(value) : '');
}

test('numbers are written as JSON writes them, or left to the host', () => {
  const ofAnySize = fc
    .tuple(fc.double({ min: 1, max: 2, noNaN: true }), fc.integer({ min: -22, max: 52 }))
    .map(([digits, power]) => digits * 2 ** power);
  const decimal = fc
    .tuple(fc.maxSafeInteger(), fc.nat(16), fc.nat(20))
    .map(([digits, cut, places]) => Number(`${String(digits).slice(0, cut + 2)}e-${places}`));
  fc.assert(fc.property(fc.oneof(ofAnySize, decimal), check), { numRuns: cases(20_000) });
});

test('so are the powers of two and of ten, and their neighbours', () => {
  for (const base of [2, 10]) {
    for (let power = -25; power <= 55; power++) {
      for (const step of [-2, -1, 0, 2, 4])
        for (const sign of [1, -1]) check(sign * base ** power * (1 + step * 2 ** -53));
    }
  }
  for (const value of [0, -0, 99_999_999.9999999, 99_999_999.99999999, 1e8 + 0.5, 0.000_001_1, 2 ** 49 + 0.125])
    check(value);
});
