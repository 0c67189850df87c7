// The algorithm of W. F. Eddy (1977) and A. Bykat (1978), as M. H. Overmars and J. van Leeuwen give it in "Further
// comments on Bykat's convex hull algorithm". It is linear on average on a uniform convex region, and O(nh) at worst.
import { type Coordinates, type Hull, precedence } from '../geometry/points.ts';
import { pruneBelow, supportingPoint } from './bhattacharya-sen.ts';
import { hullByChains, keep, type Piece, takeOut } from './chains.ts';

export function quickhull(points: Coordinates): Hull {
  return hullByChains(points, (piece) => {
    const { left, right } = piece;
    const base = Float64Array.of(points[left], points[left + 1], points[right], points[right + 1]);
    return divideAt(piece, supportingPoint(piece, base));
  });
}

/** Puts each point on its side of a vertex, and drops those in the triangle of the vertex and the piece's ends. */
export function divideAt(piece: Piece, at: number): number {
  const vertex = takeOut(piece, at);
  const { points } = piece;
  piece.split = piece.start;
  for (let i = piece.start; i < piece.end; i += 2) {
    const isLeft = precedence(points[i], points[i + 1], points[vertex], points[vertex + 1]);
    piece.split = keep(points, piece.split, i, points[i], points[i + 1], isLeft);
  }
  pruneBelow(piece, vertex);
  return vertex;
}
