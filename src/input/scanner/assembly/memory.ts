// The scanner's memory, in bytes. Every part is fixed, and pages that are never touched cost nothing.

/** Two 64-bit words, high then low, for each power of ten from 10^-MOST_POWER to 10^MOST_POWER. */
export const POWERS: usize = 4096;
export const MOST_POWER: i32 = 64;

/** Programs, one for each shape of line. */
export const SHAPES: usize = 8192;
export const MOST_SHAPES: i32 = 16;
export const SHAPE_BYTES: usize = 32768;

/** A block of whole lines, with room to load 16 bytes from anywhere in it. */
export const INPUT: usize = SHAPES + <usize>MOST_SHAPES * SHAPE_BYTES;
export const INPUT_BYTES: usize = 262144;

/** For each row, the address of its line. One more holds the end of the last. */
export const STARTS: usize = INPUT + INPUT_BYTES + 64;
export const MOST_ROWS: i32 = 4096;

/** Columns of doubles. The first two are interleaved, as x and y. */
export const COLUMNS: usize = STARTS + <usize>MOST_ROWS * 4 + 64;
export const MOST_COLUMNS: i32 = 16;

/** Interned texts: a hash table of their numbers, then where each one ends, then their bytes. */
export const TEXT_SLOTS: usize = COLUMNS + <usize>(MOST_COLUMNS * MOST_ROWS) * 8;
export const MOST_TEXTS: u32 = 131072;
export const TEXT_ENDS: usize = TEXT_SLOTS + <usize>MOST_TEXTS * 8;
export const TEXTS: usize = TEXT_ENDS + <usize>MOST_TEXTS * 4 + 64;
export const TEXT_BYTES: usize = 4194304;
