import fc from 'fast-check';
import { expect, test } from 'vitest';
import { KeyIndex } from '../../../src/model/key-index.ts';

const text = fc.nat(40).map((number) => 'ab'.repeat(number % 3) + (number >> 2 || ''));
const key = fc.oneof(text, fc.array(text, { minLength: 2, maxLength: 2 }), fc.constant(undefined));

test('it finds what a Map finds, as keys come and go', () => {
  const property = fc.property(fc.array(key, { minLength: 100, maxLength: 400 }), (keys) => {
    const names = [];
    const index = new KeyIndex(names);
    const places = new Map();
    for (const each of keys) {
      const id = JSON.stringify(each);
      expect(index.find(structuredClone(each))).toBe(places.get(id) ?? -1);
      if (places.delete(id)) index.remove(each);
      else {
        places.set(id, names.push(each) - 1);
        index.add(names.length - 1);
      }
    }
    for (const place of places.values()) expect(index.find(names[place])).toBe(place);
  });
  fc.assert(property);
});
