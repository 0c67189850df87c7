import fc from 'fast-check';
import seedrandom from 'seedrandom';
import { expect, test } from 'vitest';
import { select } from '../../../src/algorithms/select.ts';

test('gives the item of any rank, however many are equal', () => {
  const property = fc.property(
    fc.integer({ min: 1, max: 5000 }),
    fc.constantFrom(1, 3, 1e9),
    fc.nat(),
    (count, kinds, seed) => {
      const random = seedrandom(`${seed}`);
      const items = Float64Array.from({ length: count }, () => Math.floor(random() * kinds));
      const sorted = items.toSorted();
      for (const rank of [0, seed % count, count - 1])
        expect(select(items, rank, (a, b) => a - b, random)).toBe(sorted[rank]);
      expect(items.sort()).toEqual(sorted);
    },
  );
  fc.assert(property);
});

test.each([
  ['sorted', (i) => i],
  ['organ-pipe', (i) => Math.abs(i - 5e5)],
])('a median of %s items takes about 1.5n comparisons', (_, item) => {
  let comparisons = 0;
  select(
    Float64Array.from({ length: 1e6 }, (_, i) => item(i)),
    5e5,
    (a, b) => ++comparisons && a - b,
    seedrandom('1'),
  );
  expect(comparisons).toBeLessThan(1.7e6);
});
