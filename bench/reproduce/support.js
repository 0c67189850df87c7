import { writeFileSync } from 'node:fs';
import { createRandom } from '../../dist/src/base/random.js';
import { colour, Frame, label, picture } from '../../dist/src/output/plot/svg.js';

export const DOCS = new URL('../../docs/', import.meta.url);

export const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
export const whole = (value) => Math.round(value).toLocaleString('en');
export const trials = (count, trial) => Array.from({ length: count }, (_, seed) => trial(seed));

/** `count` points of `shape`, after the `fixed` ones. */
export function sample(shape, count, seed, fixed = []) {
  const random = createRandom(`points ${seed}`);
  const coordinates = new Float64Array(2 * (fixed.length + count));
  coordinates.set(fixed.flat());
  for (let i = 0; i < count; i++) coordinates.set(shape(random), 2 * (fixed.length + i));
  return coordinates;
}

/** The slope of the least-squares line. */
export function fittedSlope(points) {
  const [x, y] = [0, 1].map((axis) => mean(points.map((point) => point[axis])));
  return mean(points.map(([a, b]) => (a - x) * (b - y))) / mean(points.map(([a]) => (a - x) ** 2));
}

/** Writes a line chart beside the page, and gives the Markdown that shows it. */
export function chart(file, xTitle, yTitle, series) {
  const all = Object.values(series).flat();
  const [xs, ys] = [0, 1].map((axis) => all.map((point) => point[axis]));
  const frame = new Frame([Math.min(...xs), 0, Math.max(...xs), 1.05 * Math.max(...ys)], [64, 34, 540, 264]);
  const lines = Object.entries(series).flatMap(([name, points], i) => [
    `<g fill="none" stroke="${colour(i)}" stroke-linecap="round"><path d="${frame.path(points)}" stroke-width="2"/>`,
    `<path d="${points.map((point) => frame.path([point])).join('')}" stroke-width="6"/></g>`,
    label(556, 48 + 20 * i, name, `fill="${colour(i)}" font-weight="600"`),
  ]);
  const titles = [label(64, 20, yTitle, 'font-weight="600"'), label(302, 302, xTitle, 'text-anchor="middle"')];
  writeFileSync(new URL(file, DOCS), picture(720, 314, [...frame.axes(), ...lines, ...titles]));
  return `![${yTitle}, against ${xTitle}](${file})`;
}
