// The hybrid of run lengths and packed bits (Encodings.md of Parquet's specification), which holds a page's levels and
// dictionary indices. Most of a file's rows pass through here, and no length that the bytes state is trusted.

/** The first `count` values, each of `width` bits. */
export function readHybrid(bytes: Uint8Array, width: number, count: number): Int32Array {
  if (!(width <= 31)) throw new Error('a page has indices that are too wide');
  const values = new Int32Array(count);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = 0, filled = 0; filled < count && width > 0; ) {
    let header = 0;
    for (let scale = 1; scale === 1 || bytes[at - 1] >= 128; scale *= 128)
      header += (view.getUint8(at++) % 128) * scale;
    const isPacked = header % 2 === 1;
    const length = isPacked ? 4 * (header - 1) : header / 2;
    const end = Math.min(filled + length, count);
    const needed = Math.ceil((isPacked ? (end - filled) * width : width) / 8);
    if (!(at + needed <= bytes.length && length >= 0)) throw new Error('a page has too few values');
    if (isPacked) unpack(view, at, width, values, filled, end);
    else values.fill(bitsAt(view, at, 0, width), filled, end);
    at += needed;
    filled = end;
  }
  return values;
}

function unpack(view: DataView, start: number, width: number, values: Int32Array, from: number, to: number): void {
  const mask = 2 ** width - 1;
  const lastWord = width <= 25 ? view.byteLength - 4 : -1;
  for (let i = from, bit = 0; i < to; i++, bit += width) {
    const at = start + (bit >>> 3);
    values[i] = at <= lastWord ? (view.getInt32(at, true) >>> (bit & 7)) & mask : bitsAt(view, at, bit & 7, width);
  }
}

function bitsAt(view: DataView, at: number, shift: number, width: number): number {
  let value = 0;
  for (let i = Math.ceil((shift + width) / 8) - 1; i >= 0; i--) value = 256 * value + view.getUint8(at + i);
  return Math.floor(value / 2 ** shift) % 2 ** width;
}
