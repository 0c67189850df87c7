// How a table is written, and where its marks are among 64 bytes.
import { QUOTES } from './lanes';

@unmanaged
class Dialect {
  /** The delimiter, in every lane. A space stands for any run of them. */
  delimiters: v128;
  delimiter: u8;
  quoting: bool;
  /** A row must have one of two numbers of cells. */
  width: i32;
  otherWidth: i32;
  /** False if none of its rows can be taken as short. */
  mayBeShort: bool;
}

export const dialect: Dialect = changetype<Dialect>(memory.data(32, 16));

export function hasQuote(at: usize): bool {
  const quotes = v128.load(QUOTES);
  const low = v128.or(i8x16.eq(v128.load(at), quotes), i8x16.eq(v128.load(at, 16), quotes));
  return v128.any_true(v128.or(low, v128.or(i8x16.eq(v128.load(at, 32), quotes), i8x16.eq(v128.load(at, 48), quotes))));
}

export function bitsOf(at: usize, byte: v128): u64 {
  const low = i8x16.bitmask(i8x16.eq(v128.load(at), byte)) | (i8x16.bitmask(i8x16.eq(v128.load(at, 16), byte)) << 16);
  const high =
    i8x16.bitmask(i8x16.eq(v128.load(at, 32), byte)) | (i8x16.bitmask(i8x16.eq(v128.load(at, 48), byte)) << 16);
  return <u64>(<u32>low) | ((<u64>high) << 32);
}
