import type { OperatorFunction } from 'rxjs';
import { type Duration, duration, wholeNumber } from '../src/base/options.ts';
import { PointBuffer } from '../src/hull/point-buffer.ts';
import type { PointBatch } from '../src/model/batch.ts';
import { type Points, planarCoordinates } from './batches.ts';
import type { Scheduled } from './drive.ts';
import { pointOperator } from './point-operator.ts';

export interface BufferOptions extends Scheduled {
  /** The points in a full batch. Default 4,096. */
  count?: number;
  /** The longest that a point may wait for its batch to fill. Default: for ever. */
  time?: Duration;
}

/**
 * Gathers points into batches of `count`. A batch goes out sooner once its first point has waited for `time`, and
 * when the source ends or fails. No batch is empty.
 *
 * @example
 * of([0, 0], [4, 0], [0, 3]).pipe(bufferPoints({ count: 2 })); // coordinates [0, 0, 4, 0], then [0, 3]
 */
export function bufferPoints(options: BufferOptions = {}): OperatorFunction<Points, PointBatch> {
  const count = wholeNumber('count', options.count ?? 4096, 1);
  const wait = options.time === undefined ? Number.POSITIVE_INFINITY : duration('time', options.time, 0);
  return pointOperator<PointBatch>({ scheduler: options.scheduler }, {}, (_run, write) => {
    const buffer = new PointBuffer();
    let stored = false;
    const flush = (): void => {
      const coordinates = buffer.copy();
      buffer.clear();
      stage.wakeAt = Number.POSITIVE_INFINITY;
      if (coordinates.length > 0) write({ coordinates, checked: true, ...(stored && { stored }) });
    };
    const push = (batch: PointBatch, now: number): void => {
      const points = planarCoordinates(batch);
      stored ||= Boolean(batch.stored || batch.times);
      for (let i = 0; i < points.length; i += 2) {
        if (buffer.size === 0) stage.wakeAt = now + wait;
        buffer.push(points[i], points[i + 1]);
        if (buffer.size === count) flush();
      }
    };
    const finish = (): Iterable<void> => {
      flush();
      return [];
    };
    const stage = { wakeAt: Number.POSITIVE_INFINITY, push, wake: flush, finish };
    return stage;
  });
}
