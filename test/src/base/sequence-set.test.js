import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SequenceSet } from '../../../src/base/sequence-set.ts';

test('holds just the numbers that were added, in the fewest runs', () => {
  const numbers = fc.array(fc.integer({ min: 1, max: 40 }));
  const property = fc.property(numbers, numbers, fc.nat(10), (a, b, floor) => {
    const runs = new SequenceSet(new SequenceSet().with(a)).with(b, floor);
    for (let n = 1; n < 43; n++)
      expect(new SequenceSet(runs).has(n)).toBe(n <= floor || a.includes(n) || b.includes(n));
    expect(runs.slice(1)).not.toContain(0);
  });
  fc.assert(property);
});
