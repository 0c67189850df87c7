import type { Area } from '../../areas/areas.ts';
import type { Region } from '../../areas/region.ts';
import { distanceTo } from '../../areas/region.ts';
import { quoteName, UsageError } from '../../base/errors.ts';
import { FloatColumn, IntColumn } from '../../base/slots.ts';
import { ShapeIndex } from '../../geometry/shapes/shape-index.ts';
import type { Key } from '../../model/key.ts';
import { byKey, keyId } from '../../model/key.ts';
import type { SavedKey } from '../../model/saved.ts';
import type { Part } from '../part.ts';
import type { Checks } from './checks.ts';
import type { Fix, Watching } from './judging/watch.ts';
import { NEVER, regionMaker } from './judging/watch.ts';

interface Fence {
  readonly regions: readonly Region[];
  readonly index: ShapeIndex;
}

/** Tells when a key leaves all its fences, and when it comes back. */
export class Fences implements Part {
  private readonly watching: Watching;
  private readonly checks: Checks | undefined;
  private readonly toRegion: (area: Area) => Region;
  /** For each file, its areas by the ids of their keys. */
  private readonly files: readonly ReadonlyMap<string, Area[]>[];
  private readonly ready = new Map<readonly Area[], Fence>();
  private readonly bySlot: (Fence[] | undefined)[] = [];
  private readonly outside = new IntColumn();
  /** The time since which each key's points have been on the other side. */
  private readonly since = new FloatColumn(NEVER);
  private toldOfUnfenced = false;

  constructor(files: readonly (readonly Area[])[], watching: Watching, checks: Checks | undefined) {
    this.watching = watching;
    this.checks = checks;
    this.toRegion = regionMaker(watching);
    this.files = files.map(byKey);
  }

  prepare(key: number): Fence[] {
    this.bySlot[key] ??= this.fencesOf(this.watching.scope.keys.nameOf(key));
    return this.bySlot[key];
  }

  judge(fix: Fix): void {
    const { key, x, y, time } = fix;
    const { dwell } = this.watching;
    const outside = this.liesOutside(fix);
    const isCrossing = outside !== this.isOutside(key);
    const since = isCrossing && dwell > 0 ? Math.min(this.since.get(key), time) : NEVER;
    const hasCrossed = isCrossing && (dwell === 0 || time - since >= dwell);
    this.since.set(key, hasCrossed ? NEVER : since);
    if (hasCrossed) {
      this.outside.set(key, Number(outside));
      this.watching.alert(fix, outside ? 'exit' : 'enter', distanceTo(regionsOf(this.prepare(key)), x, y));
    }
    if (outside && this.isOutside(key)) this.checks?.fail(key);
  }

  /** No one can tell for how long a stale point's key was outside, so a check takes the worst. */
  checkStale(fix: Fix): void {
    if (this.checks && this.liesOutside(fix)) this.checks.fail(fix.key);
  }

  isOutside(key: number): boolean {
    return this.outside.get(key) === 1;
  }

  forget(key: number): void {
    this.outside.reset(key);
    this.since.reset(key);
    this.bySlot[key] = undefined;
  }

  save(key: number): Pick<SavedKey, 'fence'> | undefined {
    const outside = this.isOutside(key);
    const since = this.since.get(key) === NEVER ? undefined : this.since.get(key);
    return outside || since !== undefined ? { fence: { outside, since } } : undefined;
  }

  restore(key: number, { fence }: SavedKey): void {
    if (!fence) return;
    this.outside.set(key, Number(fence.outside));
    this.since.set(key, fence.since ?? NEVER);
  }

  /** True if the point is beyond the margin of all its key's fences. A check counts it. */
  private liesOutside(fix: Fix): boolean {
    const { key, x, y } = fix;
    const fences = this.prepare(key);
    this.checks?.count(key, fences.length > 0);
    if (fences.length === 0 || anyHolds(fences, x, y)) return false;
    if (this.watching.margin !== 0 && regionsOf(fences).some((region) => region.reaches(x, y))) return false;
    this.checks?.countOutside(fix, regionsOf(fences));
    return true;
  }

  /** Within a file, a key's own fences take the place of those for all keys. */
  private fencesOf(key: Key | undefined): Fence[] {
    const found = this.files.map((file) => file.get(keyId(key)) ?? file.get(keyId(undefined)));
    if (key === undefined && found.includes(undefined))
      throw new UsageError('the fences are for keys; give { key }, as when they were made');
    const fences = found.filter((areas) => areas !== undefined);
    if (fences.length === 0 && !this.toldOfUnfenced) {
      this.watching.scope.run.notice(`${quoteName(key ?? '')} has no fence; such keys get no exit alerts`, 'warning');
      this.toldOfUnfenced = true;
    }
    return fences.map((areas) => {
      const known = this.ready.get(areas);
      if (known) return known;
      const regions = areas.map(this.toRegion);
      const fence = { regions, index: new ShapeIndex(regions.map(({ shape }) => shape)) };
      this.ready.set(areas, fence);
      return fence;
    });
  }
}

function anyHolds(fences: readonly Fence[], x: number, y: number): boolean {
  for (const { index } of fences) if (index.search(x, y) > 0) return true;
  return false;
}

function regionsOf(fences: readonly Fence[]): readonly Region[] {
  return fences.length === 1 ? fences[0].regions : fences.flatMap(({ regions }) => regions);
}
