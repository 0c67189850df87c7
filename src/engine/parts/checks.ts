import type { Region } from '../../areas/region.ts';
import { distanceTo } from '../../areas/region.ts';
import { DataError, quoteName } from '../../base/errors.ts';
import { isoTime } from '../../base/iso-time.ts';
import { FloatColumn, IntColumn } from '../../base/slots.ts';
import type { Key } from '../../model/key.ts';
import { keyField } from '../../model/key.ts';
import type { CheckRecord, Ending } from '../../model/records.ts';
import type { Part, Scope } from '../part.ts';
import type { Fix } from './judging/watch.ts';

interface Excursions extends Pick<CheckRecord, 'outside' | 'worst'> {
  /** How far out the worst point is, as the margin measures. */
  measure: number;
}

/** Gives each key a verdict on how it kept to its fence. That is of the points of one run, so nothing of it is saved. */
export class Checks implements Part {
  private readonly scope: Scope;
  private readonly write: (check: CheckRecord) => void;
  private readonly counts = new FloatColumn();
  private readonly failed = new IntColumn();
  private readonly excursions = new Map<number, Excursions>();
  private hasPoints = false;
  private firstUnfenced: Key | undefined;

  constructor(scope: Scope, write: (check: CheckRecord) => void) {
    this.scope = scope;
    this.write = write;
  }

  /** A point without a fence is not judged, and what is not judged does not pass. */
  count(key: number, isFenced: boolean): void {
    this.hasPoints = true;
    this.counts.add(key, 1);
    if (isFenced) return;
    this.fail(key);
    this.firstUnfenced ??= this.scope.keys.nameOf(key);
  }

  countOutside({ key, x, y, time, isDated, input, line }: Fix, fences: readonly Region[]): void {
    const measure = fences.reduce((least, fence) => Math.min(least, fence.measure(x, y)), Number.POSITIVE_INFINITY);
    const excursions = this.excursions.get(key) ?? { outside: 0, worst: null, measure: 0 };
    this.excursions.set(key, excursions);
    excursions.outside++;
    if (measure <= excursions.measure) return;
    excursions.measure = measure;
    excursions.worst = { point: [x, y], distance: distanceTo(fences, x, y), input, line };
    if (isDated) excursions.worst.time = isoTime(time);
  }

  fail(key: number): void {
    this.failed.set(key, 1);
  }

  conclude(key: number, { expired }: Ending): void {
    if (expired) this.writeVerdict(key);
  }

  *finish(keys: Iterable<number>, complete: boolean): Generator<void> {
    if (!complete) return;
    for (const key of keys) yield this.writeVerdict(key);
    if (!this.hasPoints) throw new DataError('no point came, so { check } has checked nothing; check the input');
    if (this.firstUnfenced === undefined) return;
    throw new DataError(
      `${quoteName(this.firstUnfenced)} has no fence, so { check } cannot pass it; give it one, or leave it out with { where }`,
    );
  }

  forget(key: number): void {
    this.counts.reset(key);
    this.failed.reset(key);
    this.excursions.delete(key);
  }

  save(): undefined {}

  restore(): void {}

  private writeVerdict(key: number): void {
    const { keys, context } = this.scope;
    const count = this.counts.get(key);
    if (count === 0) return;
    const { outside = 0, worst = null } = this.excursions.get(key) ?? {};
    const surface = context.surface.geo ? { geo: true as const } : {};
    const pass = this.failed.get(key) === 0;
    this.write({ type: 'check', ...keyField(keys.nameOf(key)), ...surface, count, outside, worst, pass });
  }
}
