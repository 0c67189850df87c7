import { SlotLists } from '../../base/slot-lists.ts';
import { FloatColumn, IntColumn, NONE } from '../../base/slots.ts';
import type { Ending } from '../../model/records.ts';
import { Cadence, type Emit } from '../cadence.ts';
import type { Scope } from '../part.ts';
import type { Counted, PointColumns } from '../values/accumulator.ts';

/**
 * All the points of each key so far, such as its running hull. With windows it can be made of the panes' values, so that a
 * point is filtered once: it then *follows* the panes that have new points, and catches up with them when it is read.
 */
export class Totals<Value extends Counted> {
  readonly cadence: Cadence;
  private readonly scope: Scope<Value>;
  private readonly slots = new IntColumn(NONE);
  /** For each key, the accumulator's slots that it follows. */
  private readonly followed = new SlotLists();
  /** The count of each key's last record. */
  private readonly written = new FloatColumn();

  constructor(scope: Scope<Value>, emit: Emit) {
    this.scope = scope;
    this.cadence = new Cadence(emit, (key) => this.writeIfChanged(key));
  }

  /** `pane` is the accumulator's slot that has got the same points, if there is one. */
  add(key: number, points: PointColumns, start: number, end: number, pane: number = NONE): void {
    if (pane !== NONE && this.scope.accumulator.overlaps) this.follow(key, pane);
    else this.scope.accumulator.add(this.slotOf(key), points, start, end);
  }

  merge(key: number, value: Value): void {
    this.scope.accumulator.merge(this.slotOf(key), value);
  }

  /** The accumulator's slot is about to be closed. Its points are now in `heir` too, unless that is `NONE`. */
  leave(key: number, pane: number, heir: number): void {
    if (!this.followed.has(pane)) return;
    if (heir === NONE) this.catchUp(key);
    else this.follow(key, heir);
    this.followed.remove(key, pane);
  }

  read(key: number): Value {
    const { accumulator, counts } = this.scope;
    this.catchUp(key);
    accumulator.overlaps?.recount(this.slotOf(key), counts.get(key));
    return accumulator.read(this.slotOf(key));
  }

  /** The accumulator's slot for a key, or `NONE`. */
  slotIfAny(key: number): number {
    return this.slots.get(key);
  }

  /** True if the key has points that no record has told of. */
  hasNews(key: number): boolean {
    return this.scope.counts.get(key) > this.written.get(key);
  }

  write(key: number, ending: Ending, value: Value = this.read(key)): void {
    const { recorder, keys, counts } = this.scope;
    this.written.set(key, counts.get(key));
    recorder.total(keys.nameOf(key), value, ending);
  }

  /** The key's panes must be gone. */
  forget(key: number): void {
    if (this.slots.get(key) !== NONE) this.scope.accumulator.close(this.slots.get(key));
    this.slots.reset(key);
    this.written.reset(key);
    this.cadence.forget(key);
  }

  private writeIfChanged(key: number): void {
    const value = this.read(key);
    const outline = this.cadence.onChange ? this.scope.recorder.outline?.(value) : undefined;
    if (!outline || this.cadence.isNew(key, outline)) this.write(key, {}, value);
  }

  private follow(key: number, pane: number): void {
    if (!this.followed.has(pane)) this.followed.append(key, pane);
  }

  private catchUp(key: number): void {
    const { followed } = this;
    const panes: number[] = [];
    for (let pane = followed.first(key); pane !== NONE; pane = followed.first(key)) {
      panes.push(pane);
      followed.remove(key, pane);
    }
    if (panes.length > 0) this.scope.accumulator.overlaps?.cover(this.slotOf(key), panes);
  }

  private slotOf(key: number): number {
    if (this.slots.get(key) === NONE) this.slots.set(key, this.scope.accumulator.open());
    return this.slots.get(key);
  }
}
