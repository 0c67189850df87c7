// How a run goes on from a state that was made with other options.

import { DataError } from '../base/errors.ts';
import type { Grouping } from './grouping.ts';
import { difference, groupingOf, lastOption } from './grouping.ts';
import type { HullPlan } from './plan.ts';

export interface TakenUp {
  /** It also keeps up all that the state holds, so that a later run can use that. */
  readonly plan: HullPlan;
  readonly notices: string[];
}

const CURE = 'name another file';

/** @throws DataError that says why the state cannot serve the plan. */
export function takeUp(stored: Grouping, key: readonly string[], plan: HullPlan): TakenUp {
  const present = groupingOf(key, plan);
  const grown = { ...stored, windows: stored.windows ?? present.windows, last: present.last ?? stored.last };
  if (difference(grown, present))
    throw new DataError(`it was made with ${difference(stored, present)}; give the same again, or ${CURE}`);
  const { points = false, origins = false, totals = true } = stored.holds ?? {};
  if (plan.percents && !points)
    throw new DataError(`it was made without { percent }, and lacks the points for that; leave that out, or ${CURE}`);
  if (plan.origins && !origins)
    throw new DataError(`it was made without { origins }, and lacks them; leave that out, or ${CURE}`);
  if (plan.running && !totals)
    throw new DataError(
      `it was made with { percent } and { only }, and has no running hulls; give those again, or ${CURE}`,
    );

  const notices: string[] = [];
  if (present.windows && !stored.windows)
    notices.push('it has no windows yet, so they have only the points from now on');
  if (present.last && stored.last?.kind !== present.last.kind)
    notices.push('it has no such { last } yet, so that has only the points from now on');
  else if (present.last && stored.last && present.last.size !== stored.last.size)
    notices.push(`it was made with ${lastOption(stored.last)}, so trailing hulls start from the points within that`);
  if (points && !plan.percents) notices.push('it holds every point for { percent }, and so does this run');
  return { plan: { ...plan, running: totals, holds: { points, origins } }, notices };
}
