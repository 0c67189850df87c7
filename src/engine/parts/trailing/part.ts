import type { TrailingPlan } from '../../../plan/trailing.ts';
import { TrailingHulls } from './trailing.ts';

/** A plan with the code that carries it out. The engine imports none, so an app without trailing hulls ships none. */
export interface TrailingPart extends TrailingPlan {
  readonly Hulls: typeof TrailingHulls;
}

export function trailingBy(plan: TrailingPlan | undefined): TrailingPart | undefined {
  return plan && { ...plan, Hulls: TrailingHulls };
}
