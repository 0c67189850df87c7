import { DAY } from '../../base/options.ts';
import type { Bounds } from '../../geometry/plane/measures.ts';
import type { Point } from '../../geometry/points.ts';
import { keyId } from '../../model/key.ts';
import { positionOf } from '../../model/records.ts';
import { FIRST_MONDAY } from '../../plan/calendar.ts';
import { areaUnit, clockText, idleEnd, short } from '../labels.ts';
import type { Scene, WindowArea } from './scene.ts';
import * as style from './styles.ts';
import { type AxisTick, Frame, ticks } from './svg.ts';

const MOST_TICKS = 7;
const MOST_MARKED = 400;

const CLOCK_STEPS: readonly number[] = [
  ...[1, 10, 100, 1000, 5000, 15_000],
  ...[1, 5, 15, 30, 60, 180, 360, 720].map((minutes) => minutes * 60_000),
  ...[1, 2, 7].map((days) => days * DAY),
];
const MONTH = 30.44 * DAY;

/** The area of each window at its start, as a line for each key and percent. */
export function areaChart(
  scene: Scene,
  box: Bounds,
  tz: string | undefined,
  paintOf: (id: string) => string,
): string[] {
  const windows = [...scene.areas.values()].sort((a, b) => positionOf(a.start) - positionOf(b.start));
  const largest = windows.reduce((most, { area }) => Math.max(most, area), 0);
  const unit = scene.geo ? areaUnit(largest) : undefined;
  const scale = unit?.squareMetres ?? 1;
  const isTimed = typeof windows[0].start === 'string';
  const textOf = clockText(tz);
  // The axis is in the zone's own time, so that ticks fall on its midnights.
  const xOf = (boundary: string | number): number =>
    typeof boundary === 'number' ? boundary : Date.parse(`${textOf(Date.parse(boundary)).replace(' ', 'T')}Z`);
  const [first, last] = [xOf(windows[0].start), xOf(windows[windows.length - 1].start)];
  const margin = 0.03 * (last - first) || xOf(windows[0].end) - first || 1;
  const frame = new Frame([first - margin, 0, last + margin, (1.08 * largest) / scale || 1], box);

  const widest = windows.reduce((most, { percent = 100 }) => Math.max(most, percent), 0);
  const lines = seriesOf(windows).flatMap((series) => {
    const { key, percent = 100 } = series[0];
    const pointOf = ({ start, area }: WindowArea): Point => [xOf(start), area / scale];
    const stroke = `fill="none" stroke="${paintOf(keyId(key))}"`;
    const path = stretchesOf(series).map((stretch) => frame.path(stretch.map(pointOf)));
    const marks = windows.length > MOST_MARKED ? [] : series.map((window) => frame.path([pointOf(window)]));
    return [
      `<path d="${path.join('')}" ${stroke} stroke-width="1.4" ${percent < widest ? style.INNER : ''}/>`,
      `<path d="${marks.join('')}" ${stroke} stroke-width="5"/>`,
    ];
  });
  const xTitle = isTimed ? `Start of the window (${tz ?? 'UTC'})` : 'Start of the window (points)';
  const [from, , to, top] = frame.data;
  const numbered = (values: number[]): AxisTick[] => values.map((value) => [value, short(value, 6)]);
  return [
    ...frame.grid(isTimed ? timeTicks(from, to) : numbered(ticks(from, to)), numbered(ticks(0, top, 3))),
    ...frame.titles(
      scene.hasAllAreas ? xTitle : `${xTitle}, of the last ${short(windows.length)}`,
      unit ? `Area (${unit.name})` : 'Area',
    ),
    ...frame.clipped('areas', lines),
  ];
}

function seriesOf(windows: readonly WindowArea[]): WindowArea[][] {
  const series = new Map<string, WindowArea[]>();
  for (const window of windows) {
    const id = `${keyId(window.key)} ${window.percent}`;
    if (!series.get(id)?.push(window)) series.set(id, [window]);
  }
  return [...series.values()];
}

/** A line breaks where there was no window, since nothing is known of that time. */
function stretchesOf(series: readonly WindowArea[]): WindowArea[][] {
  const stretches: WindowArea[][] = [];
  for (const [i, window] of series.entries()) {
    if (i === 0 || positionOf(window.start) > positionOf(series[i - 1].end)) stretches.push([]);
    stretches[stretches.length - 1].push(window);
  }
  return stretches;
}

/** Round times, each with as much of the date and the clock as the others need. */
function timeTicks(from: number, to: number): AxisTick[] {
  const step = CLOCK_STEPS.find((own) => (to - from) / own <= MOST_TICKS);
  const origin = step && step >= 7 * DAY ? FIRST_MONDAY * DAY : 0;
  const times = step ? multiples(from - origin, to - origin, step).map((time) => time + origin) : monthStarts(from, to);
  const texts = times.map(clockText(undefined));
  const idle = step ? idleEnd(texts) : '-01 00:00:00.000'.length;
  return times.map((time, i) => {
    const [date, clock] = texts[i].slice(0, -idle || undefined).split(' ');
    return [time, clock && texts[i - 1]?.startsWith(date) ? clock : `${date} ${clock ?? ''}`.trim()];
  });
}

function multiples(from: number, to: number, step: number): number[] {
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, i) => (first + i) * step);
}

function monthStarts(from: number, to: number): number[] {
  const months = (to - from) / MONTH;
  const step = [1, 2, 3, 6].find((own) => months / own <= MOST_TICKS) ?? 12 * Math.ceil(months / 12 / MOST_TICKS);
  const starts = multiples(from / MONTH - 1, to / MONTH + 1, step).map((month) => Date.UTC(1970, month));
  return starts.filter((time) => time >= from && time <= to);
}
