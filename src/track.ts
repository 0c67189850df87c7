import type { Key } from './batch.ts';
import type { HullContext } from './envelope/context.ts';
import type { RunningHull } from './envelope/running-hull.ts';
import type { Summary } from './envelope/summary.ts';
import { EMPTY, type Hull } from './geometry/points.ts';
import { restoreSummary, type SavedSummary, saveSummary } from './keeper.ts';
import type { Run } from './pile.ts';
import { createHull } from './thinning/bounded-hull.ts';
import { CountWindows } from './windows/counts.ts';
import { GridWindows } from './windows/grid.ts';
import type { KeyWindows } from './windows/key-windows.ts';
import type { Ledger } from './windows/ledger.ts';
import { SessionWindows } from './windows/sessions.ts';
import type { SavedWindows } from './windows/window.ts';

const WINDOWS = { count: CountWindows, time: GridWindows, session: SessionWindows } as const;

export interface SavedTrack extends SavedSummary, Partial<SavedWindows> {
  key?: Key;
}

/** The section `hulls` of a state file. */
export interface SavedTracks {
  geo: boolean;
  keys: SavedTrack[];
}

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

  constructor(key: Key | undefined, order: number, context: HullContext, ledger: Ledger | undefined) {
    this.key = key;
    this.running = createHull(context);
    this.windows = ledger && new WINDOWS[ledger.plan.kind](ledger, context, this.running, key, order);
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
