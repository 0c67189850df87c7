// What the kernel leaves to the exact tier, and asks of its caller.

/** Replaces the points at `list` by their hull, and gives its number of corners, or 0 for the whole globe. */
export declare function exactHull(list: usize, count: i32): i32;

/** Writes the area and the perimeter of the hull in these rows to `size`. */
export declare function exactSize(rows: usize, corners: i32, size: usize): void;

/** Writes a number as JSON does, and gives the address after it. */
export declare function writeAnyNumber(value: f64, at: usize): usize;

/** Writes what a record says of a window, up to its count, and gives the address after that. */
export declare function writeSpan(window: f64, at: usize): usize;
