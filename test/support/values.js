// What every accumulator must do, whatever its values are.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { OriginTags } from '../../src/engine/values/origin-tags.ts';

/** `create` gets the origins. `check` gets a value, its points as `{x, y, line}` in the order in which they came, and the origins. */
export function testAccumulator(create, check) {
  const lists = fc.array(
    fc.array(fc.record({ x: fc.nat(12), y: fc.nat(12) }), { minLength: 1, maxLength: 120, size: 'max' }),
    { minLength: 2, maxLength: 4 },
  );
  const ways = {
    'added to one slot': (accumulator, parts) => {
      const slot = accumulator.open();
      for (const part of parts) accumulator.add(slot, part, 0, part.count);
      return accumulator.read(slot);
    },
    'encoded as JSON and merged, last first': (accumulator, parts) => {
      const sum = accumulator.open();
      for (const part of parts.toReversed()) {
        const slot = accumulator.open();
        accumulator.add(slot, part, 0, part.count);
        const saved = JSON.parse(JSON.stringify(accumulator.encode(accumulator.read(slot))));
        accumulator.close(slot);
        accumulator.merge(sum, accumulator.decode(saved));
      }
      return accumulator.read(sum);
    },
    combined: (accumulator, [first, ...others]) =>
      accumulator.combine(
        first,
        others.map((part) => accumulator.combine(part, [])),
      ),
  };
  test.each(Object.keys(ways))('points that are %s give their value', (way) =>
    fc.assert(
      fc.property(lists, (given) => {
        const origins = new OriginTags();
        const all = given.flat().map((point, line) => ({ ...point, line }));
        let next = 0;
        const parts = given.map(({ length: count }) => {
          const own = all.slice(next, next + count);
          next += count;
          const coordinates = Float64Array.from(own.flatMap(({ x, y }) => [x, y]));
          const places = { lines: own.map(({ line }) => line), inputs: [{ name: `from ${own[0].line}`, end: count }] };
          return { count, coordinates, tags: origins.tagsOf({ coordinates, origins: places }).slice(0, 4 * count) };
        });
        const value = ways[way](create(origins), parts);
        expect(value.count).toBe(all.length);
        check(value, all, origins);
      }),
    ),
  );
}
