import type { Counted } from '../accumulators/accumulator.ts';
import type { Scope } from '../scope.ts';
import type { Totals } from '../totals.ts';
import { CountWindows } from './counts.ts';
import { GridWindows } from './grid.ts';
import type { WindowPlan } from './plan.ts';
import { SessionWindows } from './sessions.ts';
import type { Windows } from './windows.ts';

const KINDS = { count: CountWindows, time: GridWindows, session: SessionWindows } as const;

export function createWindows<Value extends Counted>(
  plan: WindowPlan,
  scope: Scope<Value>,
  totals: Totals<Value> | undefined,
): Windows<Value> {
  return new KINDS[plan.kind](plan, scope, totals);
}
