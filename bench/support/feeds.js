// Inputs that `hullstream generate` does not make. `node support/feeds.js NAME COUNT` writes one to stdout.
import { writeFileSync } from 'node:fs';
import { createRandom } from '../../dist/src/base/random.js';
import { REAL_SHAPES } from './real-shapes.js';

const random = createRandom(1);
const START = Date.UTC(2026, 0, 1);
const iso = (milliseconds) => new Date(START + milliseconds).toISOString();

/** A fix anywhere within about 2 km of a depot that follows from the key's number. */
function fix(key) {
  const [radius, angle] = [0.018 * Math.sqrt(random()), 2 * Math.PI * random()];
  const lat = 52 + (key % 32) / 40 + radius * Math.sin(angle);
  const lon = 4.5 + (key % 31) / 25 + 1.6 * radius * Math.cos(angle);
  return `${lat.toFixed(6)},${lon.toFixed(6)}`;
}

let home;

/** Each key has 30 fixes near a home of its own. The land grows with the keys, so that each has as many neighbours. */
function nearHome(i, count) {
  if (i % 30 === 0) home = [random(), random()].map((share) => share * 0.01 * Math.sqrt(count));
  const [lon, lat] = home.map((degrees) => (10 + degrees + 0.04 * random()).toFixed(6));
  return `animal-${Math.floor(i / 30)},${lat},${lon}`;
}

const MONTHS_79 = Date.UTC(2032, 7, 1) - START;

/** A trip's end, of any of 20,000 customers at any time in 79 months. Each customer keeps to a square of 0.25°. */
function dropOff() {
  const customer = Math.floor(20_000 * random());
  const lon = -120 + 1.2 * (customer % 200) + 0.25 * random();
  const lat = -40 + Math.floor(customer / 200) + 0.25 * random();
  return `${customer},${iso(1000 * Math.floor((MONTHS_79 / 1000) * random()))},${lat.toFixed(6)},${lon.toFixed(6)}`;
}

const onCircle = (angle) => [Math.cos(angle), Math.sin(angle)];

/** For each, a header or none, the line of an index, and what ends the file. */
const FEEDS = {
  ...REAL_SHAPES,
  // 1,000 keys, each every 10 s.
  scattered: ['id,time,lat,lon', (i) => `bus-${i % 1000},${iso(10 * i)},${fix(i % 1000)}`],
  threes: ['id,time,lat,lon', (i) => `trip-${Math.floor(i / 3)},${iso(i)},${fix(Math.floor(i / 3))}`],
  // 20,000 trips at a time take turns, and each sends five fixes.
  trips: ['id,time,lat,lon', (i) => `trip-${20_000 * Math.floor(i / 100_000) + (i % 20_000)},${iso(i)},${fix(i)}`],
  dropOffs: ['id,time,lat,lon', dropOff],
  ranges: ['id,lat,lon', nearHome],
  turning: ['x,y', (i, count) => onCircle((2 * Math.PI * i) / count).join()],
  backwards: ['time,x,y', (i, count) => `${iso(60_000 * (count - i))},${random()},${random()}`],
  pairs: ['id,time,x,y', (i, count) => `k${i % (count / 2)},${iso(0)},${i},${random()}`],
  records: [
    undefined,
    () => JSON.stringify({ type: 'running', count: 1, hull: [onCircle(2 * Math.PI * random())], final: true }),
  ],
};

const [header, line, end] = FEEDS[process.argv[2]];
const count = Number(process.argv[3]);
if (header) writeFileSync(1, `${header}\n`);
for (let start = 0; start < count; start += 10_000) {
  const lines = Array.from({ length: Math.min(10_000, count - start) }, (_, i) => `${line(start + i, count)}\n`);
  writeFileSync(1, lines.join(''));
}
if (end) writeFileSync(1, `${end}\n`);
