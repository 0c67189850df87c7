// The parts of a chart: text, colours, and a frame with axes.
import { escapeControls } from '../../base/errors.ts';
import type { Bounds } from '../../geometry/plane/measures.ts';
import type { Point } from '../../geometry/points.ts';

/** Observable's ten categorical colours. */
export const COLOURS: readonly string[] =
  '#4269d0 #ff725c #3ca951 #efb118 #a463f2 #6cc5b0 #ff8ab7 #9c6b4e #97bbf5 #9498a0'.split(' ');

export function colour(index: number): string {
  return COLOURS[index % COLOURS.length];
}

export function label(x: number, y: number, text: string, attributes = ''): string {
  const escaped = escapeControls(text).replace(/[<>&]/g, (mark) => `&#${mark.charCodeAt(0)};`);
  return `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" ${attributes}>${escaped}</text>`;
}

export function picture(width: number, height: number, parts: readonly string[]): string {
  const size = `width="${width}" height="${height}"`;
  const font = 'font-family="system-ui, sans-serif" font-size="12" fill="#39414d"';
  const start = `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${width} ${height}" ${font}>`;
  return [start, `<rect ${size} fill="#fff"/>`, ...parts, '</svg>\n'].join('\n');
}

/** 1, 2 or 5 times a power of ten, and no more than `most`. */
export function roundStep(most: number): number {
  const power = 10 ** Math.floor(Math.log10(most));
  return power * ([5, 2].find((factor) => factor * power <= most) ?? 1);
}

export function ticks(from: number, to: number, least = 4): number[] {
  const step = roundStep((to - from) / least);
  const first = Math.ceil(from / step);
  const count = Math.min(Math.floor(to / step) - first + 1, 30) || 0;
  return Array.from({ length: count }, (_, i) => Number(((first + i) * step).toPrecision(15)));
}

/** A value on an axis, and its text. */
export type AxisTick = [value: number, text: string];

/** Shows a range of data in a rectangle of the picture. */
export class Frame {
  readonly data: Bounds;
  readonly box: Bounds;

  constructor(data: Bounds, box: Bounds) {
    this.data = data;
    this.box = box;
  }

  place([x, y]: Point): Point {
    const [[minX, minY, maxX, maxY], [left, top, right, bottom]] = [this.data, this.box];
    return [
      left + ((x - minX) / (maxX - minX)) * (right - left),
      bottom - ((y - minY) / (maxY - minY)) * (bottom - top),
    ];
  }

  /** Path data, without the points that would fall on the one before. */
  path(points: readonly Point[]): string {
    const placed = points.map((point) =>
      this.place(point)
        .map((value) => value.toFixed(1))
        .join(' '),
    );
    const distinct = placed.filter((text, i) => text !== placed[i - 1]);
    return `M${distinct.join('L')}${distinct.length === 1 ? 'h0' : ''}`;
  }

  shows([x, y]: Point): boolean {
    return this.meets([x, y, x, y]);
  }

  meets([minX, minY, maxX, maxY]: Bounds): boolean {
    const { data } = this;
    return minX <= data[2] && maxX >= data[0] && minY <= data[3] && maxY >= data[1];
  }

  axes(xName: (x: number) => string = String, yName: (y: number) => string = String, least = 4): string[] {
    const [minX, minY, maxX, maxY] = this.data;
    const named = (values: number[], nameOf: (value: number) => string): AxisTick[] =>
      values.map((value) => [value, nameOf(value)]);
    return this.grid(named(ticks(minX, maxX, least), xName), named(ticks(minY, maxY, least), yName));
  }

  grid(xTicks: readonly AxisTick[], yTicks: readonly AxisTick[]): string[] {
    const [[minX, minY, maxX, maxY], [left, , , bottom]] = [this.data, this.box];
    const line = (a: Point, b: Point): string => `<path d="${this.path([a, b])}" stroke="#e8ebef"/>`;
    return [
      ...xTicks.flatMap(([x, text]) => [
        line([x, minY], [x, maxY]),
        label(this.place([x, minY])[0], bottom + 18, text, 'text-anchor="middle"'),
      ]),
      ...yTicks.flatMap(([y, text]) => [
        line([minX, y], [maxX, y]),
        label(left - 8, this.place([minX, y])[1] + 4, text, 'text-anchor="end"'),
      ]),
      `<rect ${this.rectangle} fill="none" stroke="#c3c9d2"/>`,
    ];
  }

  titles(ofX: string, ofY: string): string[] {
    const [left, top, right, bottom] = this.box;
    const look = 'text-anchor="middle" font-size="13"';
    return [
      label((left + right) / 2, bottom + 40, ofX, look),
      label(-(top + bottom) / 2, left - 80, ofY, `${look} transform="rotate(-90)"`),
    ];
  }

  /** The parts, with round ends and without what lies outside the frame. */
  clipped(id: string, parts: readonly string[]): string[] {
    const start = `<g clip-path="url(#${id})" stroke-linecap="round" stroke-linejoin="round">`;
    return [
      `<clipPath id="${id}"><rect ${this.rectangle}/></clipPath>`,
      start,
      ...parts.filter((part) => part !== ''),
      '</g>',
    ];
  }

  private get rectangle(): string {
    const [left, top, right, bottom] = this.box;
    return `x="${left}" y="${top}" width="${right - left}" height="${bottom - top}"`;
  }
}
