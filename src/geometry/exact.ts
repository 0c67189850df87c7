// Doubles as integers. Every double is a whole multiple of 2⁻¹⁰⁷⁴, so sums and products of them are exact in BigInt.

const bits: DataView = new DataView(new ArrayBuffer(8));

/** The exponent of the last place of `value`. */
function lastPlace(value: number): number {
  bits.setFloat64(0, value);
  return Math.max((bits.getUint16(0) >> 4) & 0x7ff, 1) - 1075;
}

/** Finite `values` as `integers[i] · 2 ** exponent`. */
export function toIntegers(values: ArrayLike<number>): { integers: bigint[]; exponent: number } {
  const all = Array.from(values);
  const exponent = all.reduce((least, value) => (value === 0 ? least : Math.min(least, lastPlace(value))), 0);
  const integers = all.map((value) => {
    const place = lastPlace(value);
    return BigInt(value / 2 ** place) << BigInt(place - exponent);
  });
  return { integers, exponent };
}

/** `integer · 2 ** exponent` as a double, within one last place. */
export function toDouble(integer: bigint, exponent: number): number {
  const excess = Math.max(integer.toString(16).length * 4 - 80, 0);
  const half = (exponent + excess) >> 1;
  return Number(integer >> BigInt(excess)) * 2 ** half * 2 ** (exponent + excess - half);
}

export function signOf(integer: bigint): number {
  return integer > 0n ? 1 : integer < 0n ? -1 : 0;
}

/** The double nearest to a fraction whose denominator is positive. */
export function quotient(numerator: bigint, denominator: bigint): number {
  const size = numerator < 0n ? -numerator : numerator;
  const shift = 66 + denominator.toString(2).length - size.toString(2).length;
  const [above, below] = shift > 0 ? [size << BigInt(shift), denominator] : [size, denominator << BigInt(-shift)];
  // A last bit stands for any remainder, so that what is just past a tie does not round as one.
  return signOf(numerator) * toDouble((above / below) | (above % below > 0n ? 1n : 0n), -shift);
}
