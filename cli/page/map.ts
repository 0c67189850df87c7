import { RADIANS } from '../../src/geometry/globe/angles.ts';
import type { Point } from '../../src/geometry/points.ts';
import { boxOf } from '../../src/geometry/shapes/ring.ts';
import { keyId } from '../../src/model/key.ts';
import type { RunningRecord } from '../../src/model/records.ts';
import { keyText } from '../../src/output/labels.ts';
import type { Outline } from '../../src/output/outlines.ts';
import { drawAxisTitles, drawCoast, drawGrid, drawTiles, METRES_PER_DEGREE } from './backdrop.ts';
import { Camera, latitudeOf } from './camera.ts';
import { element, type Palette, penOf } from './dom.ts';
import { Labels } from './labels.ts';
import type { Model } from './model.ts';
import { type Flat, overlap, Projection } from './projection.ts';
import { alertDetails, isAlarm, keyDetails } from './wording.ts';

/** Past so many hulls or zones, names and fills would hide more than they show. */
const FEW = 40;
const MOST_FILLED = 200;

/** How near a pointer must be to a mark, in pixels. */
const REACH = 18;

/** Draws hulls, windows, areas, keys, recent points and alerts on one canvas. */
export class MapView {
  readonly camera: Camera;
  private readonly canvas = element<HTMLCanvasElement>('map');
  private readonly model: Model;
  private readonly redraw: () => void;
  private pen = penOf(this.canvas);
  private projection = new Projection(false);
  private corners: Point[] = [];
  /** What was last drawn that can be pointed at. */
  private marks: { at: Point; details: () => string }[] = [];

  constructor(model: Model, redraw: () => void) {
    this.model = model;
    this.redraw = redraw;
    this.camera = new Camera(this.canvas, redraw);
  }

  draw(palette: Palette): void {
    const { model, camera } = this;
    const { board } = model;
    this.pen = penOf(this.canvas);
    this.marks = [];
    if (board.running.size === 0) return;
    if (model.geo !== this.projection.geo) this.projection = new Projection(model.geo);
    const { projection } = this;
    const hulls = model.shown;
    const areas = (isOn('fences') ? board.backdrop.outlines : []).filter(
      ({ key }) => key === undefined || model.shows(key),
    );
    const fences = areas.filter(({ zone }) => zone === undefined).map(({ paths }) => projection.lines(paths));
    if (camera.following) this.corners = span([...hulls.map((hull) => projection.hull(hull)), ...fences]);
    camera.aim(this.corners, model.geo);

    this.drawGround(palette);
    const inView = areas.filter(({ paths, radius }) => radius > 0 || overlap(projection.lines(paths).box, camera.view));
    for (const area of inView) this.drawArea(area, palette, inView.length);
    for (const window of isOn('windows') ? board.windows.values() : []) {
      if (model.shows(window.key)) this.stroke(projection.hull(window), model.colourOf(window.key), 1, 0.25);
    }
    if (isOn('hulls')) this.drawHulls(hulls);
    if (isOn('dots')) this.drawDots();
    this.drawAlerts(palette);
    const labels = new Labels(this.pen, palette.ground);
    this.drawKeys(hulls, labels, palette);
    for (const { zone, paths } of inView.length <= FEW ? inView : []) {
      const [west, south, east, north] = projection.lines(paths).box;
      if (zone !== undefined)
        labels.write(zone, [camera.x((west + east) / 2), camera.y((south + north) / 2)], palette.dim, 'italic');
    }
  }

  /** Of the mark that is nearest to a pointer, if one is near. */
  detailsAt([x, y]: Point): string | undefined {
    const away = ({ at }: { at: Point }): number => Math.hypot(at[0] - x, at[1] - y);
    return this.marks
      .filter((mark) => away(mark) <= REACH)
      .reverse()
      .sort((a, b) => away(a) - away(b))[0]
      ?.details();
  }

  goTo(point: Point): void {
    this.camera.centreOn(this.onScreen(point));
  }

  goToZone(name: string): void {
    const paths = this.model.board.backdrop.outlines.find(({ zone }) => zone === name)?.paths;
    const [west, south, east, north] = boxOf(paths?.[0]?.flat() ?? []);
    if (west <= east) this.goTo([(west + east) / 2, (south + north) / 2]);
  }

  private drawGround(palette: Palette): void {
    const { pen, camera } = this;
    const { geo, start, board } = this.model;
    pen.globalAlpha = 0.55;
    if (geo && start?.tiles) drawTiles(pen, camera, start.tiles, this.redraw);
    else if (geo) drawCoast(pen, camera, palette, this.redraw);
    pen.globalAlpha = 1;
    drawGrid(pen, camera, geo, palette);
    if (!geo) drawAxisTitles(pen, board.backdrop.axes ?? ['x', 'y'], palette);
  }

  private drawArea({ zone, paths, radius }: Outline, { ink, dim }: Palette, among: number): void {
    const { pen, camera } = this;
    const flat = this.projection.lines(paths);
    const unit = this.model.geo ? METRES_PER_DEGREE * Math.cos(latitudeOf(flat.box[1]) * RADIANS) : 1;
    if (radius > 0) this.stroke(flat, dim, 2 * (camera.x(radius / unit) - camera.x(0)), 0.18);
    pen.setLineDash(zone === undefined ? [6, 6] : []);
    this.stroke(flat, zone === undefined ? ink : dim, 1.2, among > FEW ? 0.3 : 0.7);
    pen.setLineDash([]);
    const isClosed = paths.every((path) => `${path[0]}` === `${path.at(-1)}`);
    if (zone !== undefined && radius === 0 && isClosed)
      Object.assign(pen, { fillStyle: dim, globalAlpha: 0.12 }).fill('evenodd');
  }

  /** Fills that lie on each other make one smear, so only a hull that stands alone is filled. Trailing hulls come forward. */
  private drawHulls(hulls: readonly RunningRecord[]): void {
    const { model, projection, pen } = this;
    const flats = hulls.map((hull) => projection.hull(hull));
    for (const [i, { key }] of hulls.entries()) {
      const paint = model.colourOf(key);
      const trailing = model.board.trailing.get(keyId(key));
      const isAlone =
        hulls.length <= MOST_FILLED && flats.every(({ box }, other) => other === i || !overlap(box, flats[i].box));
      this.stroke(flats[i], paint, isAlone && !trailing ? 2 : 1, trailing ? 0.35 : isAlone ? 1 : 0.7);
      if (trailing) this.stroke(projection.hull(trailing), paint, hulls.length <= FEW ? 2 : 1, 1);
      if (isAlone || (trailing && hulls.length <= FEW))
        Object.assign(pen, { fillStyle: paint, globalAlpha: 0.13 }).fill();
    }
  }

  private drawDots(): void {
    const { pen, model } = this;
    const { dots } = model.board;
    for (const [i, { point, key }] of dots.entries()) {
      if (!model.shows(key)) continue;
      const [x, y] = this.onScreen(point);
      pen.fillStyle = model.colourOf(key);
      pen.globalAlpha = 0.1 + (0.6 * (i + 1)) / dots.length;
      pen.fillRect(x - 1.25, y - 1.25, 2.5, 2.5);
    }
  }

  private drawAlerts({ alarm, dim, ink }: Palette): void {
    const { alerts, marked } = this.model;
    for (const [age, alert] of alerts.entries()) {
      const at = this.onScreen(alert.point);
      this.marks.push({ at, details: () => alertDetails(alert) });
      this.circle(at, isAlarm(alert) ? 6 : 3, isAlarm(alert) ? alarm : dim, Math.max(0.9 ** age, 0.2));
    }
    if (marked) this.circle(this.onScreen(marked), 14, ink, 1);
  }

  /** A key's mark is where it was last seen. */
  private drawKeys(hulls: readonly RunningRecord[], labels: Labels, { ground, ink, alarm }: Palette): void {
    const { model, pen } = this;
    const names: Parameters<Labels['write']>[] = [];
    for (const record of hulls) {
      const { key, hull } = record;
      const { point, outside } = model.statusOf(key) ?? {};
      if (!point && hull.length === 0) continue;
      const at = this.onScreen(point ?? hull.reduce((a, b) => (b[1] > a[1] ? b : a)));
      const [x, y] = at;
      if (x < 0 || y < 0 || x > this.canvas.clientWidth || y > this.canvas.clientHeight) continue;
      this.marks.push({ at, details: () => keyDetails(record, model) });
      if (point || hull.length === 1) {
        this.circle(at, hulls.length <= MOST_FILLED ? 5.5 : 3, outside ? alarm : ground, 1);
        Object.assign(pen, { fillStyle: model.colourOf(key) }).fill();
      }
      if (key !== undefined) names.push([keyText(key), at, outside ? alarm : ink, '600']);
    }
    if (names.length > FEW) return;
    for (const [, at] of names) labels.avoid(at);
    for (const name of names) labels.write(...name);
  }

  private circle(at: Point, radius: number, strokeStyle: string, globalAlpha: number): void {
    Object.assign(this.pen, { strokeStyle, lineWidth: radius > 3 ? 3 : 1.5, globalAlpha }).beginPath();
    this.pen.arc(...at, radius, 0, 2 * Math.PI);
    this.pen.stroke();
  }

  private stroke({ paths }: Flat, strokeStyle: string, lineWidth: number, globalAlpha: number): void {
    const { pen, camera } = this;
    Object.assign(pen, { strokeStyle, lineWidth, globalAlpha }).beginPath();
    for (const path of paths) {
      pen.moveTo(camera.x(path[0][0]) - 0.01, camera.y(path[0][1]));
      for (const [x, y] of path) pen.lineTo(camera.x(x), camera.y(y));
    }
    pen.stroke();
  }

  private onScreen(point: Point): Point {
    const [x, y] = this.projection.point(point);
    return [this.camera.x(x), this.camera.y(y)];
  }
}

function isOn(name: string): boolean {
  return element<HTMLInputElement>(`show-${name}`).checked;
}

function span(shapes: readonly Flat[]): Point[] {
  const [west, south, east, north] = boxOf(shapes.flatMap(({ paths, box }) => (paths.length > 0 ? box : [])));
  return west <= east
    ? [
        [west, south],
        [east, north],
      ]
    : [];
}
