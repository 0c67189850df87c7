import type { PointBatch } from '../batch.ts';
import { type Hull, samePoints, toPoints } from '../geometry/points.ts';
import type { Machine } from '../machine.ts';
import { type Duration, duration } from '../options.ts';
import type { RunningRecord } from '../records.ts';
import type { Reporting } from '../stats.ts';
import { HullContext, type HullOptions } from './context.ts';
import { RunningHull } from './running-hull.ts';
import { PLANE } from './surface.ts';

export interface TrackerOptions extends HullOptions, Reporting {
  /** When running records are written: at the end, after each batch that changed a hull, or at most so often. Default 1s. */
  emit?: 'final' | 'change' | Duration;
}

/** Keeps a running hull, and writes its records when they are due. */
export class Tracker implements Machine {
  wakeAt: number = Number.POSITIVE_INFINITY;
  private readonly options: TrackerOptions;
  private readonly emit: 'final' | 'change' | number;
  private readonly write: (record: RunningRecord) => void;
  private readonly context: HullContext;
  private readonly running: RunningHull;
  private written: { hull?: Hull; count: number } = { count: 0 };

  constructor(options: TrackerOptions, write: (record: RunningRecord) => void) {
    const { emit = '1s' } = options;
    this.options = options;
    this.emit = emit === 'final' || emit === 'change' ? emit : duration('--emit', emit);
    this.write = write;
    this.context = new HullContext(PLANE, options);
    this.running = new RunningHull(this.context);
  }

  push({ coordinates }: PointBatch, now: number): void {
    if (coordinates.length === 0) return;
    this.running.addAll(coordinates, 0, coordinates.length);
    if (this.options.stats) this.options.stats.survivors = this.context.survivors;
    if (typeof this.emit === 'number') this.wakeAt = Math.min(this.wakeAt, now + this.emit);
    if (this.emit === 'change' && !(this.written.hull && samePoints(this.written.hull, this.running.hull))) this.wake();
  }

  wake(): void {
    this.wakeAt = Number.POSITIVE_INFINITY;
    this.write(this.record());
  }

  finish(complete: boolean): void {
    if (complete) this.write({ ...this.record(), final: true });
    else if (this.running.count > this.written.count) this.wake();
  }

  private record(): RunningRecord {
    const { hull, count } = this.running;
    this.written = { hull, count };
    return { type: 'running', count, hull: toPoints(hull), ...this.context.surface.size(hull) };
  }
}
