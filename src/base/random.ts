import alea from 'seedrandom/lib/alea.js';

/** Gives uniform numbers from 0 up to, but not including, 1. */
export type Random = () => number;

/** Makes random choices repeat. */
export type Seed = number | string;

/** Without a seed the choices differ from run to run, so that no input is slow every time. */
export function createRandom(seed: Seed = Math.random()): Random {
  return alea(String(seed)).double;
}

export function randomIndex(random: Random, length: number): number {
  return Math.floor(random() * length);
}
