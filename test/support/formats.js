// Writers of one list of fixes, each { id, time, lon, lat }, in every format and spelling that is read.
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { ndjson } from './command.js';

/** Sixteenths of a degree are exact in every spelling. Ids are whole numbers, as those of ships are. */
export const someFixes = (most = 30) => {
  const sixteenths = (degrees) => fc.integer({ min: -16 * degrees, max: 16 * degrees - 1 }).map((n) => (n || 1) / 16);
  const fix = fc.record({
    id: fc.constantFrom('211000001', '211000002', '7'),
    lon: sixteenths(179),
    lat: sixteenths(89),
  });
  return fc
    .array(fix, { minLength: 1, maxLength: most })
    .map((fixes) => fixes.map((each, i) => ({ ...each, time: Date.UTC(2026, 1, 13, 23, 59, 50 + i) })));
};

export const FIXES = [
  { id: '211000001', time: Date.UTC(2026, 1, 13, 12), lon: -70.625, lat: -33.4375 },
  { id: '211000002', time: Date.UTC(2026, 1, 13, 13), lon: -70.5, lat: -33.4375 },
  { id: '211000001', time: Date.UTC(2026, 1, 13, 14), lon: -70.625, lat: -33.25 },
];

const iso = ({ time }) => new Date(time).toISOString();
const lines = (write) => (fixes) => fixes.map((fix) => `${write(fix)}\n`).join('');
const table = (header, write) => (fixes) => `${header}\n${lines((fix) => write(fix).join())(fixes)}`;
const two = (number) => String(number).padStart(2, '0');
const eastOrWest = (lon) => (lon < 0 ? 'W' : 'E');
const northOrSouth = (lat) => (lat < 0 ? 'S' : 'N');
const whole = (angle) => Math.floor(Math.abs(angle));
const minutes = (angle) => (Math.abs(angle) % 1) * 60;
const dms = (angle) => `${whole(angle)}°${Math.floor(minutes(angle))}′${(minutes(angle) % 1) * 60}″`;
const ddmm = (angle) => `${two(whole(angle))}${minutes(angle).toFixed(4).padStart(7, '0')}`;
const point = ({ lon, lat }) => ({ type: 'Point', coordinates: [lon, lat] });
const feature = (fix) => ({ type: 'Feature', properties: { id: fix.id, time: iso(fix) }, geometry: point(fix) });
const plain = (fix) => ({ id: fix.id, time: iso(fix), lon: fix.lon, lat: fix.lat });

const checksum = (body) =>
  [...Buffer.from(body)]
    .reduce((a, b) => a ^ b)
    .toString(16)
    .padStart(2, '0')
    .toUpperCase();
export const sentence = (body, start = '$') => `${start}${body}*${checksum(body)}`;

function rmc(fix) {
  const [year, month, day, ...clock] = iso(fix).match(/\d+/g);
  const position = [ddmm(fix.lat), northOrSouth(fix.lat), ddmm(fix.lon), eastOrWest(fix.lon)];
  return sentence(`GPRMC,${clock.slice(0, 3).join('')},A,${position},0,0,${day}${month}${year.slice(2)},,,A`);
}

/** For each type of message, its bits, where the longitude starts, how many bits that has, and its units in a degree. */
const AIS = {
  1: [168, 61, 28, 600_000],
  18: [168, 57, 28, 600_000],
  19: [312, 57, 28, 600_000],
  27: [96, 44, 18, 600],
};

export function aisPayload(type, { id, lon, lat }) {
  const [length, start, width, units] = AIS[type];
  const bits = (value, count) =>
    BigInt.asUintN(count, BigInt(Math.round(value)))
      .toString(2)
      .padStart(count, '0');
  const head = (bits(type, 6) + bits(0, 2) + bits(Number(id), 30)).padEnd(start, '0');
  const all = (head + bits(lon * units, width) + bits(lat * units, width - 1)).padEnd(length, '0');
  const codes = all.match(/.{6}/g).map((six) => Number.parseInt(six, 2));
  return String.fromCharCode(...codes.map((code) => code + (code < 40 ? 48 : 56)));
}

const ais = (type) => (fix) =>
  `${sentence(`c:${fix.time / 1000}`, '\\')}\\${sentence(`AIVDM,1,1,,A,${aisPayload(type, fix)},0`, '!')}`;

const xml = (root, inner) => (fixes) =>
  `<?xml version="1.0"?>\n<${root}>\n${lines(inner)(fixes)}</${root.split(' ')[0]}>\n`;
const kml = xml(
  'kml',
  (fix) =>
    `<Placemark><name>${fix.id}</name><TimeStamp><when>${iso(fix)}</when></TimeStamp>` +
    `<Point><coordinates>${fix.lon},${fix.lat},3</coordinates></Point></Placemark>`,
);

export const zip = (members) =>
  zipSync(Object.fromEntries(Object.entries(members).map(([name, content]) => [name, Buffer.from(content)])));

export function parquet(columns, options = {}) {
  const columnData = Object.entries(columns).map(([name, [type, data]]) => ({ name, type, data }));
  return Buffer.from(parquetWriteBuffer({ columnData, ...options }));
}

export function wkb({ lon, lat }) {
  const bytes = Buffer.from([1, 1, 0, 0, 0, ...Array(16).fill(0)]);
  bytes.writeDoubleLE(lon, 5);
  bytes.writeDoubleLE(lat, 13);
  return new Uint8Array(bytes);
}

export const geoMetadata = (more = {}) => [
  {
    key: 'geo',
    value: JSON.stringify({
      version: '1.1.0',
      primary_column: 'geometry',
      columns: { geometry: { encoding: 'WKB', ...more } },
    }),
  },
];

const idAndTime = (fixes) => ({
  id: ['STRING', fixes.map(({ id }) => id)],
  time: ['TIMESTAMP', fixes.map(({ time }) => new Date(time))],
});

const csv = table('id,time,lon,lat', (fix) => Object.values(plain(fix)));

/** Each has a writer, and the options that it needs beside `{ key: 'id', time: true }`. */
export const FORMS = {
  csv: [csv],
  'a table with semicolons, decimal commas and day-first dates': [
    (fixes) =>
      table('Breitengrad|Längengrad|id|Zeit', (fix) => [
        [
          fix.lat.toFixed(4),
          fix.lon.toFixed(4),
          fix.id,
          iso(fix).replace(/(\d+)-(\d+)-(\d+)T(.{8}).*/, '$3/$2/$1 $4'),
        ].join('|'),
      ])(fixes)
        .replaceAll('.', ',')
        .replaceAll('|', ';'),
  ],
  'a table with a title and units': [
    table('Log of the boats\nid,time,lon,lat\n-,UTC,deg,deg', (fix) => Object.values(plain(fix))),
  ],
  'columns of hemispheres': [
    table('id,time,LATITUDE,N/S,LONGITUDE,E/W', (fix) => [
      fix.id,
      iso(fix),
      Math.abs(fix.lat),
      northOrSouth(fix.lat),
      Math.abs(fix.lon),
      eastOrWest(fix.lon),
    ]),
  ],
  'hemispheres in the cells': [
    table('id,time,lat,lon', (fix) => [
      fix.id,
      fix.time,
      northOrSouth(fix.lat) + Math.abs(fix.lat),
      `${Math.abs(fix.lon)} ${eastOrWest(fix.lon)}`,
    ]),
  ],
  'degrees, minutes and seconds': [
    table('id,time,lat,lon', (fix) => [
      fix.id,
      iso(fix),
      dms(fix.lat) + northOrSouth(fix.lat),
      dms(fix.lon) + eastOrWest(fix.lon),
    ]),
  ],
  'both in one cell': [
    table('id,time,place', (fix) => [fix.id, iso(fix), `"${fix.lat}, ${fix.lon}"`]),
    { position: 'place' },
  ],
  WKT: [table('id,time,shape', (fix) => [fix.id, iso(fix), `POINT (${fix.lon} ${fix.lat})`]), { geo: true }],
  'geo: URIs': [lines((fix) => JSON.stringify({ id: fix.id, time: iso(fix), at: `geo:${fix.lat},${fix.lon};u=35` }))],
  minutes: [
    table('id,time,lat,lon', (fix) => [fix.id, iso(fix), 60 * fix.lat, 60 * fix.lon]),
    { angleUnit: 'minutes' },
  ],
  'a wide table': [
    table('time,a_id,a_lon,a_lat,b_id,b_lon,b_lat', (fix) => [
      iso(fix),
      ...(fix.lon < 0 ? [] : ['', '', '']),
      fix.id,
      fix.lon,
      fix.lat,
      ...(fix.lon < 0 ? ['', '', ''] : []),
    ]),
    { lon: '*_lon', lat: '*_lat', key: '*_id' },
  ],
  ndjson: [(fixes) => ndjson(fixes.map(plain))],
  'a JSON array': [(fixes) => JSON.stringify(fixes.map(plain), null, 1)],
  'lists of aircraft': [
    lines(({ id, lon, lat, time }) => JSON.stringify({ now: time / 1000, aircraft: [{ id: 'x' }, { id, lon, lat }] })),
  ],
  'a history of scaled integers': [
    (fixes) =>
      JSON.stringify(
        {
          locations: fixes.map((fix) => ({
            id: fix.id,
            timestamp: iso(fix),
            latitudeE7: fix.lat * 1e7,
            longitudeE7: fix.lon * 1e7,
          })),
        },
        null,
        2,
      ),
  ],
  GeoJSON: [(fixes) => JSON.stringify({ type: 'FeatureCollection', features: fixes.map(feature) })],
  'GeoJSON by lines': [(fixes) => ndjson(fixes.map(feature))],
  gpsd: [lines((fix) => JSON.stringify({ class: 'TPV', mode: 3, ...plain(fix) }))],
  NMEA: [lines(rmc), { key: undefined }],
  'AIS of class A': [lines(ais(1)), { key: 'mmsi' }],
  'AIS of class B': [lines(ais(19)), { key: 'mmsi' }],
  GPX: [
    xml('gpx', (fix) => `<wpt lat="${fix.lat}" lon="${fix.lon}"><time>${iso(fix)}</time><name>${fix.id}</name></wpt>`),
    { key: 'name' },
  ],
  KML: [kml, { key: 'name' }],
  'KML tracks': [
    xml(
      'kml xmlns:gx="g"',
      (fix) =>
        `<Placemark id="${fix.id}"><gx:Track><when>${iso(fix)}</when><gx:coord>${fix.lon} ${fix.lat} 0</gx:coord></gx:Track></Placemark>`,
    ),
  ],
  TCX: [
    xml(
      'TrainingCenterDatabase',
      (fix) =>
        `<Activity><Id>${fix.id}</Id><Lap><Track><Trackpoint><Time>${iso(fix)}</Time><Position><LatitudeDegrees>${fix.lat}` +
        `</LatitudeDegrees><LongitudeDegrees>${fix.lon}</LongitudeDegrees></Position></Trackpoint></Track></Lap></Activity>`,
    ),
    { key: 'track' },
  ],
  KMZ: [(fixes) => zip({ 'doc.kml': kml(fixes), 'files/icon.png': '\x89PNG' }), { key: 'name' }],
  'a zip of tables': [
    (fixes) =>
      zip({ 'README.txt': 'Two days of boats.\n', 'a.csv': csv(fixes.slice(0, 1)), 'b.csv': csv(fixes.slice(1)) }),
  ],
  Parquet: [
    (fixes) =>
      parquet(
        {
          ...idAndTime(fixes),
          lon: ['DOUBLE', fixes.map(({ lon }) => lon)],
          lat: ['FLOAT', fixes.map(({ lat }) => lat)],
        },
        { rowGroupSize: 7 },
      ),
  ],
  GeoParquet: [
    (fixes) =>
      parquet({ ...idAndTime(fixes), geometry: ['BYTE_ARRAY', fixes.map(wkb)] }, { kvMetadata: geoMetadata() }),
  ],
};
