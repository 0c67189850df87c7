import { Entry, type Heap } from '../../base/heap.ts';
import type { RunningHull } from '../../hull/running-hull.ts';
import type { Key } from '../../model/key.ts';
import type { Clock } from './clock.ts';

/** The windows of one key, as the schedule sees them. */
export interface Owner {
  readonly key: Key | undefined;
  /** The key's place among all, which orders windows that start together. */
  readonly order: number;
  readonly clock: Clock;
  /** Windows that were never written, by their starts. */
  readonly open: Heap<Window>;
}

export interface PaneOwner {
  /** Writes and forgets the windows that need this pane. */
  letGo(pane: Pane): void;
}

/** What is known of a window besides its points, which are in panes. */
export class Window {
  readonly owner: Owner;
  start: number;
  end: number;
  /** The number that its next record gets. */
  revision = 0;
  /** True while it has points that no record has told of. */
  dirty = false;
  replaces: number[] | undefined = undefined;
  readonly closing: Entry<Window> = new Entry(this);
  readonly timer: Entry<Window> = new Entry(this);

  constructor(owner: Owner, start: number, end: number) {
    this.owner = owner;
    this.start = start;
    this.end = end;
  }
}

/** A stretch of a key's points that no window's edge cuts. Each pane filters for itself. */
export class Pane {
  readonly owner: PaneOwner;
  readonly points: RunningHull;
  /** Its place on a grid. A session's pane has none. */
  readonly index: number;
  /** The schedule's count of points when it last got one. */
  touched = 0;
  /** The owner's count of records when this pane's windows were last marked. */
  markedAt = -1;
  readonly age: Entry<Pane> = new Entry(this);

  constructor(owner: PaneOwner, points: RunningHull, index: number) {
    this.owner = owner;
    this.points = points;
    this.index = index;
  }
}
