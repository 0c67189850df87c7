import { several } from '../base/options.ts';
import type { WindowPlan } from './windows/plan.ts';

/** The options that say which points go together. Hulls that were stored can go on only under the same. */
export interface Grouping {
  key: string[];
  windows?: Pick<WindowPlan, 'kind' | 'size' | 'step'>;
}

export function groupingOf(key: string | readonly string[] | undefined, plan: WindowPlan | undefined): Grouping {
  return { key: several(key), windows: plan && { kind: plan.kind, size: plan.size, step: plan.step } };
}

/** The flags of `stored`, if it differs from `present`. */
export function difference(stored: Grouping, present: Grouping): string | undefined {
  return flagsOf(stored) === flagsOf(present) ? undefined : flagsOf(stored);
}

function flagsOf({ key, windows }: Grouping): string {
  const keys = key.length > 0 ? `{ key } ${key.join()}` : 'no { key }';
  if (!windows) return `${keys} and no windows`;
  const { kind, size, step } = windows;
  const length = (value: number): string => (kind === 'count' ? `${value}` : `${value / 1000}s`);
  if (kind === 'session') return `${keys} and { gap } ${length(size)}`;
  return `${keys} and { window } ${length(size)}${step === size ? '' : ` { step } ${length(step)}`}`;
}
