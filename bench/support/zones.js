// node support/zones.js POINTS.csv: 1,000 concave zones of 200 corners, at random places among a file's points.
import { readFileSync } from 'node:fs';
import seedrandom from 'seedrandom';

const random = seedrandom('zones');
const [header, ...rows] = readFileSync(process.argv[2], 'latin1').slice(0, 2e7).split('\n').slice(0, -1);
const [x, y] = ['lon', 'lat'].map((name) => header.split(',').indexOf(name));

/** A ragged flower, from 100 to 600 m across. */
function ringAround(lon, lat) {
  const [size, petals] = [(50 + 250 * random()) / 111_000, 3 + Math.floor(6 * random())];
  const ring = Array.from({ length: 200 }, (_, i) => {
    const angle = (i * Math.PI) / 100;
    const radius = size * (0.65 + 0.3 * Math.sin(petals * angle) + 0.05 * random());
    return [lon + (radius * Math.cos(angle)) / Math.cos((lat * Math.PI) / 180), lat + radius * Math.sin(angle)].map(
      (value) => Number(value.toFixed(7)),
    );
  });
  return [...ring, ring[0]];
}

const features = Array.from({ length: 1000 }, (_, i) => {
  const cells = rows[Math.floor(random() * rows.length)].split(',');
  const geometry = { type: 'Polygon', coordinates: [ringAround(Number(cells[x]), Number(cells[y]))] };
  return { type: 'Feature', properties: { name: `zone-${i + 1}` }, geometry };
});
console.log(JSON.stringify({ type: 'FeatureCollection', features }));
