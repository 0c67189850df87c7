/** Cuts a range of x into equal slabs, and holds for each a range of y that lies wholly inside some hull. */
export class SlabTable {
  /** For each slab the lower and the upper end of its range. Each starts unbounded and is narrowed by the edges. */
  readonly ranges: Float64Array;
  readonly origin: number;
  readonly scale: number;
  /** What to add to an x before the origin: 360 for longitudes, and 0 in the plane. */
  private readonly period: number;
  readonly slabs: number;

  private constructor(origin: number, width: number, slabs: number, period: number) {
    this.origin = origin;
    this.scale = slabs / width;
    this.slabs = slabs;
    this.period = period;
    this.ranges = new Float64Array(2 * slabs);
    for (let i = 0; i < 2 * slabs; i++) this.ranges[i] = i % 2 ? Number.POSITIVE_INFINITY : Number.NEGATIVE_INFINITY;
    // The outermost slabs reach past the hull.
    this.ranges[0] = this.ranges[2 * slabs - 2] = Number.POSITIVE_INFINITY;
  }

  /** Gives no table if a slab would be so narrow that rounding could move a point by more than its overhang. */
  static over(origin: number, width: number, slabs: number, period = 0): SlabTable | undefined {
    const wideEnough = width / slabs > (Math.abs(origin) + width + period) * 1e-12 + 1e-280;
    return wideEnough ? new SlabTable(origin, width, slabs, period) : undefined;
  }

  /**
   * Narrows the slabs under or over one edge of the hull, which runs from x = `from` up to x = `to`.
   * `bound(a, b)` must give a y on the inner side of the edge for every x from a to b.
   */
  narrow(from: number, to: number, side: 'lower' | 'upper', bound: (a: number, b: number) => number): void {
    const { origin, scale, ranges } = this;
    const first = Math.max(Math.floor((from - origin) * scale - OVERHANG), 0);
    const last = Math.min(Math.floor((to - origin) * scale + OVERHANG), this.slabs - 1);
    for (let slab = first; slab <= last; slab++) {
      const a = Math.min(Math.max(origin + (slab - OVERHANG) / scale, from), to);
      const b = Math.max(Math.min(origin + (slab + 1 + OVERHANG) / scale, to), from);
      if (side === 'lower') ranges[2 * slab] = Math.max(ranges[2 * slab], bound(a, b));
      else ranges[2 * slab + 1] = Math.min(ranges[2 * slab + 1], bound(a, b));
    }
  }

  /** True only for a point strictly inside the hull. NaN and infinities are never inside. */
  holds(x: number, y: number): boolean {
    const offset = x - this.origin;
    const slab = (offset < 0 ? offset + this.period : offset) * this.scale;
    if (!(slab >= 0 && slab < this.slabs)) return false;
    const at = (slab | 0) << 1;
    return y > this.ranges[at] && y < this.ranges[at + 1];
  }

  /** The offset of the first point from `start` that the table does not hold, or `end`. This is the hottest loop. */
  skipInside(points: Float64Array, start: number, end: number): number {
    // The operators tell the compiler each type once, which it would otherwise check for each point.
    const origin = +this.origin;
    const scale = +this.scale;
    const slabs = +this.slabs;
    const { ranges } = this;
    let i = start | 0;
    // Two points at a time share the loop's own checks. This is `holds`, less the period.
    for (const stop = (end - 2) | 0; i < stop; i = (i + 4) | 0) {
      const first = (points[i] - origin) * scale;
      const second = (points[(i + 2) | 0] - origin) * scale;
      if (!(first >= 0 && first < slabs && second >= 0 && second < slabs)) break;
      const a = (first | 0) << 1;
      const b = (second | 0) << 1;
      const ay = points[(i + 1) | 0];
      const by = points[(i + 3) | 0];
      if (!(ay > ranges[a] && ay < ranges[a | 1] && by > ranges[b] && by < ranges[b | 1])) break;
    }
    while (i < end && this.holds(points[i], points[i + 1])) i += 2;
    return i;
  }
}

/** Each slab is taken to reach this share of its width into its neighbours, which covers the rounding of its index. */
const OVERHANG = 1 / 64;
