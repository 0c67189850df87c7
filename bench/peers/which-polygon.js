// node peers/which-polygon.js POINTS.csv ZONES.geojson: counts the times that a key enters or leaves a zone. It keeps no hulls.
import { readFileSync } from 'node:fs';
import whichPolygon from 'which-polygon';

const query = whichPolygon(JSON.parse(readFileSync(process.argv[3], 'utf8')));
const text = readFileSync(process.argv[2], 'latin1');
let start = text.indexOf('\n') + 1;
const header = text.slice(0, start - 1).split(',');
const [id, lon, lat] = ['id', 'lon', 'lat'].map((name) => header.indexOf(name));
const NONE = [];
const zonesOf = new Map();
let alerts = 0;
for (let end = text.indexOf('\n', start); end > 0; start = end + 1, end = text.indexOf('\n', start)) {
  const cells = text.slice(start, end).split(',');
  const before = zonesOf.get(cells[id]) ?? NONE;
  const now = query([Number(cells[lon]), Number(cells[lat])], true) ?? NONE;
  for (const zone of before) if (!now.includes(zone)) alerts++;
  for (const zone of now) if (!before.includes(zone)) alerts++;
  if (now !== before) zonesOf.set(cells[id], now);
}
console.log(alerts);
