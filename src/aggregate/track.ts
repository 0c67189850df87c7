import { EMPTY, type Hull } from '../geometry/points.ts';
import type { HullContext } from '../hull/context.ts';
import type { RunningHull } from '../hull/running-hull.ts';
import type { Summary } from '../hull/summary.ts';
import { createHull } from '../hull/thinning/bounded-hull.ts';
import type { Key } from '../model/key.ts';
import type { SavedWindows } from '../model/saved.ts';
import { restoreSummary, type SavedTrack, saveSummary } from '../model/saved.ts';
import type { Run } from './key-sorter.ts';
import { CountWindows } from './windows/counts.ts';
import { GridWindows } from './windows/grid.ts';
import type { KeyWindows } from './windows/key-windows.ts';
import type { WindowSchedule } from './windows/schedule.ts';
import { SessionWindows } from './windows/sessions.ts';

const WINDOWS = { count: CountWindows, time: GridWindows, session: SessionWindows } as const;

/** All that is kept for one key. */
export class Track {
  readonly key: Key | undefined;
  readonly running: RunningHull;
  readonly windows: KeyWindows | undefined;
  /** The number of the last round that had a point for it. */
  round = 0;
  /** As of its last running record. */
  writtenHull: Hull = EMPTY;
  writtenCount = 0;
  /** As of the last time that someone looked in. */
  seenCount = 0;

  constructor(key: Key | undefined, order: number, context: HullContext, schedule: WindowSchedule | undefined) {
    this.key = key;
    this.running = createHull(context);
    this.windows = schedule && new WINDOWS[schedule.plan.kind](schedule, context, this.running, key, order);
  }

  get summary(): Summary {
    this.windows?.fold();
    return this.running.summary;
  }

  /** Adds the points of a run from index `start` up to `end`. */
  add(run: Run, start: number, end: number): void {
    if (this.windows) this.windows.add(run, start, end);
    else this.running.addAll(run.coordinates, 2 * start, 2 * end);
  }

  save(): SavedTrack {
    return { key: this.key, ...saveSummary(this.summary), ...this.windows?.save() };
  }

  absorb(saved: SavedTrack): void {
    if (this.windows) this.windows.absorb(saved as SavedWindows);
    else this.running.absorb(restoreSummary(saved));
  }

  restore(saved: SavedTrack): void {
    this.running.absorb(restoreSummary(saved));
    this.windows?.restore(saved as SavedWindows);
  }
}
