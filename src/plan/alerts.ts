import type { Duration } from '../base/options.ts';
import { duration, nonNegative } from '../base/options.ts';
import type { VertexLimit } from '../hull/options.ts';
import type { KeyOptions } from '../model/key.ts';
import type { Margin, MarginLike } from './margin.ts';
import { toMargin } from './margin.ts';

export interface CrossingOptions extends KeyOptions {
  /** How far outside a point may be without an exit. Default 0. */
  margin?: MarginLike;
  /** For how long, in event time, a key must stay out or in before that is told. Default 0. */
  dwell?: Duration;
  /** For how long, by its key's clock, a live point waits for earlier ones before it is judged. Default 0. */
  reorder?: Duration;
}

export interface AlertStageOptions extends CrossingOptions, VertexLimit {
  /** Tells of each point that is more than this outside its key's running hull. */
  alertGrowth?: number;
}

/** The options, checked. Durations are in milliseconds. */
export interface AlertPlan {
  readonly margin: Margin;
  readonly dwell: number;
  readonly reorder: number;
  readonly leastGrowth: number | undefined;
}

export function planAlerts({ margin, dwell = 0, reorder = 0, alertGrowth }: AlertStageOptions): AlertPlan {
  return {
    margin: toMargin(margin),
    dwell: duration('dwell', dwell, 0),
    reorder: duration('reorder', reorder, 0),
    leastGrowth: alertGrowth === undefined ? undefined : nonNegative('alertGrowth', alertGrowth),
  };
}
