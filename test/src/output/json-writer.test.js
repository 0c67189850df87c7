import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toJson } from '../../../src/base/json.ts';
import { writeJson } from '../../../src/output/json-writer.ts';
import { TextBuffer } from '../../../src/output/text-buffer.ts';
import { cases } from '../../support/cases.js';

const decimal = fc
  .tuple(fc.maxSafeInteger(), fc.nat(15), fc.nat(9))
  .map(([digits, length, places]) => (digits % 10 ** length) / 10 ** places);
const number = fc.oneof(
  decimal,
  fc.double(),
  fc.constantFrom(-0, 1e-6, 1e-7, 9.99e-7, 1e8, 99_999_999.9999999, 10_000, 0.1 + 0.2),
);
const extra = fc.oneof(
  fc.jsonValue(),
  fc.constantFrom(undefined, new Date(0), () => {}, { toJSON: () => undefined }),
);

test('a record has the bytes of JSON.stringify, whatever a program has added to it', () => {
  const record = fc.record({
    key: fc.string({ unit: 'binary' }),
    hull: fc.array(fc.tuple(number, number)),
    area: number,
    extra,
  });
  const property = fc.property(fc.array(record, { maxLength: 3 }), (records) => {
    const out = new TextBuffer();
    for (const own of records) writeJson({ ...own }, out);
    expect(Buffer.from(out.take()).toString()).toBe(records.map(toJson).join(''));
  });
  fc.assert(property, { numRuns: cases(375) });
});
