// What any thread needs to reduce held windows.

import { isoTime } from '../../../base/iso-time.ts';
import type { HullContext } from '../../../hull/context.ts';
import type { ExactTier } from '../../../kernel/groups.ts';
import { scaleOf } from '../../../plan/calendar.ts';
import type { WindowPlan } from '../../../plan/windows.ts';

export interface Times {
  readonly start: string;
  readonly end: string;
}

export function exactTierOf(context: HullContext): ExactTier {
  return { geo: context.surface.geo, hullOf: (points) => context.hullExactly(points), sizeOf: context.surface.size };
}

/** Gives the times of a window by its number. */
export function spansOf({ calendar, step }: WindowPlan): (window: number) => Times {
  const { startOf } = scaleOf(calendar);
  return (window) => ({ start: isoTime(startOf(window * step)), end: isoTime(startOf((window + 1) * step)) });
}
