import type { OperatorFunction } from 'rxjs';
import { type Duration, duration, wholeNumber } from '../src/base/options.ts';
import { PointBuffer } from '../src/hull/point-buffer.ts';
import type { AnyItem } from '../src/input/objects/accessors.ts';
import type { PointBatch } from '../src/model/batch.ts';
import type { Points } from './batches.ts';
import type { Scheduled } from './drive.ts';
import type { StageOptions } from './one-hull.ts';
import { batchLike, positionFields, withoutKeys } from './one-hull.ts';
import type { DurationText, ItemOf, Spelt } from './option-types.ts';
import { pointOperator } from './point-operator.ts';

/** The options of `bufferPoints`. */
export interface BufferOptions<Item = never> extends StageOptions<Item>, Scheduled {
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
 * of([0, 0], [4, 0], [0, 3]).pipe(bufferPoints({ count: 2 }), map(({ coordinates }) => [...coordinates]));
 * // [0, 0, 4, 0], then [0, 3]
 */
export function bufferPoints<Input = Points, Text extends string = string>(
  options?: Spelt<BufferOptions<NoInfer<ItemOf<Input>>>, Text> & {
    time?: number | (string extends Text ? Text : DurationText);
  },
): OperatorFunction<Input, PointBatch>;
export function bufferPoints(options: BufferOptions<AnyItem> = {}): OperatorFunction<unknown, PointBatch> {
  const count = wholeNumber('count', options.count ?? 4096, 1);
  const wait = options.time === undefined ? Number.POSITIVE_INFINITY : duration('time', options.time, 0);
  return pointOperator<PointBatch>({ ...positionFields(options), scheduler: options.scheduler }, {}, (_run, write) => {
    const buffer = new PointBuffer();
    const about: { geo?: boolean; stored?: boolean } = {};
    const flush = (): void => {
      const coordinates = buffer.copy();
      buffer.clear();
      stage.wakeAt = Number.POSITIVE_INFINITY;
      if (coordinates.length > 0) write(batchLike(about, coordinates));
    };
    const push = (batch: PointBatch, now: number): void => {
      const points = withoutKeys(batch).coordinates;
      if (points.length > 0 && Boolean(batch.geo) !== Boolean(about.geo)) flush();
      if (points.length > 0) about.geo = batch.geo;
      about.stored ||= Boolean(batch.stored || batch.times);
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
