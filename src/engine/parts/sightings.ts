import { FloatColumn } from '../../base/slots.ts';
import type { PointBatch } from '../../model/batch.ts';
import type { SavedKey, Sighting } from '../../model/saved.ts';
import type { Part, Scope } from '../part.ts';
import { isBelievable } from './judging/watch.ts';

/** Where each key was last seen, for a page. A stale point does not move it. */
export class Sightings implements Part {
  private readonly scope: Scope;
  private readonly xs = new FloatColumn();
  private readonly ys = new FloatColumn();
  private readonly times = new FloatColumn(Number.NaN);
  private readonly newest = new FloatColumn(Number.NEGATIVE_INFINITY);
  private readonly changed = new Set<number>();

  constructor(scope: Scope) {
    this.scope = scope;
  }

  see({ coordinates, times, stamped }: PointBatch, owners: Uint32Array, start: number, end: number): void {
    const { now } = this.scope;
    for (let i = start; i < end; i++) {
      const key = owners[i];
      const time = times && !stamped ? times[i] : Number.NaN;
      if (isBelievable(time, now)) {
        if (time < this.newest.get(key)) continue;
        this.newest.set(key, time);
      }
      this.move(key, coordinates[2 * i], coordinates[2 * i + 1], time || now);
    }
  }

  of(key: number): Sighting | undefined {
    const seen = this.times.get(key);
    return Number.isNaN(seen) ? undefined : { point: [this.xs.get(key), this.ys.get(key)], seen };
  }

  /** Something else that a page shows of the key has changed. */
  touch(key: number): void {
    this.changed.add(key);
  }

  /** The keys that may have changed since the last call. */
  takeChanged(): number[] {
    const keys = [...this.changed];
    this.changed.clear();
    return keys;
  }

  forget(key: number): void {
    this.times.reset(key);
    this.newest.reset(key);
    this.changed.delete(key);
  }

  save(key: number): Pick<SavedKey, 'sighting'> | undefined {
    const sighting = this.of(key);
    const newest = Number.isFinite(this.newest.get(key)) ? this.newest.get(key) : undefined;
    return sighting && { sighting: { ...sighting, newest } };
  }

  restore(key: number, { sighting }: SavedKey): void {
    this.touch(key);
    if (sighting) this.move(key, ...sighting.point, sighting.seen);
    if (sighting?.newest !== undefined) this.newest.set(key, sighting.newest);
  }

  private move(key: number, x: number, y: number, time: number): void {
    this.xs.set(key, x);
    this.ys.set(key, y);
    this.times.set(key, time);
    this.touch(key);
  }
}
