// Points of many keys and windows, as rows. The rows of one key and window are a *group*.
//
// Rows are put in order, and each group is then replaced by the corners of its hull. Those are rows too, so the same two steps
// also merge what several passes or threads have made. They cost the same in whatever order the points came.

export const ROW_BYTES: usize = 32;

@unmanaged
export class Row {
  /** An x of NaN stands for the whole globe. */
  x: f64;
  y: f64;
  window: f64;
  /** The key's slot in 24 bits, and above those how many points the row stands for. A hull's first corner stands for all. */
  keyAndCount: u64;
}

export const KEY_BITS: u64 = 24;
export const KEY_MASK: u64 = (1 << KEY_BITS) - 1;

export function rowAt(address: usize): Row {
  return changetype<Row>(address);
}

export function keyOf(row: usize): u32 {
  return <u32>(rowAt(row).keyAndCount & KEY_MASK);
}

export function countOf(row: usize): u64 {
  return rowAt(row).keyAndCount >> KEY_BITS;
}

let latestWindow: f64 = f64.NEGATIVE_INFINITY;

/**
 * Makes a row of each point, and gives their number. Its window is the whole part of its time over `step`. With `stopsAtNew`,
 * it stops before a window that is later than all so far.
 */
export function addPoints(
  target: usize,
  points: usize,
  times: usize,
  keys: usize,
  count: usize,
  step: f64,
  stopsAtNew: bool,
): usize {
  // Adding 0 turns −0 into 0, so that equal values have equal bits.
  let i: usize = 0;
  for (let row = target; i < count; i++, row += ROW_BYTES) {
    const window = floor(load<f64>(times + (i << 3)) / step);
    if (window > latestWindow) {
      if (stopsAtNew) break;
      latestWindow = window;
    }
    v128.store(row, f64x2.add(v128.load(points + (i << 4)), f64x2.splat(0)));
    rowAt(row).window = f64x2.extract_lane(f64x2.add(f64x2.splat(window), f64x2.splat(0)), 0);
    rowAt(row).keyAndCount = <u64>load<u32>(keys + (i << 2)) | (1 << KEY_BITS);
  }
  return i;
}
