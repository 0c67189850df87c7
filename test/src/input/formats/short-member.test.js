import { expect, test } from 'vitest';
import { gunzip } from '../../../../operators/node/sources/gunzip.ts';
import { membersOf } from '../../../../src/input/formats/zip/archive.ts';
import { zip } from '../../../support/formats.js';

const TEXT = 'x,y\n1,2\n'.repeat(100);

/** Gives the text of an archive's first member, and whether it was unpacked in one call. */
async function firstOf(archive) {
  let atOnce = false;
  const host = {
    async gunzip(...given) {
      const bytes = await gunzip(...given);
      atOnce = true;
      return bytes;
    },
  };
  const file = {
    size: archive.length,
    read: (start, length) => new Uint8Array(archive.subarray(start, start + length)),
  };
  let text = '';
  for await (const chunk of (await membersOf(file, host))[0].chunks()) text += Buffer.from(chunk);
  return { text, atOnce };
}

test('a short member is unpacked in one call, and a long one as a stream', async () => {
  expect(await firstOf(zip({ 'é.csv': TEXT }))).toEqual({ text: TEXT, atOnce: true });
  expect(await firstOf(zip({ 'a.csv': TEXT.repeat(400) }))).toEqual({ text: TEXT.repeat(400), atOnce: false });
});

test.each([
  ['flags', 6],
  ['method', 8],
  ['checksum', 14],
  ['size', 22],
  ['data', 40],
])('one with a wrong bit in its own %s is refused', async (_, offset) => {
  const archive = Buffer.from(zip({ 'a.csv': TEXT }));
  archive[offset] ^= 1;
  await expect(firstOf(archive)).rejects.toThrow(/its zip is damaged/);
});
