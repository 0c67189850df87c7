import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cases } from '../../support/cases.js';
import { FIXES, FORMS, someFixes } from '../../support/formats.js';
import { cutSizes } from '../../support/points.js';
import { read } from '../../support/reading.js';

const MARKS = [...'{}[]",:;<>&/\\$!*°\n\r\t\x1e\0-9eé', '', 'null', '<!--', ']]>', '1e999', '\ufeff'];

describe.each(Object.entries(FORMS))('%s', (_, [write, more]) => {
  const options = { key: 'id', time: true, ...more };

  test('gives the same points as a file and as a slow live feed', async () => {
    const property = fc.asyncProperty(someFixes(), cutSizes(), fc.boolean(), async (fixes, sizes, live) => {
      expect(await read(write(fixes), { ...options, sizes, live })).toMatchObject({
        geo: true,
        points: fixes.map(({ lon, lat }) => [lon, lat]),
        times: fixes.map(({ time }) => time),
        keys: options.key && fixes.map(({ id }) => id),
      });
    });
    await fc.assert(property, { numRuns: cases(2) });
  });

  test('ends with points or a clear error when it is damaged', async () => {
    const whole = Buffer.from(write([...FIXES, ...FIXES]));
    const added = fc.oneof(fc.constantFrom(...MARKS), fc.uint8Array({ maxLength: 4 }));
    const edit = fc.tuple(fc.nat(whole.length), fc.option(fc.nat(12)), added);
    // With no length, the bytes are overwritten, which keeps the offsets of a binary format.
    const apply = (bytes, [at, gone, put]) =>
      Buffer.concat([bytes.subarray(0, at), Buffer.from(put), bytes.subarray(at + (gone ?? Buffer.from(put).length))]);
    const property = fc.asyncProperty(
      fc.array(edit, { minLength: 1, maxLength: 4 }),
      cutSizes(),
      async (edits, sizes) => {
        const result = await read(edits.reduce(apply, whole), { ...options, sizes }).catch((error) => error);
        if (result instanceof Error) expect(['DataError', 'UsageError'], result.stack).toContain(result.name);
        else expect([...result.points.flat(), ...(result.times ?? [])].every(Number.isFinite)).toBe(true);
      },
    );
    await fc.assert(property);
  });
});
