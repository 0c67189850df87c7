import { distanceTo, type Region } from '../../areas/region.ts';
import { FloatColumn } from '../../base/slots.ts';
import type { CheckRecord } from '../../model/records.ts';

/** Counts each key's points beyond the margin, and remembers the worst. */
export class Checks {
  private readonly counts = new FloatColumn();
  private readonly failures = new Map<number, Pick<CheckRecord, 'outside' | 'worst'> & { measure: number }>();

  count(key: number): void {
    this.counts.add(key, 1);
  }

  countOutside(key: number, fences: readonly Region[], x: number, y: number): void {
    const measure = fences.reduce((least, fence) => Math.min(least, fence.measure(x, y)), Number.POSITIVE_INFINITY);
    const failure = this.failures.get(key) ?? { outside: 0, worst: null, measure: 0 };
    this.failures.set(key, failure);
    failure.outside++;
    if (measure <= failure.measure) return;
    failure.measure = measure;
    failure.worst = { point: [x, y], distance: distanceTo(fences, x, y) };
  }

  /** Gives a key's result, and forgets it. */
  take(key: number): Pick<CheckRecord, 'count' | 'outside' | 'worst'> {
    const { outside = 0, worst = null } = this.failures.get(key) ?? {};
    const count = this.counts.get(key);
    this.counts.reset(key);
    this.failures.delete(key);
    return { count, outside, worst };
  }
}
