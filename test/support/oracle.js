// Exact answers by the plainest means, sharing no code with the product.

/** A double times 2¹⁰⁷⁴. */
export function exact(value) {
  const bits = new BigUint64Array(Float64Array.of(value).buffer)[0];
  const exponent = (bits >> 52n) & 0x7ffn;
  const fraction = bits & (2n ** 52n - 1n);
  const size = exponent === 0n ? fraction : (fraction + 2n ** 52n) << (exponent - 1n);
  return bits >> 63n ? -size : size;
}

export const sign = (value) => (value > 0 ? 1 : value < 0 ? -1 : 0);

const product = (a, b, c, d) => (b[0] - a[0]) * (d[1] - c[1]) - (b[1] - a[1]) * (d[0] - c[0]);

/** The sign of (b − a) × (d − c). */
export const crossSign = (...points) => sign(product(...points.map((point) => point.map(exact))));

export function oracleHull(points) {
  const distinct = [...new Map(points.map(([x, y]) => [`${x},${y}`, [x + 0, y + 0]])).values()];
  distinct.sort((a, b) => sign(a[0] - b[0]) || sign(a[1] - b[1]));
  if (distinct.length < 3) return distinct;
  const half = (sorted) => {
    const chain = [];
    for (const point of sorted) {
      const at = point.map(exact);
      while (chain.length > 1 && product(chain.at(-2).at, chain.at(-1).at, chain.at(-2).at, at) <= 0n) chain.pop();
      chain.push({ point, at });
    }
    return chain.slice(0, -1).map(({ point }) => point);
  };
  return [...half(distinct), ...half(distinct.toReversed())];
}
