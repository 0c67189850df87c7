// The area and the perimeter of a hull of up to some hundreds of kilometres on WGS84. The kernel is compiled from this file too.
//
// On Bessel's auxiliary sphere, with the reduced latitude β and a longitude ω of its own, a geodesic is a great circle. With
// the stretch w = √(1 − e² cos² β), the true longitude grows by w dω, the length by a w dσ along an arc σ, and the area
// between two parallels by a² w d(sin β) for each radian of true longitude. (C. F. F. Karney, "Algorithms for geodesics",
// 2013, has the sphere, and sums series.) Here each integral is taken along the arc's chord by Lobatto's rule of five nodes.

import type { Hull, Size } from '../points.ts';
import { cosineOfLatitude, RADIANS, sine, sineOfLatitude, versine } from './angles.ts';
import { ECCENTRICITY_SQUARED, FLATTENING, isCloseEnough, RADIUS } from './ellipsoid.ts';

/** The chord of an edge may be this part of its distance from the Earth's axis. The rule's error grows with the ninth power of that. */
const LONGEST: number = 0.2;
/** The rule leaves out 8! ÷ 1.42·10⁹ of the ninth term of a series. This is over three times that. */
const LEFT_OUT: number = 1e-4;
/** The mean stretch over a rise r in the sine has e⁴r⁴ ÷ 40 taken off. What is then left out is under e⁶r⁴ ÷ 2. */
const FOURTH_ORDER: number = (ECCENTRICITY_SQUARED * ECCENTRICITY_SQUARED) / 40;
const STRETCH_LEFT_OUT: number = (ECCENTRICITY_SQUARED * ECCENTRICITY_SQUARED * ECCENTRICITY_SQUARED) / 2;
/** How far the sine of a latitude may be off, and with it the area under an edge for each radian. */
const ROUNDING: number = 4e-16;
/** The longitude on the sphere is refined until it changes by less than this part of itself. */
const SETTLED: number = 2e-12;
/** In metres. A shorter perimeter would show the rounding of the corners. */
const SHORTEST_PERIMETER: number = 1000;

/** The inner nodes are the middle, and this part of the chord from either end. */
const NEAR_END: number = 0.17267316464601143;
const END_WEIGHT: number = 1 / 20;
const NEAR_WEIGHT: number = 49 / 180;
const MIDDLE_WEIGHT: number = 16 / 45;

/** A corner on the auxiliary sphere. */
class Corner {
  sin: number = 0;
  cos: number = 0;
  stretch: number = 0;

  moveTo(latitude: number): void {
    const up = (1 - FLATTENING) * sineOfLatitude(latitude);
    const out = cosineOfLatitude(latitude);
    const scale = 1 / Math.sqrt(up * up + out * out);
    this.sin = up * scale;
    this.cos = out * scale;
    this.stretch = (1 - FLATTENING) * scale;
  }

  copy(other: Corner): void {
    this.sin = other.sin;
    this.cos = other.cos;
    this.stretch = other.stretch;
  }
}

/** One edge at a time. Its area is that between it and the parallel of the hull's first corner, in a². */
class Edge {
  readonly first: Corner = new Corner();
  readonly from: Corner = new Corner();
  readonly to: Corner = new Corner();
  length: number = 0;
  area: number = 0;
  error: number = 0;
  private chordSquared: number = 0;
  /** Sums over the nodes, which lack a common factor: of dω, and of w dω. */
  private turn: number = 0;
  private stretchedTurn: number = 0;

  /** `east` is the true difference in longitude. Gives false for an edge that is too long, or too near a pole. */
  measure(east: number): boolean {
    const nearest = Math.min(this.from.cos, this.to.cos);
    if (!(Math.abs(east) <= LONGEST && nearest > 0.01)) return false;
    let turn = east / this.guessStretch(east);
    if (this.chordSquared > LONGEST * LONGEST * nearest * nearest) return false;
    while (true) {
      this.integrate(turn);
      const better = (east * this.turn) / this.stretchedTurn;
      if (!(Math.abs(better - turn) > SETTLED * Math.abs(turn))) break;
      turn = better;
    }
    const share = this.chordSquared / (nearest * nearest);
    const leftOut = LEFT_OUT * share * share * share * share * nearest * nearest;
    const rise = Math.max(Math.abs(this.from.sin - this.first.sin), Math.abs(this.to.sin - this.first.sin));
    const ofStretch = STRETCH_LEFT_OUT * rise * rise * rise * rise * rise;
    this.error = (leftOut + ofStretch + ROUNDING) * Math.abs(east) + SETTLED * Math.abs(this.area);
    return true;
  }

  private setChord(turn: number): void {
    const rise = this.to.sin - this.from.sin;
    const widening = this.to.cos - this.from.cos;
    this.chordSquared = rise * rise + widening * widening + this.from.cos * this.to.cos * 2 * versine(turn);
  }

  /** The mean stretch by Simpson's rule, which for most edges needs no refining. */
  private guessStretch(east: number): number {
    const from = this.from;
    const to = this.to;
    this.setChord((east * 2) / (from.stretch + to.stretch));
    const sum = from.sin + to.sin;
    const across = -this.chordSquared + 4 - sum * sum;
    const middle = Math.sqrt(1 - (ECCENTRICITY_SQUARED * across) / (-this.chordSquared + 4));
    const fromWeight = to.cos * to.cos * across;
    const toWeight = from.cos * from.cos * across;
    const middleWeight = from.cos * from.cos * to.cos * to.cos * 16;
    return (
      (fromWeight * from.stretch + middleWeight * middle + toWeight * to.stretch) /
      (fromWeight + middleWeight + toWeight)
    );
  }

  private integrate(turn: number): void {
    const from = this.from;
    const to = this.to;
    this.setChord(turn);
    this.turn = this.stretchedTurn = this.length = this.area = 0;
    this.addNode(END_WEIGHT, from.sin, from.stretch, 1, 1 / (from.cos * from.cos));
    this.addInnerNode(NEAR_WEIGHT, NEAR_END);
    this.addInnerNode(MIDDLE_WEIGHT, 0.5);
    this.addInnerNode(NEAR_WEIGHT, 1 - NEAR_END);
    this.addNode(END_WEIGHT, to.sin, to.stretch, 1, 1 / (to.cos * to.cos));
    this.length *= Math.sqrt(this.chordSquared - this.chordSquared * this.chordSquared * 0.25);
    this.area *= from.cos * to.cos * sine(turn);
  }

  /** The point of the chord lies a little inside the sphere, and is pushed out to it. */
  private addInnerNode(weight: number, along: number): void {
    const normSquared = along * (along - 1) * this.chordSquared + 1;
    const height = this.from.sin + along * (this.to.sin - this.from.sin);
    const acrossSquared = normSquared - height * height;
    const arcRate = 1 / normSquared;
    const stretch = Math.sqrt(1 - ECCENTRICITY_SQUARED * acrossSquared * arcRate);
    this.addNode(weight, height * Math.sqrt(arcRate), stretch, arcRate, 1 / acrossSquared);
  }

  /** The rates are those at which σ and ω grow along the chord. */
  private addNode(weight: number, sin: number, stretch: number, arcRate: number, turnRate: number): void {
    // The trapezium rule for the stretch between the two parallels, less its errors of the second and the fourth order. There w″ = e² (1 − e²) ÷ w³.
    const rise = sin - this.first.sin;
    const mean = (stretch + this.first.stretch) * 0.5;
    const bend = (ECCENTRICITY_SQUARED * (1 - ECCENTRICITY_SQUARED)) / (mean * mean * mean * 12);
    this.length += weight * arcRate * stretch;
    this.turn += weight * turnRate;
    this.stretchedTurn += weight * turnRate * stretch;
    this.area += weight * turnRate * stretch * rise * (mean - (bend + FOURTH_ORDER * rise * rise) * rise * rise);
  }
}

const edge: Edge = new Edge();

/** Gives false unless the result is within 10⁻⁹ of GeographicLib's, or 0.001 m² of its area. */
export function arcSize(hull: Hull, size: Size): boolean {
  let area: number = 0;
  let perimeter: number = 0;
  let error: number = 0;
  edge.first.moveTo(hull[1]);
  edge.to.copy(edge.first);
  // Two corners have one edge, which is gone along twice.
  const end = hull.length === 4 ? 2 : hull.length;
  for (let at = 0; at < end; at += 2) {
    const next = at + 2 < hull.length ? at + 2 : 0;
    edge.from.copy(edge.to);
    if (next === 0) edge.to.copy(edge.first);
    else edge.to.moveTo(hull[next + 1]);
    if (!edge.measure((hull[next] - hull[at]) * RADIANS)) return false;
    area += edge.area;
    perimeter += edge.length;
    error += edge.error;
  }
  size.area = hull.length === 4 ? 0 : Math.abs(area) * RADIUS * RADIUS;
  size.perimeter = perimeter * (hull.length === 4 ? RADIUS * 2 : RADIUS);
  return (
    size.perimeter >= SHORTEST_PERIMETER && (hull.length === 4 || isCloseEnough(error * RADIUS * RADIUS, size.area))
  );
}
