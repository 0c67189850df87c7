import { namesOf, oneOf } from '../base/options.ts';
import { createRandom, type Seed } from '../base/random.ts';
import type { Coordinates, Hull } from '../geometry/points.ts';
import { bhattacharyaSen } from './bhattacharya-sen.ts';
import { bhattacharyaSenBasic } from './bhattacharya-sen-basic.ts';
import { LONGEST_LENT } from './chains.ts';
import { chan } from './chan.ts';
import { divideAndConquer } from './divide-and-conquer.ts';
import { graham } from './graham.ts';
import { jarvis } from './jarvis.ts';
import { monotoneChain } from './monotone-chain.ts';
import { type Choices, PIVOTS, type PivotName } from './pivots.ts';
import { quickhull } from './quickhull.ts';
import { shaferSteiger } from './shafer-steiger.ts';

/** Finds the hull of points that are in range, and leaves their array in any state. A small hull may be lent. */
export type Algorithm = (points: Coordinates, choices: Choices) => Hull;

/** The hull algorithms. All give one result. */
export type AlgorithmName =
  | 'bhattacharya-sen'
  | 'bhattacharya-sen-basic'
  | 'shafer-steiger'
  | 'quickhull'
  | 'chan'
  | 'divide-and-conquer'
  | 'graham'
  | 'monotone-chain'
  | 'jarvis';

export const ALGORITHMS: Readonly<Record<AlgorithmName, Algorithm>> = {
  'bhattacharya-sen': bhattacharyaSen,
  'bhattacharya-sen-basic': bhattacharyaSenBasic,
  'shafer-steiger': shaferSteiger,
  quickhull,
  chan,
  'divide-and-conquer': divideAndConquer,
  graham,
  'monotone-chain': monotoneChain,
  jarvis,
};

/** How a hull is found. None of these changes the result. */
export interface EngineOptions {
  /** Default `'bhattacharya-sen'`. */
  algorithm?: AlgorithmName;
  /** How Bhattacharya–Sen picks the slope to divide by. Default `'random'`. */
  pivot?: PivotName;
  /** Makes the random choices repeat from run to run. */
  seed?: Seed;
}

/** An algorithm with its choices made. A hull that the caller only `borrows` is valid until the next is made. */
export interface Engine {
  (points: Coordinates, borrows?: boolean): Hull;
  /** True if no way was named, so that a few dozen points may be finished by a sort and a scan in its place. */
  readonly hasBaseCase?: boolean;
}

export function createEngine(options: EngineOptions = {}): Engine {
  const { algorithm = 'bhattacharya-sen', pivot = 'random', seed } = options;
  const run = ALGORITHMS[oneOf('algorithm', algorithm, namesOf(ALGORITHMS))];
  const choices: Choices = { pivot: PIVOTS[oneOf('pivot', pivot, namesOf(PIVOTS))], random: createRandom(seed) };
  const engine: Engine = (points, borrows) => {
    const hull = run(points, choices);
    return borrows || hull.length > LONGEST_LENT ? hull : hull.slice();
  };
  return Object.assign(engine, { hasBaseCase: (options.algorithm ?? options.pivot) === undefined });
}
