import { geodesic } from '../../geometry/globe/geodesy.ts';
import type { Point } from '../../geometry/points.ts';
import { keyId } from '../../model/key.ts';
import { Latest } from '../../model/latest.ts';
import type { HullRecord, OutputRecord, TrailingRecord, WindowRecord } from '../../model/records.ts';
import { geometryOf, pathsOf } from '../geometry.ts';
import { areaText, keyText, latitude, lengthText, longitude } from './labels.ts';
import { Sample } from './sample.ts';
import { colour, Frame, label, picture, roundStep } from './svg.ts';
import { afterCut, bestCut, viewOf } from './view.ts';

const [WIDTH, HEIGHT, LEFT, TOP, RIGHT, BOTTOM] = [960, 560, 84, 20, 724, 524];

/** So many keys are drawn, and as many of the latest windows. */
const MOST_HULLS = 1000;
const MOST_IN_LEGEND = 10;

/** Collects hulls and a sample of their points, and draws them as SVG. */
export class Plot {
  readonly sample: Sample = new Sample(3000);
  private readonly running = new Map<string, HullRecord>();
  /** Trailing hulls are drawn as windows are. */
  private readonly windows = new Latest<WindowRecord | TrailingRecord>(MOST_HULLS);
  private crowded = false;

  add(record: OutputRecord): void {
    const { running, windows } = this;
    const id = keyId(record.key);
    if (record.type === 'running') {
      if (running.size < MOST_HULLS || running.has(id)) running.set(id, record);
      else this.crowded = true;
    } else if (record.type === 'window' || record.type === 'trailing') windows.set(record, record);
  }

  toSvg(): string {
    const records = [...this.windows.values(), ...this.running.values()];
    const geo = records.some((record) => record.geo);
    const outlines = records.map((record) => pathsOf(geometryOf(record)));
    const cut = geo ? bestCut(outlines.flat()) : Number.NEGATIVE_INFINITY;
    const moved = outlines.map((paths) => paths.map((path) => path.map((point) => afterCut(point, cut))));
    const dots = this.sample.points.map(({ point, key }) => ({ point: afterCut(point, cut), id: keyId(key) }));
    const everything = [...moved.flat(2), ...dots.map(({ point }) => point)];
    const frame = new Frame(viewOf(everything, (RIGHT - LEFT) / (BOTTOM - TOP), geo), [LEFT, TOP, RIGHT, BOTTOM]);
    const ids = [
      ...new Set([...this.running.keys(), ...[...records, ...this.sample.points].map(({ key }) => keyId(key))]),
    ];
    const colours = new Map(ids.map((id, i) => [id, colour(i)]));

    const shapes = records.map(({ type, key, hull, wholeGlobe }, i) => {
      const paint = colours.get(keyId(key));
      const fill = type === 'running' && (hull.length > 2 || wholeGlobe) ? `${paint}" fill-opacity=".1` : 'none';
      const line = type === 'running' ? `stroke-width="${hull.length === 1 ? 7 : 1.8}"` : 'stroke-opacity=".45"';
      return `<path d="${moved[i].map((path) => frame.path(path)).join('')}" fill="${fill}" stroke="${paint}" ${line}/>`;
    });
    const marks = new Map<string | undefined, string>();
    for (const { point, id } of dots)
      marks.set(colours.get(id), (marks.get(colours.get(id)) ?? '') + frame.path([point]));
    return picture(WIDTH, HEIGHT, [
      ...(geo ? [...frame.axes(longitude, latitude), ...scaleBar(frame)] : frame.axes()),
      '<g stroke-linecap="round" stroke-linejoin="round">',
      ...[...marks].map(([paint, path]) => `<path d="${path}" stroke="${paint}" stroke-width="2.6" opacity=".55"/>`),
      ...shapes,
      '</g>',
      ...this.legend(),
    ]);
  }

  private legend(): string[] {
    const x = RIGHT + 22;
    const all = [...this.running.values()];
    const entries = all.slice(0, MOST_IN_LEGEND).flatMap(({ key, count, area, geo }, i) => {
      const name = keyText(key);
      const y = TOP + 12 + 40 * i;
      return [
        `<rect x="${x}" y="${y - 10}" width="12" height="12" rx="3" fill="${colour(i)}"/>`,
        label(x + 20, y, name.length > 24 ? `${name.slice(0, 23)}…` : name, 'font-weight="600"'),
        label(
          x + 20,
          y + 16,
          `${count.toLocaleString('en')} points, ${geo ? '' : 'area '}${areaText(area, geo)}`,
          'font-size="11"',
        ),
      ];
    });
    const more = all.length - MOST_IN_LEGEND;
    const notes = [
      more > 0 && `and ${this.crowded ? 'over ' : ''}${more} more keys`,
      this.windows.size > 0 && `Thin lines: ${this.windows.size} windows`,
      this.sample.points.length > 0 && `Dots: ${this.sample.points.length.toLocaleString('en')} of the points`,
    ].filter((note) => note !== false);
    return [
      ...entries,
      ...notes.map((note, i) => label(x, BOTTOM - 18 * (notes.length - 1 - i), note, 'fill="#6b7480"')),
    ];
  }
}

/** A map that spans many latitudes has no one scale. */
function scaleBar({ data: [west, south, east, north] }: Frame): string[] {
  if (north - south > 20 || east - west > 60) return [];
  const middle: Point = [west, (south + north) / 2];
  const perPixel = geodesic(middle, [west + (east - west) / (RIGHT - LEFT), middle[1]]);
  const metres = roundStep(150 * perPixel);
  return [
    `<path d="M${LEFT + 16} ${BOTTOM - 20}v5h${(metres / perPixel).toFixed(1)}v-5" fill="none" stroke="#39414d"/>`,
    label(LEFT + 22, BOTTOM - 21, lengthText(metres, true)),
  ];
}
