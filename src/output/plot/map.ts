// The main panel of a plot: hulls over their points, with what was watched and what happened.

import { geodesic } from '../../geometry/globe/geodesy.ts';
import { type Bounds, bbox } from '../../geometry/plane/measures.ts';
import { type Point, toCoordinates } from '../../geometry/points.ts';
import { keyId } from '../../model/key.ts';
import type { AlertRecord, HullRecord, TrailingRecord } from '../../model/records.ts';
import { geometryOf, pathsOf } from '../geometry.ts';
import { keyText, latitude, lengthText, longitude } from '../labels.ts';
import type { Outline } from '../outlines.ts';
import { type Dot, dotsOf, widestByKey } from './dots.ts';
import { Names } from './names.ts';
import type { Scene } from './scene.ts';
import * as style from './styles.ts';
import { Frame, label, roundStep } from './svg.ts';
import { afterCut, bestCut, viewOf } from './view.ts';

/** What lies under the hulls. */
export interface Surroundings {
  /** The fields of x and y. */
  readonly axes: readonly string[] | undefined;
  readonly outlines: readonly Outline[];
  coast(): Point[][];
}

/** In degrees. The coast is too coarse for a closer view. */
const NARROWEST_WITH_COAST = 8;

/** Hulls carry their names while there are no more keys than this. */
const MOST_NAMED = 30;

export class MapPanel {
  readonly dots: readonly Dot[];
  readonly fences: readonly Outline[];
  readonly zones: readonly Outline[];
  private readonly scene: Scene;
  private readonly surroundings: Surroundings;
  private readonly paintOf: (id: string) => string;
  /** The longitude at which the map is cut. */
  private readonly cut: number;
  private readonly frame: Frame;

  constructor(scene: Scene, surroundings: Surroundings, box: Bounds, paintOf: (id: string) => string) {
    const { outlines } = surroundings;
    this.scene = scene;
    this.surroundings = surroundings;
    this.paintOf = paintOf;
    this.dots = dotsOf(scene);
    this.fences = outlines.filter(
      ({ zone, key }) => zone === undefined && (key === undefined || scene.keys.has(keyId(key))),
    );
    this.zones = outlines.filter(({ zone }) => zone !== undefined);

    const hulls = [...scene.windows.values(), ...scene.running.values()].flatMap(outlineOfHull);
    const subject = [
      ...hulls,
      ...this.fences.flatMap(({ paths }) => paths),
      ...scene.alerts.map(({ point }) => [point]),
    ];
    this.cut = scene.geo ? bestCut(subject) : Number.NEGATIVE_INFINITY;
    const shown = subject.flat().map((point) => afterCut(point, this.cut));
    const near = nearTo(
      shown,
      this.dots.map(({ point }) => afterCut(point, this.cut)),
    );
    this.frame = frameFor([...shown, ...near], box, scene.geo);
  }

  /** A view of much of the globe takes less height than it was offered. */
  get bottom(): number {
    return this.frame.box[3];
  }

  /** True if some of the sampled points are not in view. */
  get hidesDots(): boolean {
    return this.dots.some(({ point }) => !this.frame.shows(afterCut(point, this.cut)));
  }

  draw(): string[] {
    const { frame, scene } = this;
    const [x = 'x', y = 'y'] = this.surroundings.axes ?? [];
    const layers = [
      ...this.coast(),
      ...this.zones
        .filter(({ paths }) => this.meets(paths))
        .map(({ paths }) => `<path d="${this.path(paths)}" ${style.ZONE}/>`),
      ...this.points(),
      ...this.hulls(),
      ...this.fences.map(
        ({ key, paths }) => `<path d="${this.path(paths)}" ${style.fence(key && this.paintOf(keyId(key)))}/>`,
      ),
      ...this.alerts(),
      ...this.names(),
    ];
    return [
      ...(scene.geo ? frame.axes(longitude, latitude) : frame.axes()),
      ...(scene.geo ? frame.titles('Longitude (°)', 'Latitude (°)') : frame.titles(x, y)),
      ...frame.clipped('map', layers),
      ...(scene.geo ? scaleBar(frame) : []),
    ];
  }

  private place(point: Point): Point {
    return this.frame.place(afterCut(point, this.cut));
  }

  /** A path that the cut goes through is drawn on the side on which it starts. */
  private moved(path: readonly Point[]): Point[] {
    const shift = path.length > 0 ? afterCut(path[0], this.cut)[0] - path[0][0] : 0;
    return path.map(([x, y]) => [x + shift, y]);
  }

  private path(paths: readonly (readonly Point[])[]): string {
    return paths.map((path) => this.frame.path(this.moved(path))).join('');
  }

  /** Where a hull was cut at the date line, the cut is no edge of it. */
  private edge(record: HullRecord | TrailingRecord): string {
    const paths = outlineOfHull(record);
    return this.path(record.geo && paths.length > 1 ? paths.flatMap(cutAtDateLine) : paths);
  }

  private meets(paths: readonly (readonly Point[])[]): boolean {
    return paths.some((path) => this.frame.meets(bbox(toCoordinates(this.moved(path)))));
  }

  private coast(): string[] {
    const { frame } = this;
    const [west, , east] = frame.data;
    if (!this.scene.geo || east - west < NARROWEST_WITH_COAST) return [];
    const lines = this.surroundings.coast().flatMap(cutAtDateLine);
    const copies = [-360, 0, 360].flatMap((shift) =>
      lines.map((line) => line.map(([lon, lat]): Point => [lon + shift, lat])),
    );
    const inView = copies.filter((line) => frame.meets(bbox(toCoordinates(line))));
    return [`<path d="${inView.map((line) => frame.path(line)).join('')}" ${style.COAST}/>`];
  }

  private points(): string[] {
    const byPaint = new Map<string, Dot[]>();
    for (const dot of this.dots) {
      const paint = this.paintOf(dot.id);
      if (this.frame.shows(afterCut(dot.point, this.cut)) && !byPaint.get(paint)?.push(dot)) byPaint.set(paint, [dot]);
    }
    const placed = (all: Dot[], isLeftOut: boolean): Point[] =>
      all.filter((dot) => dot.isLeftOut === isLeftOut).map(({ point }) => this.place(point));
    return Array.from(
      byPaint,
      ([paint, all]) => style.dots(placed(all, false), paint) + style.leftOut(placed(all, true), paint),
    );
  }

  /** All fills lie under all edges, and small hulls over large ones, so that none hides another. */
  private hulls(): string[] {
    const running = [...this.scene.running.values()].sort((a, b) => b.area - a.area);
    const isCrowd = running.length > MOST_NAMED;
    const widest = widestByKey(running);
    const fills = running.map((record) =>
      record.hull.length > 2
        ? `<path d="${this.path(outlineOfHull(record))}" fill="${this.paintOf(keyId(record.key))}" fill-opacity="${isCrowd ? 0.04 : 0.1}"/>`
        : '',
    );
    const windows = Array.from(
      this.scene.windows.values(),
      (record) => `<path d="${this.edge(record)}" stroke="${this.paintOf(keyId(record.key))}"/>`,
    );
    const edges = running.map((record) => {
      const path = this.edge(record);
      const id = keyId(record.key);
      const width = record.hull.length === 1 ? 7 : isCrowd ? 0.9 : 1.8;
      const halo = isCrowd
        ? ''
        : `<path d="${path}" fill="none" stroke="#fff" stroke-opacity=".7" stroke-width="${width + 2}"/>`;
      const dashes = widest.get(id) === record ? '' : ` ${style.INNER}`;
      return `${halo}<path d="${path}" fill="none" stroke="${this.paintOf(id)}" stroke-width="${width}"${dashes}/>`;
    });
    return [...fills, `<g ${style.windows(windows.length)}>`, ...windows, '</g>', ...edges];
  }

  private alerts(): string[] {
    const { alerts, verdict } = this.scene;
    const placed = (event: AlertRecord['event']): Point[] =>
      alerts.filter((alert) => alert.event === event).map(({ point }) => this.place(point));
    const worst = verdict.worst?.worst?.point;
    const events = (['enter', 'growth', 'exit'] as const).filter((event) => this.scene.alertCounts[event] > 0);
    return [
      ...events.map((event) => style.ALERTS[event](placed(event))),
      ...(worst ? [style.worst([this.place(worst)])] : []),
    ];
  }

  /** A name stands by a corner of its hull or zone, where there is room. */
  private names(): string[] {
    const names = new Names(this.frame.box);
    const cornersOf = (paths: readonly (readonly Point[])[]): Point[] => paths.flat().map((point) => this.place(point));
    const hulls = [...widestByKey([...this.scene.running.values()])];
    const zones = this.zones.filter(({ paths }) => this.meets(paths));
    return [
      ...(hulls.length > 1 && hulls.length <= MOST_NAMED ? hulls : []).map(([id, { key, hull }]) =>
        names.beside(cornersOf([hull]), keyText(key), this.paintOf(id)),
      ),
      ...(zones.length <= MOST_NAMED ? zones : []).map(({ zone = '', paths }) =>
        names.beside(cornersOf(paths), zone, style.DIM),
      ),
    ];
  }
}

/** The whole globe has no outline, and must not decide what is in view. */
function outlineOfHull(record: HullRecord | TrailingRecord): Point[][] {
  return record.wholeGlobe ? [] : pathsOf(geometryOf(record));
}

function frameFor(points: readonly Point[], [left, top, right, bottom]: Bounds, geo: boolean): Frame {
  const view = viewOf(points, (right - left) / (bottom - top), geo);
  const [west, , east] = view;
  if (!geo || east - west < 180) return new Frame(view, [left, top, right, bottom]);
  // The poles end the view before the frame is full.
  const [middle, width] = [(west + east) / 2, Math.min(east - west, 360)];
  const height = Math.min(bottom - top, Math.round(((right - left) * (view[3] - view[1])) / width));
  return new Frame([middle - width / 2, view[1], middle + width / 2, view[3]], [left, top, right, top + height]);
}

/** Of the points, those no farther from the subject than half its size. One stray fix must not shrink a home range to a speck. */
function nearTo(subject: readonly Point[], points: readonly Point[]): Point[] {
  if (subject.length === 0) return [...points];
  const [west, south, east, north] = bbox(toCoordinates(subject));
  const [across, up] = [(east - west) / 2, (north - south) / 2];
  return points.filter(([x, y]) => x >= west - across && x <= east + across && y >= south - up && y <= north + up);
}

function cutAtDateLine(line: readonly Point[]): Point[][] {
  const parts: Point[][] = [];
  for (const [i, point] of line.entries()) {
    const jumps = i === 0 || Math.abs(point[0] - line[i - 1][0]) > 180;
    if (jumps || (Math.abs(point[0]) === 180 && point[0] === line[i - 1][0])) parts.push([]);
    parts[parts.length - 1].push(point);
  }
  return parts.filter(({ length }) => length > 1);
}

/** A map that spans many latitudes has no one scale. */
function scaleBar({ data: [west, south, east, north], box: [left, , right, bottom] }: Frame): string[] {
  if (north - south > 20 || east - west > 60) return [];
  const middle: Point = [west, (south + north) / 2];
  const perPixel = geodesic(middle, [west + (east - west) / (right - left), middle[1]]);
  const metres = roundStep(150 * perPixel);
  return [
    `<path d="M${left + 16} ${bottom - 20}v5h${(metres / perPixel).toFixed(1)}v-5" fill="none" stroke="${style.INK}"/>`,
    label(left + 22, bottom - 21, lengthText(metres, true)),
  ];
}
