import type { Point } from '../../src/geometry/points.ts';

const HEIGHT = 14;
const LONGEST = 30;

/** Writes names on a canvas, each beside its place and clear of the others. One that finds no room is left out. */
export class Labels {
  private readonly pen: CanvasRenderingContext2D;
  private readonly halo: string;
  private readonly taken: [left: number, top: number, width: number][] = [];

  constructor(pen: CanvasRenderingContext2D, halo: string) {
    this.pen = pen;
    this.halo = halo;
  }

  /** Keeps names off a mark. */
  avoid([x, y]: Point): void {
    this.taken.push([x - 5, y - HEIGHT / 2, 10]);
  }

  write(name: string, [x, y]: Point, fillStyle: string, style: string): void {
    const { pen } = this;
    const text = name.slice(0, LONGEST);
    Object.assign(pen, { font: `${style} 12px system-ui, sans-serif`, textAlign: 'left', textBaseline: 'top' });
    const { width } = pen.measureText(text);
    const beside = [0, -1, 1, -2, 2].flatMap((row) =>
      [x + 9, x - 9 - width].map((left) => [left, y + (row - 0.5) * HEIGHT]),
    );
    const [left, top] = beside.find(([a, b]) => this.isFree(a, b, width)) ?? [];
    if (left === undefined) return;
    this.taken.push([left, top, width]);
    Object.assign(pen, { globalAlpha: 1, lineWidth: 4, strokeStyle: this.halo, fillStyle }).strokeText(text, left, top);
    pen.fillText(text, left, top);
  }

  private isFree(left: number, top: number, width: number): boolean {
    const { clientWidth, clientHeight } = this.pen.canvas;
    if (left < 0 || top < 0 || left + width > clientWidth || top + HEIGHT > clientHeight) return false;
    return this.taken.every(
      ([x, y, wide]) => Math.abs(y - top) >= HEIGHT - 0.01 || x + wide + 3 <= left || left + width + 3 <= x,
    );
  }
}
