import { isUtf8 } from 'node:buffer';
import split2 from 'split2';
import type { Splitter } from '../../src/input/input.ts';
import { decodeText } from '../../src/input/text.ts';

/**
 * The general reader's lines, by split2. Its mapper runs within `write`, so each block is done when that returns.
 * Lines that are too long, which split2 would drop without a word, never get this far.
 */
export const splitLines: Splitter = (line) => {
  const splitter = split2((text: string) => void line(text)).on('error', () => {});
  return (block) => {
    splitter.write(isUtf8(block) ? block : decodeText(block));
    if (splitter.errored) throw splitter.errored;
  };
};
