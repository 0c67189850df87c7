// The record that is being read. In a table, it stands for a run of rows.

@unmanaged
class Current {
  row: usize;
  /** A bit for each column. */
  columns: u32;
  /** Bits of the columns that have got a value, and of those whose field is there and is blank. */
  filled: u32;
  blank: u32;
  /** How many lines have ended since the scan began, and how many had when this record did. */
  lines: i32;
  firstLine: i32;
  /** True while x and y are read only roughly, in the hope that the point is in the region. */
  rough: bool;
}

export const current: Current = changetype<Current>(memory.data(64, 16));
