// What any thread needs to reduce held windows, and to write their records.

import { isoTime } from '../../../base/iso-time.ts';
import { toJson } from '../../../base/json.ts';
import type { HullContext } from '../../../hull/context.ts';
import type { ExactTier } from '../../../kernel/groups.ts';
import type { Phrases, Wording } from '../../../kernel/printer.ts';
import { ALL_TIME } from '../../../kernel/printer.ts';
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

/** What any thread must know to write the records of ranges. */
export interface PrintJob {
  readonly windows: WindowPlan;
  readonly geo: boolean;
  /** In the order of their slots. */
  readonly keys: readonly (Key | undefined)[];
  /** Present if the totals show them. */
  readonly axes?: readonly string[];
  /** The most rows of the usual range. */
  readonly rows: number;
}

export function wordingOf({ windows, geo, keys, axes }: PrintJob): Wording {
  const spanOf = spansOf(windows);
  const phrasesOf = (type: string, end: string): Phrases => [
    `{"type":"${type}"`,
    `${geo ? ',"geo":true' : ''},"hull":[`,
    '],"area":',
    ',"perimeter":',
    `${end}}\n`,
  ];
  return {
    keys: mapped(keys, (key) => (key === undefined ? '' : `,"key":${toJson(key)}`)),
    spanOf: (window) => {
      if (window === ALL_TIME) return ',"count":';
      const { start, end } = spanOf(window);
      return `,"start":"${start}","end":"${end}","revision":0,"count":`;
    },
    ofWindows: phrasesOf('window', ''),
    ofTotals: phrasesOf('running', `${axes ? `,"axes":${toJson(axes)}` : ''},"final":true`),
  };
}
