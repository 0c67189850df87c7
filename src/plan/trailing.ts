import { isCount } from './given.ts';
import { length } from './windows.ts';

export interface LastOptions {
  /** Keeps the hull of each key's latest points: a number of them, or a duration as text, such as `'5m'`. */
  last?: number | string;
}

/** The option, checked. The size is in points or in milliseconds. */
export interface TrailingPlan {
  readonly kind: 'count' | 'time';
  readonly size: number;
}

export function planTrailing({ last }: LastOptions): TrailingPlan | undefined {
  return last === undefined ? undefined : { kind: isCount(last) ? 'count' : 'time', size: length('last', last) };
}
