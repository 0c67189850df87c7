import { createRandom } from '../../base/random.ts';
import { type Point, toCoordinates } from '../../geometry/points.ts';
import { HullContext } from '../../hull/context.ts';
import { NearestPoints } from '../../hull/percent/nearest.ts';
import type { PointBatch } from '../../model/batch.ts';
import { aboutKey, keyId } from '../../model/key.ts';
import type { RunningRecord } from '../../model/records.ts';
import { Reservoir } from '../../model/reservoir.ts';
import type { Run } from '../../model/run.ts';
import type { Part } from '../part.ts';

/** It is worth a hint if so many percent of the points cover less than this part of their hull. */
const PERCENT = 98;
const SMALL_PART = 0.2;

const SAMPLED = 20_000;

/** A key is judged by all its points if it has so many, or else by a sample of so many. */
const FEWEST_POINTS = 20;
const FEWEST_SAMPLED = 100;

/** A sample is fair only if no point is thrown away unread. After so many points, speed matters more than the hint. */
const MOST_HELD_BACK = 1_000_000;

/** Tells of final hulls that owe most of their area to a few points. */
export class StrayHint implements Part {
  private readonly run: Run;
  private readonly sample = new Reservoir(SAMPLED);
  private isFair = true;
  private byKey: Map<string, Point[]> | undefined;
  private readonly nearest = new NearestPoints(createRandom(0));
  private readonly context = new HullContext({});
  private first: RunningRecord | undefined;
  private others = 0;

  constructor(run: Run) {
    this.run = run;
  }

  /** True while no point should be thrown away unread. */
  get wantsAllPoints(): boolean {
    return this.run.stats.points <= MOST_HELD_BACK;
  }

  see(batch: PointBatch, _owners: Uint32Array, start: number): void {
    if (batch.inside) this.isFair = false;
    else if (this.isFair && start === 0) this.sample.add(batch);
  }

  /** Points have gone by that it could not see. */
  absorb(): void {
    this.isFair = false;
  }

  restore(): void {
    this.isFair = false;
  }

  save(): undefined {}

  forget(): void {}

  judge(record: RunningRecord): void {
    if (!this.isFair || !record.final || record.expired || record.area === 0) return;
    const points = this.pointsOf(keyId(record.key));
    if (points.length < (points.length === record.count ? FEWEST_POINTS : FEWEST_SAMPLED)) return;
    this.context.useSurface(record.geo);
    const { surface, engine } = this.context;
    const [kept] = this.nearest.keep(toCoordinates(points), [PERCENT], surface.geo);
    if (surface.size(surface.lendHull(kept, engine)).area >= SMALL_PART * record.area) return;
    if (this.first) this.others++;
    this.first ??= record;
  }

  *finish(): Generator<void> {
    if (!this.first) return;
    const others = this.others === 0 ? '' : `, as with ${this.others} more ${this.others === 1 ? 'key' : 'keys'}`;
    const cure = '{ origins } names the records at the corners, or { percent: 95 } leaves the farthest out';
    yield this.run.notice(
      `${aboutKey(this.first.key)}most of the area is due to a few points${others}; ${cure}`,
      'detail',
    );
  }

  private pointsOf(id: string): Point[] {
    this.byKey ??= this.sample.byKey();
    return this.byKey.get(id) ?? [];
  }
}
