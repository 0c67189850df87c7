import type { WindowPlan } from '../../../plan/windows.ts';
import type { Scope } from '../../part.ts';
import type { Counted } from '../../values/accumulator.ts';
import type { Totals } from '../totals.ts';
import { CountWindows } from './counts.ts';
import { GridWindows } from './grid.ts';
import { SessionWindows } from './sessions.ts';
import type { Windows } from './windows.ts';

const KINDS = { count: CountWindows, time: GridWindows, session: SessionWindows } as const;

/** A plan with the code that carries it out. The engine imports none, so an app without windows ships none. */
export interface WindowsPart extends WindowPlan {
  create<Value extends Counted>(scope: Scope<Value>, totals: Totals<Value> | undefined): Windows<Value>;
}

export function windowsBy(plan: WindowPlan | undefined): WindowsPart | undefined {
  return plan && { ...plan, create: (scope, totals) => new KINDS[plan.kind](plan, scope, totals) };
}
