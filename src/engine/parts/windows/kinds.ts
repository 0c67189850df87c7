import type { WindowPlan } from '../../../plan/windows.ts';
import type { Scope, Values } from '../../part.ts';
import type { Counted } from '../../values/accumulator.ts';
import type { Totals } from '../totals.ts';
import { CountWindows } from './counts.ts';
import { GridWindows } from './grid.ts';
import { SessionWindows } from './sessions.ts';
import type { Windows } from './windows.ts';

const KINDS = { count: CountWindows, time: GridWindows, session: SessionWindows } as const;

export function createWindows<Value extends Counted>(
  plan: WindowPlan,
  scope: Scope,
  values: Values<Value>,
  totals: Totals<Value> | undefined,
): Windows<Value> {
  return new KINDS[plan.kind](plan, scope, values, totals);
}
