import type { Area } from '../../areas/areas.ts';
import { distanceTo, Region } from '../../areas/region.ts';
import { quoteName, UsageError } from '../../base/errors.ts';
import { FloatColumn, IntColumn, NONE } from '../../base/slots.ts';
import { ShapeIndex } from '../../geometry/shapes/shape-index.ts';
import { type Key, keyId } from '../../model/key.ts';
import type { Checks } from './checks.ts';
import { byKey, NEVER, type Watching } from './judging/watch.ts';

/** Where a key stands with its fence. The section `fences` of a state file is a list of these. */
interface Standing {
  key?: Key;
  outside: boolean;
  /** The time since which its points have been on the other side. */
  since?: number;
}

interface Fence {
  readonly regions: readonly Region[];
  readonly index: ShapeIndex;
}

/** Tells when a key leaves all its fences, and when it comes back. */
export class FenceWatch {
  /** The first key that had no fence. */
  firstUnfenced: Key | undefined;
  private readonly watching: Watching;
  private readonly checks: Checks | undefined;
  /** For each file, its areas by the ids of their keys. */
  private readonly files: readonly ReadonlyMap<string, Area[]>[];
  private readonly ready = new Map<readonly Area[], Fence>();
  private readonly bySlot: (Fence[] | undefined)[] = [];
  private readonly outside = new IntColumn();
  private readonly since = new FloatColumn(NEVER);

  constructor(files: readonly (readonly Area[])[], watching: Watching, checks: Checks | undefined) {
    this.watching = watching;
    this.checks = checks;
    this.files = files.map(byKey);
  }

  start(): void {
    const { keys, run } = this.watching;
    for (const { key: name, outside, since = NEVER } of run.savedState?.restored<Standing[]>('fences') ?? []) {
      // A run without a fence may have let the key expire.
      const key = keys.find(name);
      if (key === NONE) continue;
      this.outside.set(key, Number(outside));
      this.since.set(key, since);
    }
    run.savedState?.keep('fences', () => this.standings());
  }

  see(key: number, x: number, y: number, time: number, geo: boolean): void {
    const { dwell, margin } = this.watching;
    this.bySlot[key] ??= this.fencesOf(this.watching.keys.nameOf(key), geo);
    const fences = this.bySlot[key];
    this.checks?.count(key);
    if (fences.length === 0) return;
    const outside =
      !anyHolds(fences, x, y) && (margin === 0 || !regionsOf(fences).some((region) => region.reaches(x, y)));
    if (outside) this.checks?.countOutside(key, regionsOf(fences), x, y);
    if (outside !== this.isOutside(key)) {
      if (dwell > 0) this.since.set(key, Math.min(this.since.get(key), time));
      if (dwell > 0 && time - this.since.get(key) < dwell) return;
      this.outside.set(key, Number(outside));
      this.watching.alert(outside ? 'exit' : 'enter', distanceTo(regionsOf(fences), x, y));
    }
    this.since.reset(key);
  }

  isOutside(key: number): boolean {
    return this.outside.get(key) === 1;
  }

  forget(key: number): void {
    this.outside.reset(key);
    this.since.reset(key);
    this.bySlot[key] = undefined;
  }

  /** Within a file, a key's own fences take the place of those for all keys. */
  private fencesOf(key: Key | undefined, geo: boolean): Fence[] {
    const { run, margin } = this.watching;
    const found = this.files.map((file) => file.get(keyId(key)) ?? file.get(keyId(undefined)));
    if (key === undefined && found.includes(undefined))
      throw new UsageError('the fences are for keys; give { key }, as when they were made');
    const fences = found.filter((areas) => areas !== undefined);
    if (fences.length === 0 && this.firstUnfenced === undefined) {
      run.notice(`${quoteName(key ?? '')} has no fence; such keys get no exit alerts`, 'warning');
      this.firstUnfenced = key;
    }
    return fences.map((areas) => {
      const known = this.ready.get(areas);
      if (known) return known;
      const regions = areas.map((area) => new Region(area, { geo, margin, notice: run.notice }));
      const fence = { regions, index: new ShapeIndex(regions.map(({ shape }) => shape)) };
      this.ready.set(areas, fence);
      return fence;
    });
  }

  private standings(): Standing[] {
    const { keys } = this.watching;
    return [...keys.inOrder()].flatMap((key) => {
      const outside = this.isOutside(key);
      const since = this.since.get(key) === NEVER ? undefined : this.since.get(key);
      return outside || since !== undefined ? { key: keys.nameOf(key), outside, since } : [];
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
