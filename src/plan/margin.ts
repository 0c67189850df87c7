import { quote, UsageError } from '../base/errors.ts';
import type { Bounds } from '../geometry/plane/measures.ts';

/** A distance. In the plane also one for each axis, as a pair or as `'100,0.05'`, or a share of the fence's box, as `'2%'`. */
export type MarginLike = number | string | readonly [x: number, y: number];

export type Margin = number | { readonly x: number; readonly y: number } | { readonly share: number };

export function toMargin(given: MarginLike = 0): Margin {
  const isShare = typeof given === 'string' && given.endsWith('%');
  const parts = typeof given === 'string' ? numbersIn(isShare ? given.slice(0, -1) : given) : [given].flat();
  if (parts.every((part) => Number.isFinite(part) && part >= 0)) {
    const [x, y] = parts;
    if (parts.length === 1) return isShare && x > 0 ? { share: x / 100 } : x;
    if (parts.length === 2 && !isShare) return x + y > 0 ? { x, y } : 0;
  }
  throw new UsageError(
    `{ margin } takes a number from 0 up, or in the plane DX,DY or a share such as 2%, not ${quote(given)}`,
  );
}

function numbersIn(text: string): number[] {
  return text.split(',').map((part) => (part.trim() === '' ? Number.NaN : Number(part.replaceAll('_', ''))));
}

/** The margin of each axis, or nothing if both are 0. Where one is 0 it becomes very small, since it is divided by. */
export function axesOf(
  margin: Exclude<Margin, number>,
  [left, bottom, right, top]: Bounds,
): [number, number] | undefined {
  const [x, y] =
    'share' in margin ? [margin.share * (right - left), margin.share * (top - bottom)] : [margin.x, margin.y];
  return x + y > 0 ? [x || y * 1e-15, y || x * 1e-15] : undefined;
}
