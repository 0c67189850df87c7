// What lies under the hulls: tiles or coasts, a grid, and a scale bar or the titles of the axes.

import { RADIANS } from '../../src/geometry/globe/angles.ts';
import type { Point } from '../../src/geometry/points.ts';
import { latitude, lengthText, longitude } from '../../src/output/labels.ts';
import { roundStep, ticks } from '../../src/output/plot/svg.ts';
import { type Camera, latitudeOf, mercator } from './camera.ts';
import type { Palette } from './dom.ts';

export const METRES_PER_DEGREE = 111_320;

const images = new Map<string, HTMLImageElement>();

export function drawTiles(pen: CanvasRenderingContext2D, camera: Camera, template: string, onLoad: () => void): void {
  const [west, south, east, north] = camera.view;
  const z = Math.max(Math.min(Math.round(Math.log2((360 * pen.canvas.clientWidth) / (east - west) / 256)), 19), 0);
  const size = 360 / 2 ** z;
  const first = Math.floor((west + 180) / size);
  for (let x = first; x * size - 180 < east && x < first + 32; x++) {
    for (let y = Math.max(Math.floor((180 - north) / size), 0); y < 2 ** z && 180 - y * size > south; y++) {
      const parts: Record<string, number | string> = { z, x: x & (2 ** z - 1), y, s: 'a', r: '' };
      const src = template.replace(/\{([zxysr])\}/g, (_, name) => `${parts[name]}`);
      const image = images.get(src) ?? Object.assign(new Image(), { src, onload: onLoad });
      images.delete(src);
      images.set(src, image);
      const [left, top] = [camera.x(x * size - 180), camera.y(180 - y * size)].map(Math.round);
      const [right, bottom] = [camera.x((x + 1) * size - 180), camera.y(180 - (y + 1) * size)].map(Math.round);
      if (image.naturalWidth > 0) pen.drawImage(image, left, top, right - left, bottom - top);
    }
  }
  for (const src of [...images.keys()].slice(0, -400)) images.delete(src);
}

export function drawGrid(
  pen: CanvasRenderingContext2D,
  camera: Camera,
  geo: boolean,
  { line, dim, ink }: Palette,
): void {
  const [west, south, east, north] = camera.view;
  const { clientWidth: width, clientHeight: height } = pen.canvas;
  const rule = (box: [number, number, number, number], text: string, x: number, y: number): void => {
    pen.fillStyle = line;
    pen.fillRect(...box);
    pen.fillStyle = dim;
    pen.fillText(text, x, y);
  };
  for (const value of ticks(west, east, width / 260)) {
    const x = Math.round(camera.x(value));
    rule([x, 0, 1, height], geo ? longitude(value) : `${value}`, x + 5, height - 8);
  }
  for (const value of geo ? ticks(latitudeOf(south), latitudeOf(north)) : ticks(south, north)) {
    const y = Math.round(camera.y(geo ? mercator(value) : value));
    if (y < height - 56 && y > (geo ? 16 : 36)) rule([0, y, width, 1], geo ? latitude(value) : `${value}`, 8, y - 5);
  }
  if (!geo || east - west > 60) return;
  const perPixel = ((east - west) / width) * METRES_PER_DEGREE * Math.cos(latitudeOf((south + north) / 2) * RADIANS);
  const metres = roundStep(160 * perPixel);
  pen.fillStyle = ink;
  pen.fillRect(16, height - 32, metres / perPixel, 2);
  pen.fillText(lengthText(metres, true), 16, height - 38);
}

/** The coasts are too coarse for a view of fewer degrees. */
const COAST_FROM = 8;

let coast: Point[][] | undefined;

export function drawCoast(pen: CanvasRenderingContext2D, camera: Camera, { dim }: Palette, onLoad: () => void): void {
  const [west, , east] = camera.view;
  if (east - west < COAST_FROM) return;
  if (!coast) {
    coast = [];
    const load = async (): Promise<void> => {
      coast = await (await fetch('coast.json')).json();
    };
    load().then(onLoad, () => {
      coast = undefined;
    });
  }
  Object.assign(pen, { strokeStyle: dim, lineWidth: 1 }).beginPath();
  const first = Math.round(west / 360);
  for (let turn = first; 360 * turn - 180 < east && turn < first + 4; turn++) {
    for (const line of coast) {
      for (const [i, [lon, lat]] of line.entries()) {
        const isCut = i === 0 || Math.abs(lon - line[i - 1][0]) > 180;
        pen[isCut ? 'moveTo' : 'lineTo'](camera.x(lon + 360 * turn), camera.y(mercator(lat)));
      }
    }
  }
  pen.stroke();
}

export function drawAxisTitles(
  pen: CanvasRenderingContext2D,
  [x, y]: readonly string[],
  { ink, ground }: Palette,
): void {
  const write = (text: string, textAlign: CanvasTextAlign, left: number, top: number): void => {
    Object.assign(pen, { textAlign }).strokeText(text, left, top);
    pen.fillText(text, left, top);
  };
  Object.assign(pen, { font: '600 12px system-ui, sans-serif', fillStyle: ink, strokeStyle: ground, lineWidth: 6 });
  write(`↑ ${y}`, 'left', 8, 16);
  write(`${x} →`, 'right', pen.canvas.clientWidth - 8, pen.canvas.clientHeight - 46);
}
