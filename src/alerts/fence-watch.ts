import type { KeySlots } from '../aggregate/key-slots.ts';
import { DataError, quoteName, UsageError } from '../base/errors.ts';
import type { Hull } from '../geometry/points.ts';
import type { HullContext } from '../hull/context.ts';
import type { SlabTable } from '../hull/filter/slab-table.ts';
import { type Key, keyId } from '../model/key.ts';
import type { Run } from '../model/run.ts';
import type { Fence } from './fences.ts';

/** A fence on the surface of the points, with a table of its inside once it is busy. */
interface ReadyFence {
  readonly hull: Hull;
  readonly slabs: number;
  table?: SlabTable;
  uses: number;
}

const BUSY = 256;

/** Finds each key's fence, and tells how far outside that a point is. */
export class KeyFences {
  private readonly fences: ReadonlyMap<string, Fence>;
  private readonly keys: KeySlots;
  private readonly context: HullContext;
  private readonly run: Run;
  private readonly ready = new Map<Fence, ReadyFence>();
  /** By the key's slot. Null if it has no fence. */
  private readonly bySlot: (ReadyFence | null | undefined)[] = [];
  private warned = false;

  constructor(fences: ReadonlyMap<string, Fence>, keys: KeySlots, context: HullContext, run: Run) {
    this.fences = fences;
    this.keys = keys;
    this.context = context;
    this.run = run;
  }

  /** NaN for a key without a fence. */
  distanceOutside(key: number, x: number, y: number): number {
    if (this.bySlot[key] === undefined) this.bySlot[key] = this.fenceOf(this.keys.nameOf(key));
    const fence = this.bySlot[key];
    if (!fence) return Number.NaN;
    const { surface } = this.context;
    if (++fence.uses === BUSY) fence.table = surface.table(fence.hull, fence.slabs);
    return fence.table?.holds(x, y) ? 0 : surface.distanceOutside(fence.hull, x, y);
  }

  forget(key: number): void {
    this.bySlot[key] = undefined;
  }

  private fenceOf(key: Key | undefined): ReadyFence | null {
    const fence = this.fences.get(keyId(key)) ?? this.fences.get(keyId(undefined));
    if (!fence && key === undefined)
      throw new UsageError('the fences are for keys; give { key }, as when they were made');
    if (!fence) {
      if (!this.warned)
        this.run.notice(`${quoteName(key ?? '')} has no fence; such keys get no exit alerts`, 'warning');
      this.warned = true;
      return null;
    }
    const ready = this.ready.get(fence) ?? {
      hull: this.hullOf(fence),
      slabs: fence.key === undefined ? 1024 : 64,
      uses: 0,
    };
    this.ready.set(fence, ready);
    return ready;
  }

  private hullOf({ globe, plane }: Fence): Hull {
    const { geo } = this.context.surface;
    const hull = geo ? globe : plane;
    if (hull) return hull;
    const mismatch = geo
      ? 'on the globe, but the fence is not; give { planar }'
      : 'in the plane, but the fence is on the globe, or concave in the plane; give { geo }';
    throw new DataError(`the points are ${mismatch}, or make the fence from such points`);
  }
}
