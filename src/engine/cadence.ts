import { SlotLists } from '../base/slot-lists.ts';
import { NONE } from '../base/slots.ts';
import { type Coordinates, samePoints } from '../geometry/points.ts';
import type { Emit } from '../plan/plan.ts';

/** Says when a key that has news is looked at: never, at once, or with all others at the next tick. */
export class Cadence {
  wakeAt: number = Number.POSITIVE_INFINITY;
  private readonly emit: Emit;
  private readonly lookAt: (key: number) => void;
  /** One list, of the keys that wait for the tick. */
  private readonly waiting = new SlotLists();
  private readonly outlines = new Map<number, Coordinates>();

  constructor(emit: Emit, lookAt: (key: number) => void) {
    this.emit = emit;
    this.lookAt = lookAt;
  }

  /** True if new points are worth a record only when they change the hull. */
  get onChange(): boolean {
    return this.emit === 'change';
  }

  note(key: number, now: number): void {
    if (this.emit === 'change') this.lookAt(key);
    if (typeof this.emit !== 'number') return;
    if (!this.waiting.has(key)) this.waiting.append(0, key);
    this.wakeAt = Math.min(this.wakeAt, now + this.emit);
  }

  wake(now: number): void {
    if (now < this.wakeAt) return;
    this.wakeAt = Number.POSITIVE_INFINITY;
    for (let key = this.waiting.first(0); key !== NONE; key = this.waiting.first(0)) {
      this.waiting.remove(0, key);
      this.lookAt(key);
    }
  }

  /** True if this is the first outline that it is given for the key, or differs from the last. */
  isNew(key: number, outline: Coordinates): boolean {
    const last = this.outlines.get(key);
    if (last && samePoints(last, outline)) return false;
    this.outlines.set(key, outline.slice());
    return true;
  }

  forget(key: number): void {
    this.waiting.remove(0, key);
    this.outlines.delete(key);
  }
}
