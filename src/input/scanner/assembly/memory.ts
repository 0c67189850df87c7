// The scanner's memory, in bytes. Every part is fixed, and pages that are never touched cost nothing.

/** Two 64-bit words, high then low, for each power of ten from 10^-MOST_POWER to 10^MOST_POWER. */
export const POWERS: usize = 16384;
export const MOST_POWER: i32 = 64;

/** For each length of a short decimal and each place of its mark, how it is read. See ./decimals. */
export const DECIMAL_FORMS: usize = POWERS + 4096;

/** What a scan tells besides its rows, as 32-bit counts. See ./fates. */
export const REPORT: usize = DECIMAL_FORMS + 8192;

/** The steps that read the wanted values, the nodes that lead to them, and the nodes' names. */
export const PROGRAM: usize = REPORT + 64;
export const PROGRAM_BYTES: usize = 32768;

/** For each column, the pattern of its times, if it has one. */
export const PATTERNS: usize = PROGRAM + PROGRAM_BYTES;
export const PATTERN_BYTES: usize = 256;
export const MOST_COLUMNS: i32 = 16;

/** The steps of the last JSON record that was studied. */
export const SHAPE: usize = PATTERNS + <usize>MOST_COLUMNS * PATTERN_BYTES;
export const SHAPE_BYTES: usize = 49152;

/** For each slab of the region, the least and the greatest y. */
export const REGION: usize = SHAPE + SHAPE_BYTES;
export const MOST_SLABS: i32 = 1024;

/** A block of text, with room to load 64 bytes from anywhere in it. */
export const INPUT: usize = REGION + <usize>MOST_SLABS * 16;
export const INPUT_BYTES: usize = 262144;

/** For each row and one more, the address of its record, and how many lines the scan had passed by then. */
export const PLACES: usize = INPUT + INPUT_BYTES + 128;
export const MOST_ROWS: i32 = 8192;

/** Columns of doubles. The first two are interleaved, as x and y. */
export const COLUMNS: usize = PLACES + <usize>MOST_ROWS * 8 + 64;

/** For each column, the double that stands for a value that is missing. */
export const GAPS: usize = COLUMNS + <usize>(MOST_COLUMNS * MOST_ROWS) * 8;

/** For each column, where its cell starts in each of a run of a table's rows. */
export const CELLS: usize = GAPS + <usize>MOST_COLUMNS * 8;
export const LONGEST_RUN: i32 = 256;

/** The key of each row, and that of each text plus 1, or 0 while it has none. */
export const ROW_KEYS: usize = CELLS + <usize>(MOST_COLUMNS * LONGEST_RUN) * 4;
export const TEXT_KEYS: usize = ROW_KEYS + <usize>MOST_ROWS * 4;
export const MOST_TEXTS: u32 = 131072;

/** Interned texts: a hash table of their numbers, and for each its end, its slot and its first 16 bytes. Then all their bytes. */
export const TEXT_SLOTS: usize = TEXT_KEYS + <usize>MOST_TEXTS * 4;
export const TEXT_ENDS: usize = TEXT_SLOTS + <usize>MOST_TEXTS * 8;
export const TEXT_PLACES: usize = TEXT_ENDS + <usize>MOST_TEXTS * 4 + 64;
export const TEXT_HEADS: usize = TEXT_PLACES + <usize>MOST_TEXTS * 4;
export const TEXTS: usize = TEXT_HEADS + <usize>MOST_TEXTS * 16;
export const TEXT_BYTES: usize = 4194304;
