import fc from 'fast-check';
import seedrandom from 'seedrandom';

const KINDS = {
  grid: (random) => [Math.floor(random() * 7), Math.floor(random() * 7)],
  repeated: (random) => [Math.floor(random() * 2) / 3, Math.floor(random() * 2) / 7],
  vertical: (random) => [3, Math.floor(random() * 50)],
  diagonal: (random) => Array(2).fill(Math.floor(random() * 50)),
  nearlyCollinear: (random) => [random()].map((t) => [t, 0.3 + 0.1 * t])[0],
  lastPlaces: (random) => [0, 0].map(() => 0.5 + Math.floor(random() * 12) * 2 ** -53),
  circle: (random) => [2 * Math.PI * random()].map((angle) => [Math.cos(angle), Math.sin(angle)])[0],
  parabola: (random) => [Math.floor(random() * 200) - 100].map((x) => [x, x * x])[0],
  box: (random) => [random() - 0.5, random() - 0.5],
  disc: (random) =>
    KINDS.circle(random).map(
      (
        (radius) => (value) =>
          value * radius
      )(Math.sqrt(random())),
    ),
  anySize: (random) => [0, 0].map(() => (random() - 0.5) * 10 ** Math.floor(random() * 460 - 320)),
};

export function makePoints(kind, count, seed = 1) {
  const random = seedrandom(`${kind} ${seed}`);
  return Array.from({ length: count }, () => KINDS[kind](random));
}

/** Sets of points that are hard for a hull, at every size that is in range and far from the origin. */
export const hardPoints = (most = 300) =>
  fc
    .record({
      kind: fc.constantFrom(...Object.keys(KINDS)),
      count: fc.oneof(fc.nat(8), fc.nat(most), fc.constant(most)),
      seed: fc.integer(),
      scale: fc.constantFrom(1, 1, -1, 0.1, 2 ** -1070, 1e-200, 1e-155, 1e145),
      shift: fc.constantFrom(0, 0, 0, 5551832.619),
    })
    .map(({ kind, count, seed, scale, shift }) =>
      makePoints(kind, count, seed).map((point) => point.map((v) => (kind === 'anySize' ? v : v * scale + shift))),
    );

export function shuffled(items, seed) {
  const random = seedrandom(String(seed));
  return items
    .map((item) => [random(), item])
    .sort((a, b) => a[0] - b[0])
    .map(([, item]) => item);
}

/** Cuts an array, or bytes, into pieces whose sizes go round `sizes`. */
export function cut(items, sizes) {
  const pieces = [];
  for (let at = 0; at < items.length; ) {
    const size = sizes[pieces.length % sizes.length];
    pieces.push(items.slice(at, at + size));
    at += size;
  }
  return pieces;
}

export const cutSizes = (most = 200) => fc.array(fc.integer({ min: 1, max: most }), { minLength: 1, maxLength: 6 });

/** Points written as in WKT: `pts('0 0, 4 0')`. */
export const pts = (text) => (text === '' ? [] : text.split(',').map((point) => point.trim().split(' ').map(Number)));

export const RECTANGLE = pts('0 0, 4 0, 4 3, 0 3');
