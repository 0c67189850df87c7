// What the scanner is told to look for. ../program.ts writes it.

export const NOTHING: u8 = 0;
export const END: u8 = 1;
export const NUMBER: u8 = 2;
export const SKIP: u8 = 3;
export const TEXT: u8 = 4;
export const TIME: u8 = 5;
export const PATTERN: u8 = 6;

/** Reads one value. In a shape, it first matches up to 16 bytes of constant text, which are its own first bytes. */
@unmanaged
export class Step {
  text: v128;
  length: u8;
  action: u8;
  /** True if the next step reads the same value. */
  again: bool;
  column: u8;
  /** A bit for each byte of the text. */
  lanes: i32;
  /** The address of the column's first row, and log₂ of the bytes from one row to the next. */
  address: usize;
  stride: u8;
  /** In a table: the index of its cell, and the address of the list of where that starts in each row of a run. */
  cell: u16;
  starts: usize;
  /** The address of its pattern, if it has one. */
  pattern: usize;
}

export const STEP_BYTES: usize = 48;

export function stepAfter(step: Step): Step {
  return changetype<Step>(changetype<usize>(step) + STEP_BYTES);
}

export function hasText(step: Step, at: usize): bool {
  return (~i8x16.bitmask(i8x16.eq(v128.load(at), step.text)) & step.lanes) === 0;
}

/** A record that has this member is left to the general reader. */
export const FORBIDDEN: u8 = 1;
/** The same, if its value may be "FeatureCollection". */
export const TYPE: u8 = 2;
/** It must be an array, and hold no container. */
export const FLAT: u8 = 4;
/** It has a child that is no index, so it must be no array. */
export const NAMED: u8 = 8;
/** Its text is x, y and perhaps a height, with commas between them. */
export const TUPLE: u8 = 16;

/** A member of a JSON record, or an element or attribute of an XML one. A reference is 0 for none. */
@unmanaged
export class Node {
  name: usize;
  length: usize;
  /** Its name as a number, or −1. */
  index: i32;
  firstChild: usize;
  sibling: usize;
  /** The first of the steps that read its value. */
  steps: usize;
  /** A bit for the length of each child's name, modulo 32. */
  lengths: u32;
  /** Below 64. */
  number: u8;
  flags: u8;
}

export const NODE_BYTES: usize = 32;

export function childNamed(parent: Node, start: usize, length: usize): usize {
  if (((parent.lengths >>> <u32>length) & 1) === 0) return 0;
  let address = parent.firstChild;
  for (; address !== 0; address = changetype<Node>(address).sibling) {
    const child = changetype<Node>(address);
    const name = child.name;
    if (child.length === length && inline.always(sameBytes(name, start, length))) break;
  }
  return address;
}

export function sameBytes(a: usize, b: usize, length: usize): bool {
  const same = <usize>ctz(~i8x16.bitmask(i8x16.eq(v128.load(a), v128.load(b))));
  return same >= length || (same === 16 && memory.compare(a, b, length) === 0);
}
