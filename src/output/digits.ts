// Numbers as text, without making a string. That is most of the time that writing a hull would take.

/** Nearly all positions have at most seven decimals. */
const SCALE = 1e7;

const MINUS = 45;
const POINT = 46;
const ZERO = 48;

/** The most bytes that {@link writeShortDecimal} touches. */
export const LONGEST_DECIMAL = 20;

/** The four digits of each number below 10,000, the first in the lowest byte. It is filled as it is needed. */
const QUARTETS: Int32Array = new Int32Array(10_000);

function quartet(number: number): number {
  return QUARTETS[number] || learnQuartet(number);
}

function learnQuartet(number: number): number {
  const digits = String(number).padStart(4, '0');
  for (let i = 0; i < 4; i++) QUARTETS[number] |= digits.charCodeAt(i) << (8 * i);
  return QUARTETS[number];
}

/** Writes a number as `String` would, if it is below 10⁸ and has at most seven decimals. Gives the place after it, or −1. */
export function writeShortDecimal(value: number, bytes: DataView, start: number): number {
  const size = Math.abs(value);
  const scaled = Math.floor(size * SCALE + 0.5);
  // No two decimals of up to 15 digits are the same double, so one that reads back as the value is its shortest text.
  if (!(size < 1e8 && scaled / SCALE === size && (scaled >= 10 || scaled === 0))) return -1;
  let at = start;
  if (value < 0) bytes.setUint8(at++, MINUS);

  const whole = size | 0;
  const high = (whole / 10_000) | 0;
  const first = high > 0 ? high : whole;
  const zeros = +(first < 10) + +(first < 100) + +(first < 1000);
  bytes.setInt32(at, quartet(first) >> (8 * zeros), true);
  at += 4 - zeros;
  if (high > 0) {
    bytes.setInt32(at, quartet(whole - 10_000 * high), true);
    at += 4;
  }

  const fraction = (scaled - whole * SCALE) | 0;
  if (fraction === 0) return at;
  const thousandths = (fraction / 10_000) | 0;
  // The point takes the place of the leading zero.
  bytes.setInt32(at, quartet(thousandths) - ZERO + POINT, true);
  bytes.setInt32(at + 4, quartet(fraction - 10_000 * thousandths), true);
  at += 8;
  while (bytes.getUint8(at - 1) === ZERO) at--;
  return at;
}
