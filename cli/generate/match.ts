import type { Random } from '../../src/base/random.ts';
import type { Point } from '../../src/geometry/points.ts';
import { atRadius } from '../../src/geometry/samples.ts';

/** Where a player is, in metres from a corner of the pitch. */
export interface Sighting {
  time: string;
  team: string;
  /** The goalkeeper is 1. */
  player: number;
  x: number;
  y: number;
}

const KICK_OFF = Date.UTC(2026, 5, 1, 18);
const FRAMES_PER_SECOND = 5;
const CENTRE: Point = [52.5, 34];
const GOALKEEPER_DEPTH = 45;
/** Play goes from one end to the other and back in so many seconds. */
const ATTACK_CYCLE = 80;

/** Each player's place in a 4-4-2, from the middle of the team. The first number is towards the other goal. */
const FORMATION: readonly Point[] = [
  [0, 0],
  ...[-20, -7, 7, 20].map((across): Point => [-13, across]),
  ...[-23, -8, 8, 23].map((across): Point => [2, across]),
  ...[-6, 6].map((across): Point => [16, across]),
];

/** Two football teams, frame by frame. The one that attacks spreads out, and the other closes up. */
export function createMatch(random: Random): (index: number) => Sighting {
  const players = ['home', 'away'].flatMap((team, side) =>
    FORMATION.map((place, i) => ({ team, player: i + 1, forward: side === 0 ? 1 : -1, place, drift: [0, 0] })),
  );
  return (index) => {
    const { team, player, forward, place, drift } = players[index % players.length];
    const frame = Math.floor(index / players.length);
    const play = Math.sin((2 * Math.PI * frame) / FRAMES_PER_SECOND / ATTACK_CYCLE);
    for (const [axis, step] of atRadius(0.4, random).entries()) drift[axis] = 0.99 * drift[axis] + step;
    const spread = 0.9 + 0.2 * play * forward;
    const along = player === 1 ? -forward * GOALKEEPER_DEPTH : 18 * play + forward * spread * place[0];
    return {
      time: new Date(KICK_OFF + (1000 * frame) / FRAMES_PER_SECOND).toISOString(),
      team,
      player,
      x: Math.round(100 * (CENTRE[0] + along + drift[0])) / 100,
      y: Math.round(100 * (CENTRE[1] + spread * place[1] + drift[1])) / 100,
    };
  };
}
