import type { Point } from '../../src/geometry/points.ts';
import { keyId } from '../../src/model/key.ts';
import type { RunningRecord } from '../../src/model/records.ts';
import { hullGeometry, pathsOf } from '../../src/output/geometry.ts';
import { keyText } from '../../src/output/plot/labels.ts';
import { drawGrid, drawTiles } from './backdrop.ts';
import { Camera, mercator } from './camera.ts';
import { element, type Palette, penOf } from './dom.ts';
import type { Model } from './model.ts';

/** Past so many hulls, names and fills would hide more than they show. */
const FEW = 40;
const MOST_FILLED = 200;

type Shape = Parameters<typeof hullGeometry>[0];

/** Draws hulls, windows, fences, recent points and alerts on one canvas. */
export class MapView {
  readonly camera: Camera;
  private readonly canvas = element<HTMLCanvasElement>('map');
  private readonly model: Model;
  private readonly redraw: () => void;
  private readonly outlines = new WeakMap<Point[], Point[][]>();
  /** Longitudes are shown within half a turn of the first one seen, so that the date line cuts nothing. */
  private meridian: number | undefined;
  private geo = false;
  private corners: Point[] = [];

  constructor(model: Model, redraw: () => void) {
    this.model = model;
    this.redraw = redraw;
    this.camera = new Camera(this.canvas, redraw);
  }

  draw(palette: Palette): void {
    const { model, camera } = this;
    const { board, start } = model;
    const pen = penOf(this.canvas);
    if (board.running.size === 0) return;
    this.geo = model.geo;
    const isOn = (name: string): boolean => element<HTMLInputElement>(`show-${name}`).checked;
    const hulls = model.shown;
    const fences = (isOn('fences') ? (start?.fences ?? []) : [])
      .filter(({ key }) => key === undefined || model.shows(key))
      .map(({ plane, globe }) => ({ hull: (this.geo ? globe : plane) ?? [] }));
    if (camera.following) this.corners = this.span([...hulls, ...fences]);
    camera.aim(this.corners, this.geo);

    pen.globalAlpha = 0.55;
    if (this.geo && start?.tiles) drawTiles(pen, camera, start.tiles, this.redraw);
    pen.globalAlpha = 1;
    drawGrid(pen, camera, this.geo, palette);
    for (const window of isOn('windows') ? board.windows.values() : []) {
      if (model.shows(window.key)) this.stroke(pen, window, model.colourOf(window.key), 1, 0.35);
    }
    for (const hull of hulls) this.drawHull(pen, hull, hulls.length);
    pen.setLineDash([6, 6]);
    for (const fence of fences) this.stroke(pen, fence, palette.ink, 1.2, fences.length > FEW ? 0.2 : 0.65);
    pen.setLineDash([]);
    if (isOn('dots')) this.drawDots(pen);
    this.drawAlerts(pen, palette);
    for (const hull of hulls.length <= FEW ? hulls : []) this.drawName(pen, hull, palette);
  }

  private drawHull(pen: CanvasRenderingContext2D, record: RunningRecord, among: number): void {
    const paint = this.model.colourOf(record.key);
    const width = record.hull.length === 1 ? 7 : among <= FEW ? 2 : 1;
    this.stroke(pen, record, paint, width, among <= MOST_FILLED ? 1 : 0.6);
    if (among <= MOST_FILLED) Object.assign(pen, { fillStyle: paint, globalAlpha: 0.13 }).fill();
  }

  private drawDots(pen: CanvasRenderingContext2D): void {
    const { dots } = this.model.board;
    for (const [i, { point, key }] of dots.entries()) {
      if (!this.model.shows(key)) continue;
      const [x, y] = this.onScreen(point);
      pen.fillStyle = this.model.colourOf(key);
      pen.globalAlpha = 0.15 + (0.8 * (i + 1)) / dots.length;
      pen.fillRect(x - 1.25, y - 1.25, 2.5, 2.5);
    }
  }

  private drawAlerts(pen: CanvasRenderingContext2D, { alarm, dim }: Palette): void {
    const { alerts } = this.model.board;
    for (const [i, { point, key, event }] of alerts.entries()) {
      if (!this.model.shows(key)) continue;
      Object.assign(pen, {
        strokeStyle: event === 'enter' ? dim : alarm,
        lineWidth: 2,
        globalAlpha: Math.max(0.9 ** (alerts.length - i - 1), 0.2),
      });
      pen.beginPath();
      pen.arc(...this.onScreen(point), event === 'enter' ? 3 : 6, 0, 2 * Math.PI);
      pen.stroke();
    }
  }

  private drawName(pen: CanvasRenderingContext2D, { key, hull }: RunningRecord, { ground, ink, alarm }: Palette): void {
    if (key === undefined || hull.length === 0) return;
    const [x, y] = this.onScreen(hull.reduce((a, b) => (b[1] > a[1] ? b : a)));
    const fillStyle = this.model.board.outside.has(keyId(key)) ? alarm : ink;
    Object.assign(pen, {
      font: '600 12px system-ui, sans-serif',
      textAlign: 'center',
      globalAlpha: 1,
      lineWidth: 4,
      strokeStyle: ground,
      fillStyle,
    });
    pen.strokeText(keyText(key).slice(0, 30), x, y - 8);
    pen.fillText(keyText(key).slice(0, 30), x, y - 8);
  }

  private stroke(
    pen: CanvasRenderingContext2D,
    shape: Shape,
    strokeStyle: string,
    lineWidth: number,
    globalAlpha: number,
  ): void {
    Object.assign(pen, { strokeStyle, lineWidth, globalAlpha }).beginPath();
    for (const path of this.outline(shape)) {
      pen.moveTo(this.camera.x(path[0][0]) - 0.01, this.camera.y(path[0][1]));
      for (const [x, y] of path) pen.lineTo(this.camera.x(x), this.camera.y(y));
    }
    pen.stroke();
  }

  private outline({ hull, wholeGlobe }: Shape): Point[][] {
    const known =
      this.outlines.get(hull) ??
      pathsOf(hullGeometry({ hull, wholeGlobe, geo: this.geo || undefined })).map((path) =>
        path.map((point) => this.flat(point, path[0][0])),
      );
    this.outlines.set(hull, known);
    return known;
  }

  /** All points of a path are moved by the same number of turns as its `anchor`. */
  private flat([x, y]: Point, anchor = x): Point {
    if (!this.geo) return [x, y];
    this.meridian ??= anchor;
    return [x - 360 * Math.round((anchor - this.meridian) / 360), mercator(y)];
  }

  private onScreen(point: Point): Point {
    const [x, y] = this.flat(point);
    return [this.camera.x(x), this.camera.y(y)];
  }

  private span(shapes: readonly Shape[]): Point[] {
    const points = shapes.flatMap((shape) => this.outline(shape)).flat();
    const corner = (pick: (a: number, b: number) => number): Point =>
      [0, 1].map((axis) => points.reduce((most, point) => pick(most, point[axis]), points[0][axis])) as Point;
    return points.length === 0 ? [] : [corner(Math.min), corner(Math.max)];
  }
}
