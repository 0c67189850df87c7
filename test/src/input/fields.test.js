import { describe, expect, test } from 'vitest';
import { ndjson } from '../../support/command.js';
import { pts } from '../../support/points.js';
import { pointsOf, read } from '../../support/reading.js';

const place = (lon, lat, more) => ({ lon, lat, ...more });

describe.each([true, false])('with simd: %s', (simd) => {
  test.each([
    ['hemisphere words', 'lat,lat_dir,lon,lon_dir\n33,South,70,west\n1,North,2,East\n', {}, '-70 -33, 2 1'],
    [
      'hemispheres beside named columns',
      'a,N/S,b,E/W\n33,S,70,W\n-3,S,-7,W\n',
      { lon: 'b', lat: 'a' },
      '-70 -33, -7 -3',
    ],
    [
      "EXIF's references",
      ndjson([{ GPSLatitude: 3, GPSLatitudeRef: 'S', GPSLongitude: 7, GPSLongitudeRef: 'E' }]),
      {},
      '7 -3',
    ],
    [
      'hemispheres that come with the first fix',
      ndjson([...Array(300).fill(place(null, null)), place(70, 33, { ns: 'S', ew: 'W' })]),
      {},
      '-70 -33',
    ],
    [
      'the same in a table',
      `t,lat,a,lon,b\n${'0,0,,0,\n'.repeat(1100)}${'1,33,S,70,W\n'.repeat(2)}`,
      {},
      '-70 -33, -70 -33',
    ],
    ['hemispheres in Portuguese', 'lat,N/S,lon,L/O\n33,Sul,70,Oeste\n1,N.,2,Leste\n', {}, '-70 -33, 2 1'],
    ['hemispheres at the end of both names', 'Lat_S,Lon_W\n33,70\n', {}, '-70 -33'],
    ['the edges of a box', 'lat_s,lon_w,lat_n,lon_e\n33,70,34,71\n', { lon: 'lon_w', lat: 'lat_s' }, '70 33'],
    ['a wind beside a position', 'lat,wind,speed,lon\n33,S,3,70\n34,N,4,71\n', {}, '70 33, 71 34'],
    ['hemispheres in the header', 'Lat (S),Lon (W)\n33,70\n34,71\n', {}, '-70 -33, -71 -34'],
    ['radians in the header', `lat (rad),lon (rad)\n${Math.PI / 4},${Math.PI / 2}\n`, {}, '90 45'],
    ['E7 names with degrees in them', 'latE7,lonE7\n52.5,5\n', {}, '5 52.5'],
    ['E7 names in the plane', 'latE7,lonE7\n525000000,50000000\n', { planar: true }, '50000000 525000000'],
    ['accelerations beside a position', 'LatAcc,LongAcc,GPS Latitude,GPS Longitude\n0.5,-1,52,5\n', {}, '5 52'],
    ['joined names', 'decimallatitude,decimallongitude,n\n52,5,1\n', {}, '5 52'],
    ['a grid', 'northing,easting\n52,5\n', {}, '5 52'],
    ['sizes in German', 'Breite,Länge\n52,5\n', {}, '52 5'],
    ['the same on the globe', 'Breite,Länge\n52,5\n', { geo: true }, '5 52'],
    ['two stray quotes', 'n,x,y\n",1,2\nb,3,4\n5",5,6\n', {}, '1 2, 3 4, 5 6'],
    ['a cell of two lines', 'n,x,y\n"a\nb",1,2\nc,3,4\n', {}, '1 2, 3 4'],
    ['no quoting', 'n,x,y\n"a,1,2\nb,3,4\n', { quotes: false }, '1 2, 3 4'],
    ['a last row of totals', 'n,x,y\na,1,2\nb,3,4\nTotal,4,6\n', {}, '1 2, 3 4'],
    ['a row of that name further up', 'n,x,y\na,1,2\nTotal,4,6\nb,3,4\n', {}, '1 2, 4 6, 3 4'],
    ['a first row of ones', 'id,x,y\na,1,1\nb,2,2\n', { strict: true }, '1 1, 2 2'],
    ['a unit of 1', 'n,time,lon,lat\n1,UTC,degrees_east,degrees_north\n7,2026-01-01,2,3\n', { strict: true }, '2 3'],
    [
      'clauses',
      'b,v,x,y\nRock and Roll,1,1,2\nRock and Roll,5,3,4\nJazz,5,5,6\n',
      { where: 'b = Rock and Roll and v > 2' },
      '3 4',
    ],
    ['a choice of values', 'b,x,y\na,1,2\nb,3,4\nc,5,6\n', { where: 'b in a,c' }, '1 2, 5 6'],
    ['its own position before a list', ndjson([{ stops: [place(9, 9)], at: place(1, 2) }]), {}, '1 2'],
    ['a deep list of one', ndjson([{ a: { b: [place(1, 2)] } }, { a: { b: [place(3, 4)] } }]), {}, '1 2, 3 4'],
    ['members by their names', ndjson([{ p: { a: [1, 2], b: [3, 4] } }]), { x: 'p.*.0', y: 'p.*.1' }, '1 2, 3 4'],
    ['NaN in a document', '[{"x":1,"y":2},{"x":NaN,"y":3},{"x":5,"y":6,"v":-Infinity}]', {}, '1 2, 5 6'],
  ])('%s', async (_, text, options, points) => {
    expect(await pointsOf(text, { simd, ...options })).toEqual(pts(points));
  });
});

test('the key @match is what the last * matched, and a header may have several rows', async () => {
  const text = 'bodyparts,nose,nose,tail,tail\ncoords,x,y,x,y\n0,1,2,3,4\n';
  expect(await read(text, { x: '*_x', y: '*_y', key: '@match' })).toMatchObject({
    keys: ['nose', 'tail'],
    skipped: [],
  });
});

test("a time is not guessed from a gateway's list, nor from a field that holds none", async () => {
  const uplink = {
    ...place(1, 2),
    time: 'noon',
    received_at: '2026-01-01T00:00:00Z',
    rx: [{ timestamp: 1_700_000_000 }],
  };
  expect((await read(ndjson([uplink]), { time: true })).times).toEqual([Date.UTC(2026, 0)]);
});

test.each([
  ['2026-01-02 04:04:05.5 +0100 CET m=+0.01', 500],
  ['2026:01:02 03:04:05', 0],
  ['Fri Jan 02 2026 04:04:05 GMT+0100 (Central European Standard Time)', 0],
  ['2026-01-02T04:04:05+01:00[Europe/Paris]', 0],
])('%s is a time', async (time, milliseconds) => {
  const { times } = await read(ndjson([place(1, 2, { time })]), { time: true });
  expect(times).toEqual([Date.UTC(2026, 0, 2, 3, 4, 5, milliseconds)]);
});

test('a bare clock is carried over midnight', async () => {
  expect((await read('time,x,y\n23:59:59,1,2\n00:00:01,1,2\n', { time: true })).times).toEqual([
    86_399_000, 86_401_000,
  ]);
});

test('a list that is a whole document is read in parts, with the fields round it', async () => {
  const aircraft = Array.from({ length: 60_000 }, (_, i) => place(1 + (i % 100), 2, { hex: `h${i % 7}` }));
  const { keys, times } = await read(JSON.stringify({ now: 1_770_000_000, aircraft }), { key: 'hex', time: true });
  expect(keys).toEqual(aircraft.map(({ hex }) => hex));
  expect(new Set(times)).toEqual(new Set([1_770_000_000_000]));
});

test('guards that leave nothing bring a warning', async () => {
  expect((await read('x,y\n1,2\n', { where: 'x > 5' })).notices.join()).toContain('no record is left after { where }');
});

test.each([
  ['lat,N/S,lon,E/W\n33.4,S,70.6,O\n', /"E\/W" is "O"; expected E or W/],
  ['lat,a,lon,b\n33.4,S,70.6,O\n', /expected E or W/],
  ['t,Lat (m/s2),Long (m/s2)\n0,0.1,0.5\n', /accelerations/],
  ['lat_deg,lat_min,lon_deg,lon_min\n33,27.1,70,39.5\n', /join each two/],
  ['id,geom\n1,0101000020E6100000CDCCCCCCCCCC1440CDCCCCCCCC0C4A40\n', /ST_AsText/],
  ['```json\n[\n  {\n    "lat": 52,\n    "lon": 5\n  }\n]\n```\n', /it is Markdown/],
])('what would be misread is refused: %j', (content, message) => expect(read(content)).rejects.toThrow(message));

test('a list that is passed over for a position of the record is named, with options that read it', async () => {
  const content = ndjson([{ locations: [place(5, 52), place(6, 52)], current: place(6, 52) }]);
  expect((await read(content)).notices.join()).toContain("{ lon: 'locations.*.lon', lat: 'locations.*.lat' }");
});

test.each([
  ['Lat (N/S),Lon (E/W)\n31.7,35.2\n'],
  ['lat_n_s,lon_e_w\n31.7,35.2\n'],
  ['LATITUDE N/S,LONGITUDE E/W\n31.7,35.2\n'],
  ['Latitud,Longitude\n31.7,35.2\n'],
  [
    'ID,LAT,LON,A_LAT,A_LON,B_LAT,B_LON\n,degrees_north,degrees_east,degrees_north,degrees_east,degrees_north,degrees_east\na,31.7,35.2,1,2,,\n',
  ],
])('%j is a position in the north-east', async (text) => expect((await read(text)).points).toEqual([[35.2, 31.7]]));
