import { quote, UsageError } from '../../base/errors.ts';

export interface PercentOptions {
  /**
   * Gives the hull of only this share of the points, those nearest to their mean. With several, there is a record for each.
   * All points are then held, up to `maxPoints`.
   */
  percent?: number | readonly number[] | (string & {});
}

/** The option's values, each once and in the order given. */
export function readPercents(percent: NonNullable<PercentOptions['percent']>): number[] {
  const parts = typeof percent === 'string' ? percent.split(',') : [percent].flat();
  const values = parts.map((part) => (/^\s*\d*\.?\d+\s*%?\s*$/.test(`${part}`) ? Number.parseFloat(`${part}`) : 0));
  if (values.length > 0 && values.every((value) => value > 0 && value <= 100)) return [...new Set(values)];
  throw new UsageError(`{ percent } takes numbers above 0 and up to 100, such as 95 or 50,95, not ${quote(percent)}`);
}

/** k = ⌊(n − 1) · P ÷ 100⌋ + 1, with P as the decimal that was written. In doubles, 90 · 0.7 is just short of 63. */
export function rankOf(percent: number, count: number): number {
  const [whole, fraction = ''] = String(percent).split('.');
  return Number((BigInt(count - 1) * BigInt(whole + fraction)) / 10n ** BigInt(fraction.length + 2)) + 1;
}
