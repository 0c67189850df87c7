import { SlotLists } from '../../base/slot-lists.ts';
import { FloatColumn, IntColumn, NONE } from '../../base/slots.ts';
import type { Key } from '../../model/key.ts';
import type { Ending } from '../../model/records.ts';
import type { SavedKey, SavedValue } from '../../model/saved.ts';
import type { Emit } from '../../plan/plan.ts';
import { Cadence } from '../cadence.ts';
import type { Part, Recorder, Scope, Values } from '../part.ts';
import type { Accumulator, Counted, PointColumns } from '../values/accumulator.ts';

/**
 * All the points of each key so far, such as its running hull. With windows it can be made of the panes' values, so that a
 * point is filtered once: it then *follows* the panes that have new points, and catches up with them when it is read.
 */
export class Totals<Value extends Counted> implements Part {
  takesPoints = true;
  private holdsValues = true;
  private concludes = true;
  private readonly scope: Scope;
  private readonly accumulator: Accumulator<Value>;
  private readonly recorder: Recorder<Value>;
  private readonly cadence: Cadence;
  private readonly slots = new IntColumn(NONE);

  /** For each key, the accumulator's slots that it follows. */
  private readonly followed = new SlotLists();
  /** The count of each key's last record, and its count when {@link changed} last gave it. */
  private readonly written = new FloatColumn();
  private readonly seen = new FloatColumn();

  constructor(scope: Scope, { accumulator, recorder }: Values<Value>, emit: Emit) {
    this.scope = scope;
    this.accumulator = accumulator;
    this.recorder = recorder;
    this.cadence = new Cadence(emit, (key) => this.writeIfChanged(key));
  }

  get wakeAt(): number {
    return this.cadence.wakeAt;
  }

  /** Its next records are due at the end, or at a tick that is set. */
  get letsPointsWait(): boolean {
    return !this.scope.live || this.cadence.wakeAt < Number.POSITIVE_INFINITY;
  }

  /** From now on, its points come through {@link addOfPane} or {@link merge} alone. */
  makeOfPanes(): void {
    this.takesPoints = false;
  }

  /** Another part holds its hulls, shares them among threads, and gives them to {@link merge} at the end. */
  makeAtTheEnd(): void {
    this.makeOfPanes();
    this.holdsValues = false;
  }

  /** Its last records are written by another part. */
  leaveRecordsToAnother(): void {
    this.concludes = false;
  }

  add(key: number, points: PointColumns, start: number, end: number): void {
    this.accumulator.add(this.slotOf(key), points, start, end);
  }

  /** `pane` is the accumulator's slot that has got the same points, or `NONE`. */
  addOfPane(key: number, points: PointColumns, start: number, end: number, pane: number): void {
    if (pane !== NONE && this.accumulator.overlaps) this.follow(key, pane);
    else this.accumulator.add(this.slotOf(key), points, start, end);
  }

  merge(key: number, value: Value): void {
    this.accumulator.merge(this.slotOf(key), value);
  }

  /** The accumulator's slot is about to be closed. Its points are now in `heir` too, unless that is `NONE`. */
  leave(key: number, pane: number, heir: number): void {
    if (!this.followed.has(pane)) return;
    if (heir === NONE) this.catchUp(key);
    else this.follow(key, heir);
    this.followed.remove(key, pane);
  }

  writeDue(key: number): void {
    this.cadence.note(key, this.scope.now);
  }

  wake(): void {
    this.cadence.wake(this.scope.now);
  }

  /** After a failure, only a key with news gets a record. */
  conclude(key: number, ending: Ending): void {
    if (!this.concludes) return;
    const hasNews = this.scope.counts.get(key) > this.written.get(key);
    if (ending.final || (hasNews && !this.recorder.needsAllPoints)) this.write(key, this.read(key), ending);
  }

  /** The key's panes must be gone. */
  forget(key: number): void {
    if (this.slots.get(key) !== NONE) this.accumulator.close(this.slots.get(key));
    for (const column of [this.slots, this.written, this.seen]) column.reset(key);
    this.cadence.forget(key);
  }

  save(key: number): SavedValue | undefined {
    return this.holdsValues ? this.accumulator.encode(this.read(key)) : undefined;
  }

  restore(key: number, saved: SavedKey): void {
    this.merge(key, this.accumulator.decode(saved));
  }

  absorb(key: number, saved: SavedKey): void {
    if (this.holdsValues) this.restore(key, saved);
  }

  /** Gives the totals that have got points since the last call. Each is right until the next is asked for. */
  *changed(): Generator<[key: Key | undefined, total: Value]> {
    const { keys, counts } = this.scope;
    for (const key of keys.inOrder()) {
      if (counts.get(key) > this.seen.get(key)) yield [keys.nameOf(key), this.read(key)];
      this.seen.set(key, counts.get(key));
    }
  }

  /** The accumulator's slot for a key, or `NONE`. */
  slotIfAny(key: number): number {
    return this.slots.get(key);
  }

  private read(key: number): Value {
    this.catchUp(key);
    this.accumulator.overlaps?.recount(this.slotOf(key), this.scope.counts.get(key));
    return this.accumulator.read(this.slotOf(key));
  }

  private write(key: number, value: Value, ending: Ending): void {
    const { keys, counts } = this.scope;
    this.written.set(key, counts.get(key));
    this.recorder.total(keys.nameOf(key), value, ending);
  }

  private writeIfChanged(key: number): void {
    const value = this.read(key);
    const outline = this.cadence.onChange ? this.recorder.outline?.(value) : undefined;
    if (!outline || this.cadence.isNew(key, outline)) this.write(key, value, {});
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
    if (panes.length > 0) this.accumulator.overlaps?.cover(this.slotOf(key), panes);
  }

  private slotOf(key: number): number {
    if (this.slots.get(key) === NONE) this.slots.set(key, this.accumulator.open());
    return this.slots.get(key);
  }
}
