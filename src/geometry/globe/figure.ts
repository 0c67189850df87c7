import type { Figure } from '../intersection.ts';
import type { Coordinates, Point } from '../points.ts';
import { toRays, turn } from './rays.ts';
import { plus, toPosition, type Vector } from './vectors.ts';

export function globeFigure(positions: Coordinates): Figure {
  const rays = toRays(positions);
  const turnOf: Figure['turn'] = (a, b, c) => turn(rays, 3 * a, 3 * b, 3 * c);
  const rayOf = (point: number): Vector => [rays[3 * point], rays[3 * point + 1], rays[3 * point + 2]];
  const meridianOf = (a: number, b: number): number | undefined =>
    positions[2 * a] === positions[2 * b] ? positions[2 * a] : undefined;
  const followsEquator = (a: number, b: number): boolean => positions[2 * a + 1] === 0 && positions[2 * b + 1] === 0;

  const crossing = (a: number, b: number, p: number, q: number): Point => {
    const [ofP, ofQ] = [Math.abs(turnOf(a, b, p)), Math.abs(turnOf(a, b, q))];
    const [lon, lat] = toPosition(plus(rayOf(p), plus(rayOf(q), rayOf(p), -1), ofP / (ofP + ofQ)));
    // A point of a meridian or of the equator stays exactly on it.
    return [meridianOf(a, b) ?? meridianOf(p, q) ?? lon, followsEquator(a, b) || followsEquator(p, q) ? 0 : lat];
  };
  return { turn: turnOf, crossing };
}
