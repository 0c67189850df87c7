import type { Coordinates } from '../../geometry/points.ts';
import { joined } from '../../geometry/points.ts';
import { PointLists } from '../../hull/point-lists.ts';

/** A list's points are set aside as a block once there are so many. */
const BLOCK = 512;

/** Lists of points that only grow. A long one is kept in blocks, so that growing neither copies it nor leaves gaps. */
export class LongLists {
  private readonly blocks = new Map<number, Coordinates[]>();
  /** What each list has beyond its blocks. */
  private readonly ends = new PointLists();

  /** Adds the points from offset `start` up to `end`. */
  append(list: number, points: Coordinates, start: number, end: number): void {
    this.ends.append(list, points, start, end);
    if (this.ends.sizeOf(list) < BLOCK) return;
    const block = this.ends.view(list).slice();
    if (!this.blocks.get(list)?.push(block)) this.blocks.set(list, [block]);
    this.ends.clear(list);
  }

  /** The result stays right until the list changes. */
  read(list: number): Coordinates {
    const blocks = this.blocks.get(list);
    return blocks ? joined([...blocks, this.ends.view(list)]) : this.ends.view(list);
  }

  remove(list: number): void {
    this.blocks.delete(list);
    this.ends.clear(list);
    this.ends.shrink(list);
  }
}
