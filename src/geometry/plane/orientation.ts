// The two predicates that every hull rests on. Only the sign of a result has meaning, and it is always exact:
// plain floats answer when they are provably right, then floating-point expansions, then BigInt.
import { orient2d, orient3d } from 'robust-predicates';
import { signOf, toIntegers } from '../exact.ts';

/** Above (3 + 16ε)ε, Shewchuk's bound on the relative error of a 2×2 determinant of differences. */
export const ROUNDING = 4e-16;

/** Above all that two products can lose by underflow. */
export const UNDERFLOW = 1e-300;

/** Positive if a, b, c turn counter-clockwise (with y up), negative if clockwise, and 0 if they are collinear. */
export function orient(ax: number, ay: number, bx: number, by: number, cx: number, cy: number): number {
  const left = (bx - ax) * (cy - ay);
  const right = (by - ay) * (cx - ax);
  const turn = left - right;
  if (Math.abs(turn) > ROUNDING * (Math.abs(left) + Math.abs(right)) + UNDERFLOW) return turn;
  return +exactCross(ax, ay, bx, by, ax, ay, cx, cy);
}

/** The four-point comparison (b − a) × (d − c): positive if d lies farther to the left of the line a→b than c does. */
export function cross(
  ax: number,
  ay: number,
  bx: number,
  by: number,
  cx: number,
  cy: number,
  dx: number,
  dy: number,
): number {
  const left = (bx - ax) * (dy - cy);
  const right = (by - ay) * (dx - cx);
  const turn = left - right;
  if (Math.abs(turn) > ROUNDING * (Math.abs(left) + Math.abs(right)) + UNDERFLOW) return turn;
  return +exactCross(ax, ay, bx, by, cx, cy, dx, dy);
}

function exactCross(
  ax: number,
  ay: number,
  bx: number,
  by: number,
  cx: number,
  cy: number,
  dx: number,
  dy: number,
): number {
  // Repeated points and lines along an axis are most of what comes here.
  if ((ax === bx || cy === dy) && (ay === by || cx === dx)) return 0;
  if (ax === cx && ay === cy && bx === dx && by === dy) return 0;
  if (ax === dx && ay === dy && bx === cx && by === cy) return 0;

  if (moderate(ax, ay) && moderate(bx, by) && moderate(cx, cy) && moderate(dx, dy)) {
    if (ax === cx && ay === cy) return Math.sign(orient2d(ax, ay, dx, dy, bx, by));
    // With c and d lifted to height 1, the volume of the tetrahedron is the cross product that we want.
    return Math.sign(orient3d(ax, ay, 0, bx, by, 0, cx, cy, 1, dx, dy, 1));
  }
  const [x0, y0, x1, y1, x2, y2, x3, y3] = toIntegers([ax, ay, bx, by, cx, cy, dx, dy]).integers;
  return signOf((x1 - x0) * (y3 - y2) - (y1 - y0) * (x3 - x2));
}

/** Expansions are exact only while no product of two last places underflows, and no product overflows when split. */
function moderate(x: number, y: number): boolean {
  const across = Math.abs(x);
  const up = Math.abs(y);
  return (across > 1e-120 || x === 0) && (up > 1e-120 || y === 0) && across + up < 1e140;
}
