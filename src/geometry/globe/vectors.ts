// Unit vectors, for measuring. Nothing here is exact, so nothing here decides what is a vertex.

import type { Point } from '../points.ts';
import { RADIANS } from './angles.ts';

export type Vector = readonly [x: number, y: number, z: number];

export function toVector([lon, lat]: Point): Vector {
  const across = Math.cos(lat * RADIANS);
  return [across * Math.cos(lon * RADIANS), across * Math.sin(lon * RADIANS), Math.sin(lat * RADIANS)];
}

/** The vector may have any length. */
export function toPosition([x, y, z]: Vector): Point {
  return [Math.atan2(y, x) / RADIANS, Math.atan2(z, Math.hypot(x, y)) / RADIANS];
}

export function dot(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/** a + b · times */
export function plus(a: Vector, b: Vector, times = 1): Vector {
  return [a[0] + b[0] * times, a[1] + b[1] * times, a[2] + b[2] * times];
}

export function unit(a: Vector): Vector {
  return plus([0, 0, 0], a, 1 / (Math.sqrt(dot(a, a)) || 1));
}

/** a × b, taken as a × (b − a) so that close vectors lose no digits. */
export function normal(a: Vector, b: Vector): Vector {
  const [x, y, z] = plus(b, a, -1);
  return [a[1] * z - a[2] * y, a[2] * x - a[0] * z, a[0] * y - a[1] * x];
}

export function squaredChord(a: Vector, b: Vector): number {
  return (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2;
}
