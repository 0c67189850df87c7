// Lists of points that are hard for a fast tier.
import fc from 'fast-check';
import seedrandom from 'seedrandom';

const nudged = (value, steps) => value + steps * Math.abs(value) * 2 ** -52;

/** Each gives a point within ±1 of the origin, or a list of them. */
const SHAPES = {
  disc: (random) =>
    ((angle, radius) => [radius * Math.cos(angle), radius * Math.sin(angle)])(7 * random(), Math.sqrt(random())),
  circle: (random) => ((angle) => [Math.cos(angle), Math.sin(angle)])(7 * random()),
  grid: (random) => [Math.floor(5 * random()) / 4, Math.floor(5 * random()) / 4],
  meridian: (random) => [0, random()],
  parallel: (random) => [random(), 0],
  diagonal: (random) => Array(2).fill(Math.floor(9 * random()) / 8),
  parked: (random) => (random() < 0.9 ? [0, 0] : [Math.floor(3 * random()) / 2, Math.floor(2 * random())]),
  // Along the chart's shear, where all points have nearly one x.
  upright: (random) => ((y) => [Math.floor(2 * random()) - 0.0618033988749895 * y, y])(random()),
  sliver: (random) => ((x) => [x, x / 3 + 1e-7 * random()])(random()),
};

/** Puts a point on the line or the great circle between two others, give or take a few roundings. */
function between(a, b, geo, random) {
  const share = random();
  const hair = (value) => nudged(value, Math.round((random() - 0.5) * 4 ** Math.floor(6 * random())));
  if (!geo) return a.map((value, axis) => hair(value + share * (b[axis] - value)));
  const rayOf = ([lon, lat]) => [
    Math.cos((lon * Math.PI) / 180),
    Math.sin((lon * Math.PI) / 180),
    Math.tan((lat * Math.PI) / 180),
  ];
  const [x, y, z] = rayOf(a).map((value, axis) => value + share * (rayOf(b)[axis] - value));
  return [Math.atan2(y, x), Math.atan2(z, Math.hypot(x, y))].map((angle) => hair((angle * 180) / Math.PI));
}

function onGlobe([lon, lat]) {
  return [lon > 180 ? lon - 360 : lon < -180 ? lon + 360 : lon, Math.max(Math.min(lat, 90), -90)];
}

export function hardLists(geo) {
  const origin = geo
    ? fc.tuple(
        fc.constantFrom(0, 4.9, -73.25, 179.99, -180),
        fc.oneof(fc.integer({ min: -90, max: 90 }), fc.constantFrom(0, 45, 89.99)),
      )
    : fc.tuple(fc.constantFrom(0, 1e6, -3.7), fc.constantFrom(0, 5e6, 0.1));
  const scale = geo
    ? fc.constantFrom(1e-9, 1e-6, 1e-3, 0.02, 0.02, 1, 3.4, 30)
    : fc.constantFrom(1e-200, 1e-9, 1, 1, 4, 1e6, 1e140);
  const count = fc.oneof(
    fc.integer({ min: 1, max: 12 }),
    fc.integer({ min: 1, max: 90 }),
    fc.constantFrom(255, 256, 257, 900),
  );
  return fc
    .record({
      origin,
      scale,
      count,
      shape: fc.constantFrom('disc', 'disc', ...Object.keys(SHAPES)),
      hairs: fc.constantFrom(0, 0, 1, 4),
      seed: fc.nat(),
    })
    .map(({ origin, scale, count, shape, hairs, seed }) => {
      const random = seedrandom(seed);
      const place = (point) => (geo ? onGlobe(point) : point);
      const points = Array.from({ length: count }, () =>
        place(SHAPES[shape](random).map((value, axis) => origin[axis] + scale * value)),
      );
      // The extremes in two directions that are near each other are often the ends of an edge.
      const extreme = (angle) => {
        const along = ([x, y]) => (x - origin[0]) * Math.cos(angle) + (y - origin[1]) * Math.sin(angle);
        return points.reduce((best, point) => (along(point) > along(best) ? point : best));
      };
      for (let i = 0; i < hairs; i++) {
        const angle = (Math.PI / 4) * Math.floor(8 * random());
        points.splice(
          Math.floor(random() * count),
          0,
          place(between(extreme(angle), extreme(angle + Math.PI / 4), geo, random)),
        );
      }
      return points;
    });
}
