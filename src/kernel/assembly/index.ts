// The fast tier for many small hulls. It answers only where it is provably right, and leaves the rest to ./host.

export { prepareDigits, writeNumber } from './digits';
export { findHull, takeSurvivors, useSurface } from './hull';
export { areReduced, orderRows } from './order';
export { endOfPrinted, printRows, useWkt } from './print';
export { countSifted, siftRows, useQuadrants } from './quadrants';
export { reduceRows } from './reduce';
export { addPoints } from './rows';

/** All memory from here on is the caller's to lay out. */
export function firstFree(): usize {
  return heap.alloc(0);
}
