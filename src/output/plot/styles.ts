// How each thing on a plot is drawn, for the map and for its legend alike.
import type { Point } from '../../geometry/points.ts';
import type { AlertRecord } from '../../model/records.ts';

export const INK = '#39414d';
export const DIM = '#6b7480';
export const ALARM = '#c81e1e';
export const CALM = '#18794e';

export const ZONE = 'fill="#64748b" fill-opacity=".13" fill-rule="evenodd" stroke="#64748b"';
export const COAST = 'fill="none" stroke="#9aa5b1" stroke-width=".8"';

/** A key's own fence has that key's colour. */
export function fence(paint?: string): string {
  return `fill="none" stroke="${paint || '#111827'}" stroke-width="1.5" stroke-dasharray="7 4"`;
}

/** The more windows there are, the fainter each is, so that hundreds read as a shade. */
export function windows(count: number): string {
  return `fill="none" stroke-width=".8" stroke-opacity="${Math.min(0.5, 3.5 / Math.sqrt(count)).toFixed(2)}"`;
}

/** Of a percent hull within a larger one. */
export const INNER = 'stroke-dasharray="4 3"';

const PIXEL_DIGITS = 1;

/** Path data for a small shape about a point of the picture. */
function about([x, y]: Point, shape: string): string {
  return `M${x.toFixed(PIXEL_DIGITS)} ${y.toFixed(PIXEL_DIGITS)}${shape}`;
}

function marks(shape: string, style: string): (points: readonly Point[], paint?: string) => string {
  return (points, paint) =>
    `<path d="${points.map((point) => about(point, shape)).join('')}" ${paint ? `stroke="${paint}" ` : ''}${style}/>`;
}

type Marks = ReturnType<typeof marks>;

export const dots: Marks = marks('h0', 'stroke-width="2.4" opacity=".5"');
export const leftOut: Marks = marks('m-2 -2l4 4m0 -4l-4 4', 'stroke-width=".8" opacity=".8"');
export const worst: Marks = marks(
  'm-8 0a8 8 0 1 0 16 0a8 8 0 1 0 -16 0',
  `fill="none" stroke="${ALARM}" stroke-width="1.8"`,
);

/** Their shapes tell them apart also in black and white. */
export const ALERTS: Readonly<Record<AlertRecord['event'], Marks>> = {
  exit: marks('m0 -6l5.5 10h-11z', `fill="${ALARM}" stroke="#fff"`),
  enter: marks('m0 6l5.5 -10h-11z', `fill="${CALM}" stroke="#fff"`),
  growth: marks('m0 -6l6 6l-6 6l-6 -6z', 'fill="#b45309" stroke="#fff"'),
};
