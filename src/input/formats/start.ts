// What the first bytes of an input say, before they are taken as text.
import { asCharacters } from '../text.ts';
import type { Format } from './formats.ts';
import { FORMATS } from './formats.ts';

/** Every signature lies within so many bytes. */
export const START_BYTES = 512;

/** The format of an input that is read as a whole file, if it has one. */
export function wholeFormatOf(bytes: Uint8Array): Extract<Format, { kind: 'whole' }> | undefined {
  const start = asCharacters(bytes.subarray(0, 8));
  return Object.values(FORMATS)
    .filter((format) => format.kind === 'whole')
    .find((format) => format.start.test(start));
}

/** True once more bytes would not change what {@link wholeFormatOf}, `checkStart` and a decoder make of these. */
export function isWholeStart(bytes: Uint8Array): boolean {
  const start = asCharacters(bytes.subarray(0, START_BYTES));
  if (start.length === START_BYTES || wholeFormatOf(bytes)) return true;
  if (/^\s*<\?xml/.test(start)) return start.includes('>');
  const mayBeIgc = /^A[A-Za-z\d]{3}[^,;\t|\n]*\n/.test(start);
  return !mayBeIgc && (start.includes('\n') || start.includes('\r') || /^\s*[[{<].{11}/s.test(start));
}
