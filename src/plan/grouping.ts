import { several } from '../base/options.ts';
import { FIRST_MONDAY } from './calendar.ts';
import type { TrailingPlan } from './trailing.ts';
import type { WindowPlan } from './windows.ts';

/** The options that say which points go together. Hulls that were stored can go on only under the same. */
export interface Grouping {
  key: string[];
  windows?: Pick<WindowPlan, 'kind' | 'size' | 'step' | 'calendar'>;
  last?: TrailingPlan;
  /** Missing for bare hulls with a total for each key. */
  holds?: Holdings & { totals: boolean };
}

/** Which hulls are kept. */
export interface Outputs {
  readonly running: boolean;
  readonly windows?: WindowPlan;
  readonly trailing?: TrailingPlan;
}

/** What values hold beyond their hulls. */
export interface Holdings {
  readonly points: boolean;
  readonly origins: boolean;
}

export function groupingOf(
  key: string | readonly string[] | undefined,
  { running, windows: plan, trailing: last, holds }: Outputs & { holds: Holdings },
): Grouping {
  const windows = plan && { kind: plan.kind, size: plan.size, step: plan.step, calendar: plan.calendar };
  const isBare = running && !holds.points && !holds.origins;
  return { key: several(key), windows, last, holds: isBare ? undefined : { ...holds, totals: running } };
}

export function lastOption(last: TrailingPlan): string {
  return `{ last: '${lengthText(last, last.size)}' }`;
}

/** The options of `stored`, if it differs from `present`. */
export function difference(stored: Grouping, present: Grouping): string | undefined {
  const trails = (stored.last ?? present.last) !== undefined;
  return optionsOf(stored, trails) === optionsOf(present, trails) ? undefined : optionsOf(stored, trails);
}

function optionsOf({ key, windows, last }: Grouping, trails: boolean): string {
  const keys = key.length > 0 ? `{ key: '${key.join()}' }` : 'no { key }';
  const trailing = last ? `, ${lastOption(last)}` : ', no { last }';
  return `${keys}${trails ? trailing : ''} and ${windows ? windowOptions(windows) : 'no windows'}`;
}

function windowOptions(windows: NonNullable<Grouping['windows']>): string {
  const { kind, size, step, calendar } = windows;
  if (kind === 'session') return `{ gap: '${lengthText(windows, size)}' }`;
  const options = [`{ window: '${lengthText(windows, size)}' }`];
  if (step !== size) options.push(`{ step: '${lengthText(windows, step)}' }`);
  if (calendar && calendar.zone !== 'UTC') options.push(`{ tz: '${calendar.zone}' }`);
  return options.join(' ');
}

function lengthText({ kind, calendar }: Pick<WindowPlan, 'kind' | 'calendar'>, length: number): string {
  if (!calendar) return kind === 'count' ? `${length}` : `${length / 1000}s`;
  if (typeof calendar.unit === 'number') return `${(length * calendar.unit) / 1000}s`;
  if (calendar.unit === 'month') return `${length}mo`;
  return calendar.origin === FIRST_MONDAY && length % 7 === 0 ? `${length / 7}w` : `${length}d`;
}
