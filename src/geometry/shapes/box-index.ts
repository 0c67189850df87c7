import type { Bounds } from '../plane/measures.ts';

/** A line that parts the plane, or a leaf, which has no `below`. */
interface Node<Item> {
  readonly upright: boolean;
  readonly at: number;
  readonly below: Node<Item> | undefined;
  readonly above: Node<Item> | undefined;
  readonly items: readonly Item[];
}

/** A box that a line cuts is listed on both sides. Cutting stops before that makes so many entries of each. */
const MOST_COPIES = 32;

/** Finds the boxes near a point by one walk down a k-d tree. It makes no garbage, unlike the search of an R-tree. */
export class BoxIndex<Item extends { readonly box: Bounds }> {
  private readonly root: Node<Item>;

  constructor(items: readonly Item[]) {
    this.root = build(items, MOST_COPIES * items.length);
  }

  /** All items whose boxes hold the point, among a few others, in the order in which they were given. */
  near(x: number, y: number): readonly Item[] {
    let node = this.root;
    while (node.below && node.above) node = (node.upright ? x : y) < node.at ? node.below : node.above;
    return node.items;
  }
}

function build<Item extends { readonly box: Bounds }>(items: readonly Item[], room: number): Node<Item> {
  const leaf = { upright: true, at: 0, below: undefined, above: undefined, items };
  if (items.length <= 2) return leaf;
  const [across, up] = [cut(items, 0), cut(items, 1)];
  const best = across.total <= up.total ? across : up;
  const { at, below, above, total } = best;
  if (total > room || Math.max(below.length, above.length) === items.length) return leaf;
  const half = (part: Item[]): Node<Item> => build(part, (room * part.length) / total);
  return { upright: best === across, at, below: half(below), above: half(above), items: [] };
}

function cut<Item extends { readonly box: Bounds }>(
  items: readonly Item[],
  axis: number,
): { at: number; below: Item[]; above: Item[]; total: number } {
  const sides = Float64Array.from(items.flatMap(({ box }) => [box[axis], box[axis + 2]])).sort();
  const at = (sides[items.length - 1] + sides[items.length]) / 2;
  const below = items.filter(({ box }) => box[axis] < at);
  const above = items.filter(({ box }) => box[axis + 2] >= at);
  const parts = Math.max(below.length, above.length) < items.length;
  return { at, below, above, total: parts ? below.length + above.length : Number.POSITIVE_INFINITY };
}
