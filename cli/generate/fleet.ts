import type { Random } from '../../src/base/random.ts';
import type { Point } from '../../src/geometry/points.ts';
import { atRadius } from '../../src/geometry/samples.ts';

export interface Fix {
  id: string;
  time: string;
  lat: number;
  lon: number;
  /** In metres a second. */
  speed: number;
}

const CITY: Point = [4.9, 52.37];
const METRES_PER_DEGREE: Point = [68_100, 111_270];

/** Vehicles that report in turn. Each wanders about a depot of its own, and turns for home when it has strayed. */
export function createFleet(size: number, random: Random): (time: number) => Fix {
  const vehicles = Array.from({ length: size }, (_, i) => ({
    id: `bus-${i + 1}`,
    depot: atRadius(9000 * Math.sqrt(random()), random),
    range: 600 + 2400 * random(),
    heading: 2 * Math.PI * random(),
    east: 0,
    north: 0,
    time: Number.NaN,
  }));
  let turn = 0;
  return (time) => {
    const vehicle = vehicles[turn++ % size];
    const seconds = (time - vehicle.time) / 1000 || 0;
    const speed = 4 + 12 * random();
    const strayed = Math.hypot(vehicle.east, vehicle.north) > vehicle.range;
    const homeward = Math.sin(Math.atan2(-vehicle.north, -vehicle.east) - vehicle.heading);
    vehicle.heading += (random() - 0.5 + (strayed ? homeward : 0)) * Math.min(Math.sqrt(seconds) / 2, 1);
    vehicle.east += speed * seconds * Math.cos(vehicle.heading);
    vehicle.north += speed * seconds * Math.sin(vehicle.heading);
    vehicle.time = time;
    return {
      id: vehicle.id,
      time: new Date(time).toISOString(),
      lat: Math.round((CITY[1] + (vehicle.depot[1] + vehicle.north) / METRES_PER_DEGREE[1]) * 1e6) / 1e6,
      lon: Math.round((CITY[0] + (vehicle.depot[0] + vehicle.east) / METRES_PER_DEGREE[0]) * 1e6) / 1e6,
      speed: Math.round(speed * 10) / 10,
    };
  };
}
