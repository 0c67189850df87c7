import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SlotHeap } from '../../../src/base/slot-heap.ts';
import { SlotTrees } from '../../../src/base/slot-trees.ts';
import { FloatColumn, NONE } from '../../../src/base/slots.ts';
import { PointLists } from '../../../src/hull/point-lists.ts';
import { cases } from '../../support/cases.js';
import { makePoints } from '../../support/points.js';

/** Each step names a slot, and a value to give it or none. */
const steps = fc.array(fc.tuple(fc.nat(40), fc.option(fc.nat(99))), { maxLength: 300, size: 'max' });

test('a heap always has its least slot first', () => {
  const property = fc.property(steps, (all) => {
    const [heap, model] = [new SlotHeap(), new Map()];
    for (const [slot, priority] of all) {
      if (priority === null) heap.remove(slot);
      else heap.set(slot, priority);
      model.set(slot, priority ?? Number.POSITIVE_INFINITY);
      expect([heap.least, model.get(heap.first) ?? heap.least]).toEqual(Array(2).fill(Math.min(...model.values())));
    }
  });
  fc.assert(property, { numRuns: cases(6) });
});

test('trees keep their order, and find the floor of a value', () => {
  const property = fc.property(steps, (all) => {
    const [trees, values, models] = [new SlotTrees(), new FloatColumn(), [[], []]];
    for (const [slot, value] of all) {
      const [tree, model] = [slot % 2, models[slot % 2]];
      if (model.includes(slot)) trees.remove(tree, ...model.splice(model.indexOf(slot), 1));
      if (value !== null) {
        const place = model.findLastIndex((other) => values.get(other) <= value);
        expect(trees.floor(tree, values, value)).toBe(model[place] ?? NONE);
        values.set(slot, value);
        trees.insertAfter(tree, model[place] ?? NONE, slot);
        model.splice(place + 1, 0, slot);
      }
      expect([trees.list(tree), trees.last(tree)]).toEqual([model, model.at(-1) ?? NONE]);
    }
  });
  fc.assert(property, { numRuns: cases(6) });
});

test('lists keep their points as they move, reuse places and are copied to new pages', () => {
  const source = Float64Array.from(makePoints('box', 3000).flat());
  const lists = new PointLists();
  const models = Array.from({ length: 50 }, () => []);
  for (let step = 1; step < 6000; step++) {
    const slot = (step * step) % 47;
    const [start, length] = [2 * (step % 1000), 2 * (step % 5 === 0 ? step % 1999 : step % 9)];
    if (step % 4 === 0) {
      lists.clear(slot);
      lists.shrink(slot);
      models[slot] = [];
    }
    lists.append(slot, source, start, start + length);
    models[slot].push(source.subarray(start, start + length));
  }
  expect(models.map((_, slot) => [...lists.view(slot)].join())).toEqual(
    models.map((parts) => parts.flatMap((part) => [...part]).join()),
  );
  expect(lists.inPages).toBeLessThan(500_000);
});
