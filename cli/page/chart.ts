import { keyId } from '../../src/model/key.ts';
import { areaText, keyText } from '../../src/output/labels.ts';
import { element, type Palette, penOf } from './dom.ts';
import type { Model } from './model.ts';

/** Draws the largest area among the keys that are shown, over the length of the run. */
export function drawChart(model: Model, palette: Palette): void {
  const { times, series } = model.board.history;
  const { shown } = model;
  const all = model.chosen === undefined && model.filter === '';
  const parts = (all ? [''] : shown.map(({ key }) => keyId(key))).map((id) => series.get(id) ?? []);
  const areas = times.map((_, i) => parts.reduce((most, part) => Math.max(most, part.at(i - times.length) ?? 0), 0));
  const present = shown.reduce((most, { area }) => Math.max(most, area), 0);
  const single = shown.length === 1 && shown[0].key !== undefined;
  element('area-name').textContent = single
    ? `Area of ${keyText(shown[0].key)}`
    : shown.length > 1
      ? 'Largest area'
      : 'Area';
  element('area').textContent = areaText(present, model.geo);

  const pen = penOf(element('chart'));
  if (times.length === 0) return;
  const [width, floor] = [pen.canvas.clientWidth - 4, pen.canvas.clientHeight - 18];
  const [first, last] = [times[0], times[times.length - 1]];
  const top = Math.max(present, ...areas) || 1;
  const paint = single ? model.colourOf(shown[0].key) : palette.accent;
  for (const [i, area] of areas.entries())
    pen.lineTo((width * (times[i] - first)) / (last - first || 1), floor - ((floor - 4) * area) / top);
  pen.lineTo(width, floor - ((floor - 4) * present) / top);
  Object.assign(pen, { strokeStyle: paint, fillStyle: paint, lineWidth: 2 }).stroke();
  pen.lineTo(width, floor);
  pen.lineTo(0, floor);
  Object.assign(pen, { globalAlpha: 0.15 }).fill();
  const label = (time: number): string =>
    last - first > 864e5 ? new Date(time).toLocaleDateString() : new Date(time).toLocaleTimeString();
  Object.assign(pen, { globalAlpha: 1, fillStyle: palette.dim }).fillText(label(first), 0, floor + 15);
  Object.assign(pen, { textAlign: 'right' }).fillText(label(last), width, floor + 15);
}
