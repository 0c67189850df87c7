import { quotient, toIntegers } from '../exact.ts';
import type { Figure } from '../intersection.ts';
import { type Coordinates, gather, type Point } from '../points.ts';
import { orient } from './orientation.ts';

export function planeFigure(points: Coordinates): Figure {
  return {
    turn: (a, b, c) =>
      orient(points[2 * a], points[2 * a + 1], points[2 * b], points[2 * b + 1], points[2 * c], points[2 * c + 1]),
    crossing: (...ends) =>
      nearestToCrossing(
        gather(
          points,
          ends.map((end) => 2 * end),
        ),
      ),
  };
}

/** The crossing is worked out as a fraction, and rounded once. So it does not depend on which edge is which. */
function nearestToCrossing(ends: Coordinates): Point {
  const { integers, exponent } = toIntegers(ends);
  const [ax, ay, bx, by, px, py, qx, qy] = integers;
  const heightOf = (x: bigint, y: bigint): bigint => {
    const height = (bx - ax) * (y - ay) - (by - ay) * (x - ax);
    return height < 0n ? -height : height;
  };
  const [ofP, ofQ] = [heightOf(px, py), heightOf(qx, qy)];
  const denominator = (ofP + ofQ) << BigInt(-exponent);
  return [quotient(px * ofQ + qx * ofP, denominator), quotient(py * ofQ + qy * ofP, denominator)];
}
