import { type Coordinates, EMPTY } from '../geometry/points.ts';

/** A growing run of points. It takes no memory until the first arrives. */
export class PointBuffer {
  private points: Coordinates = EMPTY;
  private end = 0;

  get size(): number {
    return this.end >> 1;
  }

  push(x: number, y: number): void {
    if (this.end === this.points.length) this.grow(this.end + 2);
    // Adding 0 turns −0 into 0, so that equal points have equal bits whichever came first.
    this.points[this.end++] = x + 0;
    this.points[this.end++] = y + 0;
  }

  /** The points so far, valid until the next change. */
  view(): Coordinates {
    return this.points.subarray(0, this.end);
  }

  copy(): Coordinates {
    return this.points.slice(0, this.end);
  }

  clear(): void {
    this.end = 0;
  }

  private grow(least: number): void {
    const larger = new Float64Array(Math.max(least, 8, this.end * (this.end < 64 ? 8 : 2)));
    larger.set(this.points);
    this.points = larger;
  }
}
