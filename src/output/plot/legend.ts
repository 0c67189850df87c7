import type { Point } from '../../geometry/points.ts';
import { keyId } from '../../model/key.ts';
import type { RunningRecord } from '../../model/records.ts';
import { areaText, keyText, short } from '../labels.ts';
import { widestByKey } from './dots.ts';
import type { MapPanel } from './map.ts';
import { fitted } from './names.ts';
import type { Scene } from './scene.ts';
import * as style from './styles.ts';
import { COLOURS, label } from './svg.ts';

const LINE = 16;
const TEXT_INDENT = 24;
const MOST_PERCENTS = 3;

/** A line of the legend, whose symbol is drawn about a point. */
type Entry = [symbol: (middle: Point) => string, text: string];

/** The keys from the top down, as far as there is room and colours last, and at the bottom what each kind of mark means. */
export function legend(
  scene: Scene,
  map: MapPanel,
  [x, top]: Point,
  bottom: number,
  paintOf: (id: string) => string,
): string[] {
  const entries = marksIn(scene, map);
  const marksTop = bottom - LINE * (entries.length - 1);
  const parts = entries.flatMap(([symbol, text], i) => [
    symbol([x + 8, marksTop + LINE * i - 4]),
    label(x + TEXT_INDENT, marksTop + LINE * i, text, `font-size="11" fill="${style.DIM}"`),
  ]);
  const running = [...scene.running.values()];
  let y = top + 12;
  let listed = 0;
  for (const [id, key] of [...scene.keys].slice(0, COLOURS.length)) {
    const lines = linesOf(running.filter((record) => keyId(record.key) === id));
    if (y + LINE * (lines.length + 2) > marksTop) break;
    parts.push(`<rect x="${x + 2}" y="${y - 10}" width="12" height="12" rx="3" fill="${paintOf(id)}"/>`);
    parts.push(label(x + TEXT_INDENT, y, fitted(keyText(key)), 'font-weight="600"'));
    parts.push(...lines.map((line, i) => label(x + TEXT_INDENT, y + 14 * (i + 1), line, 'font-size="11"')));
    y += 14 * lines.length + 21;
    listed++;
  }
  const more = scene.keys.size - listed;
  if (more > 0)
    parts.push(label(x + TEXT_INDENT, y, `and ${scene.crowded ? 'over ' : ''}${more} more`, `fill="${style.DIM}"`));
  return parts;
}

function linesOf(records: RunningRecord[]): string[] {
  const widestFirst = records.sort((a, b) => (b.percent ?? 0) - (a.percent ?? 0)).slice(0, MOST_PERCENTS);
  return widestFirst.map(({ percent, count, area, geo, wholeGlobe }, i) => {
    const size = wholeGlobe ? 'the whole globe' : `${geo ? '' : 'area '}${areaText(area, geo)}`;
    const points = `${short(count)} ${count === 1 ? 'point' : 'points'}`;
    if (percent === undefined) return `${points}, ${size}`;
    return `${percent}%${i === 0 ? ` of ${points}` : ''}: ${size}`;
  });
}

function marksIn(scene: Scene, map: MapPanel): Entry[] {
  const { alertCounts, alerts, windows, verdict } = scene;
  const line =
    (look: string): Entry[0] =>
    ([x, y]) =>
      `<path d="M${x - 9} ${y}h18" ${look}/>`;
  const nothing = (): string => '';
  const running = [...scene.running.values()];
  const allPoints = [...widestByKey(running).values()].reduce((sum, { count }) => sum + count, 0);
  const entries: Entry[] = [];
  if (map.dots.length > 0) {
    const text = map.dots.length < allPoints ? `a sample of ${short(map.dots.length)} points` : 'points';
    entries.push([(at) => `<g stroke-linecap="round">${style.dots([at], style.INK)}</g>`, text]);
  }
  if (map.dots.some(({ isLeftOut }) => isLeftOut)) entries.push([(at) => style.leftOut([at], style.INK), 'left out']);
  if (map.hidesDots) entries.push([nothing, '(some lie beyond the frame)']);
  if (running.length > scene.keys.size)
    entries.push([line(`stroke="${style.INK}" stroke-width="1.8" ${style.INNER}`), 'a lower percent']);
  if (windows.size > 0)
    entries.push([
      line(`stroke="${style.INK}" ${style.windows(1)}`),
      scene.hasAllWindows ? 'windows' : `the last ${short(windows.size)} windows`,
    ]);
  if (map.fences.length > 0) entries.push([line(style.fence()), 'fence']);
  if (map.zones.length > 0)
    entries.push([([x, y]) => `<path d="M${x - 8} ${y - 5}h16v10h-16z" ${style.ZONE}/>`, 'zones']);
  for (const event of ['exit', 'enter', 'growth'] as const) {
    if (alertCounts[event] > 0)
      entries.push([(at) => style.ALERTS[event]([at]), `${event} alerts: ${short(alertCounts[event])}`]);
  }
  if (alertCounts.exit + alertCounts.enter + alertCounts.growth > alerts.length)
    entries.push([nothing, `(the first ${short(alerts.length)} are drawn)`]);
  if (verdict.worst) entries.push([([x, y]) => style.worst([[x, y + 2]]), 'the worst point']);
  return entries;
}
