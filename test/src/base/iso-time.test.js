import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isoTime } from '../../../src/base/iso-time.ts';
import { cases } from '../../support/cases.js';

test('a time is spelt as a date spells it', () => {
  const time = fc.oneof(fc.integer(), fc.integer({ min: -1e14, max: 4e14 }));
  fc.assert(
    fc.property(time, (value) => void expect(isoTime(value)).toBe(new Date(value).toISOString())),
    { numRuns: cases(250) },
  );
});
