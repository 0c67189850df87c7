import { createRandom, type Random, randomIndex } from '../base/random.ts';
import type { Point } from '../geometry/points.ts';
import type { PointBatch } from './batch.ts';
import type { Key } from './key.ts';
import { keyId } from './key.ts';

/** An even sample of a stream's points, by Li's Algorithm L, which jumps over those that it does not keep. */
export class Reservoir {
  readonly points: { point: Point; key: Key | undefined }[] = [];
  private readonly size: number;
  private readonly random: Random = createRandom(0);
  private weight = 1;
  /** How many points come before the next that is kept. */
  private gap = 0;

  constructor(size: number) {
    this.size = size;
  }

  add({ coordinates, keys, keyNames }: PointBatch): void {
    const { points, size, random } = this;
    const count = coordinates.length >> 1;
    let at = this.gap;
    for (; at < count; at++) {
      const slot = points.length < size ? points.length : randomIndex(random, size);
      points[slot] = { point: [coordinates[2 * at], coordinates[2 * at + 1]], key: keys && keyNames?.[keys[at]] };
      if (points.length < size) continue;
      this.weight *= (1 - random()) ** (1 / size);
      at += Math.floor(Math.log(1 - random()) / Math.log(1 - this.weight));
    }
    this.gap = at - count;
  }

  /** The points by the ids of their keys. */
  byKey(): Map<string, Point[]> {
    const groups = new Map<string, Point[]>();
    for (const { point, key } of this.points) {
      const id = keyId(key);
      if (!groups.get(id)?.push(point)) groups.set(id, [point]);
    }
    return groups;
  }
}
