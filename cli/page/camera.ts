import { select } from 'd3-selection';
import { type ZoomTransform, zoom, zoomIdentity } from 'd3-zoom';
import { RADIANS } from '../../src/geometry/globe/angles.ts';
import type { Bounds } from '../../src/geometry/plane/measures.ts';
import type { Point } from '../../src/geometry/points.ts';
import { viewOf } from '../../src/output/plot/view.ts';

/** Web Mercator in degrees of longitude, which is what tiles are drawn in. */
export function mercator(lat: number): number {
  return Math.asinh(Math.tan(Math.max(Math.min(lat, 89.5), -89.5) * RADIANS)) / RADIANS;
}

export function latitudeOf(y: number): number {
  return Math.atan(Math.sinh(y * RADIANS)) / RADIANS;
}

/** Which part of the flat world the canvas shows. It follows the data until the viewer pans or zooms. */
export class Camera {
  following = true;
  /** As of the last {@link aim}. */
  view: Bounds = [0, 0, 1, 1];
  private fitted: Bounds | undefined;
  private transform: ZoomTransform = zoomIdentity;
  private size: Point = [1, 1];
  private readonly canvas: HTMLCanvasElement;
  private readonly behaviour = zoom<HTMLCanvasElement, unknown>().scaleExtent([1e-5, 1e7]);

  constructor(canvas: HTMLCanvasElement, onMove: () => void) {
    this.canvas = canvas;
    this.behaviour.on('zoom', ({ transform, sourceEvent }) => {
      this.transform = transform;
      if (sourceEvent) this.following = false;
      onMove();
    });
    select(canvas).call(this.behaviour);
  }

  follow(): void {
    this.following = true;
    this.fitted = undefined;
    select(this.canvas).call(this.behaviour.transform, zoomIdentity);
  }

  /** Brings a place on the canvas to its middle, and comes closer if it was showing all. */
  centreOn(at: Point): void {
    const [x, y] = this.transform.invert(at);
    const closer = zoomIdentity.translate(this.size[0] / 2, this.size[1] / 2).scale(Math.max(this.transform.k, 4));
    this.following = false;
    select(this.canvas).call(this.behaviour.transform, closer.translate(-x, -y));
  }

  /** `corners` span the data. The view moves only when they leave it, so that a growing hull does not make it creep. */
  aim(corners: readonly Point[], geo: boolean): void {
    const [width, height] = [this.canvas.clientWidth, this.canvas.clientHeight];
    const resized = width !== this.size[0] || height !== this.size[1];
    const { fitted } = this;
    const escaped =
      !fitted || corners.some(([x, y]) => x < fitted[0] || x > fitted[2] || y < fitted[1] || y > fitted[3]);
    const wanted = fit(corners, width / height, geo);
    const loose = fitted && fitted[2] - fitted[0] > 3 * (wanted[2] - wanted[0]);
    if ((resized && this.following) || !fitted || (this.following && (escaped || loose))) this.fitted = wanted;
    else if (resized) this.fitted = stretched(fitted, width / this.size[0], height / this.size[1]);
    this.size = [width, height];
    const [west, south, east, north] = this.fitted ?? wanted;
    const [[left, top], [right, bottom]] = [this.transform.invert([0, 0]), this.transform.invert(this.size)];
    const [across, up] = [(east - west) / width, (north - south) / height];
    this.view = [west + left * across, north - bottom * up, west + right * across, north - top * up];
  }

  x(worldX: number): number {
    return ((worldX - this.view[0]) / (this.view[2] - this.view[0])) * this.size[0];
  }

  y(worldY: number): number {
    return ((this.view[3] - worldY) / (this.view[3] - this.view[1])) * this.size[1];
  }
}

function fit(corners: readonly Point[], aspect: number, geo: boolean): Bounds {
  const [west, south, east, north] = corners.length === 2 && geo ? square(corners) : viewOf(corners, aspect, false);
  const [x, y, height] = [
    (west + east) / 2,
    (south + north) / 2,
    geo ? Math.max(north - south, (east - west) / aspect) : north - south,
  ];
  const width = geo ? height * aspect : east - west;
  return [x - 0.58 * width, y - 0.58 * height, x + 0.58 * width, y + 0.58 * height];
}

/** A lone fix gets a view of about a hundred metres. */
function square([[west, south], [east, north]]: readonly Point[]): Bounds {
  return [west - 0.0003, south - 0.0003, east + 0.0003, north + 0.0003];
}

/** The view of a canvas that has grown by these factors, at the same scale. */
function stretched([west, south, east, north]: Bounds, across: number, down: number): Bounds {
  return [west, north - (north - south) * down, west + (east - west) * across, north];
}
