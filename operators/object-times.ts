import { ObjectTimes } from '../src/input/objects/object-times.ts';
import { needsTime } from '../src/plan/plan.ts';
import type { Wanted } from './batches.ts';
import type { PointOptions } from './point-operator.ts';

/** Every point needs a time if a plan goes by time. */
export function timesFor(options: PointOptions, plan: { readonly kind: string } | undefined): Wanted['times'] {
  return needsTime(plan) ? (now) => new ObjectTimes(options, true, now) : undefined;
}
