import type { Bounds } from '../../geometry/plane/measures.ts';
import type { Point } from '../../geometry/points.ts';
import { widthOf } from '../table/align.ts';
import { label } from './svg.ts';

/** In pixels, at the usual size of the font. */
const LETTER_WIDTH = 6.8;
const LINE_HEIGHT = 14;
const GAP = 4;

const LONGEST = 24;

export function textWidth(text: string): number {
  return LETTER_WIDTH * widthOf(text);
}

/** Leaves out the middle of a long name, since ids often differ only at their ends. */
export function fitted(text: string, most = LONGEST): string {
  const letters = Array.from(text);
  if (letters.length <= most) return text;
  const half = Math.floor((most - 1) / 2);
  return `${letters.slice(0, half).join('')}…${letters.slice(-half).join('')}`;
}

/** Places names within a frame, so that none covers another. */
export class Names {
  private readonly frame: Bounds;
  private readonly taken: Bounds[] = [];

  constructor(frame: Bounds) {
    this.frame = frame;
  }

  /** Writes a name above a shape, or else below it or to a side. Where there is no room, the legend must do. */
  beside(corners: readonly Point[], name: string, paint: string): string {
    if (corners.length === 0) return '';
    const text = fitted(name);
    const width = textWidth(text);
    const farthest = (axis: number, way: number): Point =>
      corners.reduce((a, b) => (way * b[axis] > way * a[axis] ? b : a));
    const [top, bottom, right, left] = [farthest(1, -1), farthest(1, 1), farthest(0, 1), farthest(0, -1)];
    const starts: Point[] = [
      [top[0] - width / 2, top[1] - GAP - LINE_HEIGHT],
      [bottom[0] - width / 2, bottom[1] + GAP],
      [right[0] + GAP, right[1] - LINE_HEIGHT / 2],
      [left[0] - GAP - width, left[1] - LINE_HEIGHT / 2],
    ];
    const box = starts.map(([x, y]): Bounds => [x, y, x + width, y + LINE_HEIGHT]).find((own) => this.isFree(own));
    if (!box) return '';
    this.taken.push(box);
    const halo = 'stroke="#fff" stroke-width="3" paint-order="stroke"';
    return label(box[0] + width / 2, box[3] - 3, text, `text-anchor="middle" fill="${paint}" ${halo}`);
  }

  private isFree([left, top, right, bottom]: Bounds): boolean {
    const { frame, taken } = this;
    const isInside = left >= frame[0] && top >= frame[1] && right <= frame[2] && bottom <= frame[3];
    return (
      isInside && taken.every((other) => right < other[0] || left > other[2] || bottom < other[1] || top > other[3])
    );
  }
}
