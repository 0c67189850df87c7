// Sums of one column of a flat array, whose error does not grow with the number of terms.

/** Neumaier's compensated sum of every `stride`-th value from `first` up to `end`. */
export function carefulSum(values: Float64Array, first: number, end: number, stride: number): number {
  let sum = 0;
  let lost = 0;
  for (let i = first; i < end; i += stride) {
    const next = sum + values[i];
    lost += roundingOfSum(sum, values[i], next);
    sum = next;
  }
  return sum + lost;
}

/** A few doubles that add up to exactly the sum of every `stride`-th value from `first` on: Shewchuk's expansion. */
export function exactSum(values: Float64Array, first: number, stride: number): number[] {
  const parts: number[] = [];
  for (let i = first; i < values.length; i += stride) {
    let carried = values[i];
    let kept = 0;
    for (const part of parts) {
      const sum = carried + part;
      const lost = roundingOfSum(carried, part, sum);
      if (lost !== 0) parts[kept++] = lost;
      carried = sum;
    }
    parts.length = kept;
    parts.push(carried);
  }
  return parts;
}

/** Exactly a + b − sum, by Knuth's two-sum. */
function roundingOfSum(a: number, b: number, sum: number): number {
  const ofB = sum - a;
  return a - (sum - ofB) + (b - ofB);
}
