import { SlotTrees } from '../../../base/slot-trees.ts';
import { FloatColumn, IntColumn, Slots } from '../../../base/slots.ts';
import type { SavedWindow } from '../../../model/saved.ts';

/** What is known of the windows of all keys, besides their points, which are in panes. A window is a slot. */
export class WindowTable {
  readonly keys: IntColumn = new IntColumn();
  readonly starts: FloatColumn = new FloatColumn();
  readonly ends: FloatColumn = new FloatColumn();
  /** The number that its next record gets. */
  readonly revisions: FloatColumn = new FloatColumn();
  /** 1 while it has points that no record has told of. */
  readonly dirty: IntColumn = new IntColumn();
  /** The starts of the sessions that were written, and are now part of it. */
  readonly replaces: Map<number, number[]> = new Map();
  /** The windows of each key, in order. */
  readonly byKey: SlotTrees = new SlotTrees();
  private readonly slots = new Slots();

  get size(): number {
    return this.slots.size;
  }

  /** Makes a window that follows the key's window `before`, or is its first if that is `NONE`. */
  create(key: number, before: number, start: number, end: number): number {
    const window = this.slots.take();
    this.keys.set(window, key);
    this.starts.set(window, start);
    this.ends.set(window, end);
    this.byKey.insertAfter(key, before, window);
    return window;
  }

  /** The window must not be dirty. */
  remove(window: number): void {
    this.byKey.remove(this.keys.get(window), window);
    this.revisions.reset(window);
    if (this.replaces.size > 0) this.replaces.delete(window);
    this.slots.giveBack(window);
  }

  isDirty(window: number): boolean {
    return this.dirty.get(window) === 1;
  }

  wasWritten(window: number): boolean {
    return this.revisions.get(window) > 0 || this.replaces.has(window);
  }

  save(window: number): SavedWindow {
    return {
      start: this.starts.get(window),
      end: this.ends.get(window),
      revision: this.revisions.get(window),
      dirty: this.isDirty(window),
      replaces: this.replaces.get(window),
    };
  }
}
