// What any thread needs to reduce held windows, and to write their records.

import { isoTime } from '../../../base/iso-time.ts';
import { toJson } from '../../../base/json.ts';
import type { HullContext } from '../../../hull/context.ts';
import type { ExactTier } from '../../../kernel/groups.ts';
import type { Phrases } from '../../../kernel/printer.ts';
import type { Key } from '../../../model/key.ts';
import { mapped } from '../../../model/saved.ts';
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

/** `keys` are in the order of their slots. */
export function phrasesOf(plan: WindowPlan, geo: boolean, keys: readonly (Key | undefined)[]): Phrases {
  const spanOf = spansOf(plan);
  return {
    keys: mapped(keys, (key) => `{"type":"window"${key === undefined ? '' : `,"key":${toJson(key)}`}`),
    spanOf: (window) => {
      const { start, end } = spanOf(window);
      return `,"start":"${start}","end":"${end}","revision":0,"count":`;
    },
    beforeHull: `${geo ? ',"geo":true' : ''},"hull":[`,
    beforeArea: '],"area":',
    beforePerimeter: ',"perimeter":',
    end: '}\n',
  };
}
