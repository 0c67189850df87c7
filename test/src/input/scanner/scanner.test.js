import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cases } from '../../../support/cases.js';
import { aisPayload, FIXES, sentence } from '../../../support/formats.js';
import { cutSizes } from '../../../support/points.js';
import { read } from '../../../support/reading.js';

const digits = (most) => fc.stringMatching(new RegExp(`^[0-9]{1,${most}}$`));
const numberText = fc.oneof(
  fc.double({ min: -1e150, max: 1e150, noNaN: true }).map(String),
  fc.integer().map((n) => String(n / 7919)),
  fc.tuple(fc.nat(), digits(25), fc.integer({ min: -90, max: 90 })).map(([a, b, e]) => `${a}.${b}e${e}`),
  // Halfway between two doubles, where a shortcut is most likely to round the wrong way.
  fc.bigInt(2n ** 52n, 2n ** 53n).map((n) => `${2n * n + 1n}`),
  fc.bigInt(2n ** 52n, 2n ** 53n).map((n) => `${n}.5`),
);
const outcome = (text, options) =>
  read(text, options).then(
    ({ scanned, ...result }) => result,
    (error) => {
      expect(error.name, error.stack).toMatch(/UsageError|DataError/);
      return error.message;
    },
  );

const among = (texts) => fc.constantFrom(...texts.split('|'));
const mostly = (usual, rare) => fc.oneof({ arbitrary: usual, weight: 6 }, rare);
const odd = among(
  'null|""|"7"|" 7"|NA|nan|\\N|1e999|01|-007.5|1.|.5|+1|"+1.5"|-|-0|0x10|true|[1]|{}|"a,b"|"a""b"|"\\u0041"|"1,5"|é|#||',
);
const degrees = fc.tuple(fc.integer({ min: -95, max: 95 }), digits(18)).map((parts) => parts.join('.'));
const value = mostly(fc.oneof(numberText, degrees, degrees), odd);
const key = mostly(among('"a"|"b c"|"Zoë"|9007199254740993|1.50|"a\\"b"|"FeatureCollection"'), odd);
const dates = among('2024-02-29|2023-02-29|2026/1/2|14/03/2026|3.4.2026|03-14-2026|2026-01-1|2026-01-12|1/2/26');
const clocks = among('| 23:59:59|T00:00:60|T24:00:00| 1:02| 12:00:01.5| 0:30:00.123456|T7:5| 13:00');
const zones = among('||Z|+05:30|-0130|+01|+24|+01:3| UTC| AM| PM| pm| +01');
const time = mostly(
  fc.oneof(
    fc.date({ min: new Date(0), max: new Date(4e12), noInvalidDate: true }).map((date) => `"${date.toISOString()}"`),
    fc.tuple(dates, clocks, zones).map((parts) => `"${parts.join('')}"`),
    among('1770000000.25|2026-01-01 10:00|14/03/2026 10:00:00'),
  ),
  odd,
);
const other = fc.oneof(fc.jsonValue({ maxDepth: 3 }).map(JSON.stringify), odd, fc.constant(`"${'long, '.repeat(11)}"`));
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom('', ...',";:{}[]<>/& \t\r\n#\\.e-0\u0000é')), {
  maxLength: 3,
});
const mutated = (clean, changes) =>
  changes.reduce(
    (text, [at, length, put]) => text.slice(0, at % text.length) + put + text.slice((at % text.length) + length),
    clean,
  );
const rows = fc.array(fc.tuple(key, time, value, value, other, fc.nat(1000)), { minLength: 5, maxLength: 40 });

/** Some of these members, in an order of their own. `variant` 0 has all. */
function anyOrder(variant, members) {
  const kept = members.filter((_, i) => variant < 500 || (variant >> i) % 3 > 0);
  return variant % 4 < 3 ? kept : [...kept.slice(variant % 5), ...kept.slice(0, (variant % 5) + (variant % 7 === 0))];
}

const object = (k, t, x, y, more, variant) =>
  `{${anyOrder(variant, [`"id":${k}`, `"time": ${t}`, `"lon":${x}`, `"lat":${y}`, `"type":${more}`])}}`;
const GEOMETRIES = [
  'null',
  '{"coordinates":[]}',
  '{"coordinates":[[1,2],[3,4]]}',
  '{"geometries":[],"coordinates":[1,2]}',
];
function feature(k, t, x, y, more, variant) {
  const geometry =
    GEOMETRIES[(variant % 23) - 1] ??
    `{"type":"Point","coordinates":[${x}, ${y}${variant % 5 === 1 ? `,${more}` : ''}]}`;
  return `{${anyOrder(variant, ['"type":"Feature"', `"properties":{"id":${k},"time":${t}}`, `"geometry":${geometry}`])}}`;
}
const bare = (text) => text.replaceAll('"', '');
const elements = (variant, all) =>
  anyOrder(variant, Object.entries(all))
    .map(([name, text]) => `\n <${name}>${text}</${name.split(' ')[0]}>`)
    .join('');
const safe = (text) => bare(text).replace(/[<&]/g, '');

// For each: what comes first, a record, and what comes last.
const FORMS = {
  ndjson: ['', (...values) => `${object(...values)}\n`],
  'nested ndjson with spaces': ['', (k, t, x, y) => `{"p": {"y": ${y}, "x": ${x}}, "time": ${t}, "id": ${k}}\r\n`],
  'features on lines': ['', (...values) => `${feature(...values)}\n`],
  csv: ['id,time,x,y\n', (...cells) => `${cells.slice(0, 4)}\n`],
  'a wide table': [
    'a,b,id,c,d,e,lat,lon,f,time,g,h,i\r\n',
    (k, t, x, y, more) => `1,"b",${k},${more},,e,${y},${x},${more},${t},,"h",${k}\r\n`,
  ],
  'csv with decimal commas': ['id;time;x;y\r\n', (k, t, x, y) => `${k};${t};${`${x}; ${y}`.replaceAll('.', ',')}\r\n`],
  'decimal commas in quotes': ['id,time,x,y\n', (k, t, x, y) => `${k},${t},${`"${x}","${y}"`.replaceAll('.', ',')}\n`],
  'runs of spaces': ['id time x y\n', (...cells) => ` ${cells.slice(0, 4).join('  ')}\n`],
  tabs: ['id\ttime\tx\ty\tnote\n', (...cells) => `${cells.slice(0, 5).join('\t')}\n`],
  'an array': ['[\n', (...values) => ` ${object(...values).replace(',', ',\n')},\n`, '{}]'],
  'a collection': ['{"type":"FeatureCollection","features":[', (...values) => `${feature(...values)},`, ']}'],
  gpx: [
    '<gpx><trk><trkseg>',
    (k, t, x, y, more, variant) =>
      `${variant % 9 === 1 ? '</trkseg></trk><trk><trkseg>' : ''}<trkpt lat="${bare(y)}" lon='${bare(x)}'\n>` +
      `${elements(variant, { 'a:id': bare(k), time: bare(t), 'extensions k="1"': `<n/><b>${safe(more)}</b>` })}</trkpt>\r\n`,
    '</trkseg></trk></gpx>',
  ],
  kml: [
    '<kml><Folder><TimeStamp><when>2020</when></TimeStamp>',
    (k, t, x, y, more, variant) =>
      `${variant % 9 === 1 ? `</Folder><Folder><name>${variant}</name>` : ''}<Placemark>${elements(variant, {
        [variant % 13 === 1 ? 'Data name="name"' : 'name']: variant % 13 === 1 ? '<value>v</value>' : bare(k),
        TimeStamp: `<when>${bare(t)}</when>`,
        [variant % 17 === 1 ? 'LookAt' : 'Point']:
          `\n<coordinates>${bare(x)},${bare(y)}${variant % 3 ? `,${safe(more)}` : ''}</coordinates>`,
      })}</Placemark>`,
    '</Folder></kml>',
  ],
  tcx: [
    '<TrainingCenterDatabase><Lap>',
    (k, t, x, y, _, variant) =>
      `${variant % 9 === 1 ? '</Lap><Lap>' : ''}<Trackpoint>` +
      `${elements(variant, { id: variant % 11 === 1 ? '<Value>v</Value>' : bare(k), Time: bare(t), Position: elements(variant, { LatitudeDegrees: bare(y), LongitudeDegrees: bare(x) }) })}</Trackpoint>`,
    '</Lap></TrainingCenterDatabase>',
  ],
};

const OPTIONS = [
  {},
  { key: 'id', time: 'time', dateOrder: 'dmy' },
  { time: 'time', dateOrder: 'mdy', assumeTz: 'Asia/Tokyo' },
  { key: 'id,time', where: ['id!=a'] },
  { where: ['id > 1'], timeIfAny: true },
];

test.each(Object.keys(FORMS))('both tiers read mutated %s alike, cut at any byte', async (form) => {
  const [header, record, end = ''] = FORMS[form];
  const first = header + record('"a"', '1770000000', '0.5', '1.25', '0', 0).repeat(260);
  // Skipped records are only counted once the first few were reported.
  const start = first + record('"a"', '1770000000', 'null', '1.25', '0', 0).repeat(7);
  const ofFormat =
    { gpx: [{ key: 'track,kind' }], tcx: [{ key: 'lap' }], kml: [{ key: 'name', time: true }, { key: 'folder' }] }[
      form
    ] ?? [];
  const choices = fc.constantFrom(...OPTIONS, ...ofFormat);
  await fc.assert(
    fc.asyncProperty(rows, edits, cutSizes(), choices, fc.boolean(), async (cells, changes, cuts, chosen, listens) => {
      const options = { ...chosen, listens: listens && end === '' };
      const text = start + mutated(cells.map((row) => record(...row)).join(''), changes) + end;
      const general = await outcome(text, { ...options, simd: false });
      expect(await outcome(text, options)).toEqual(general);
      const sizes = [start.length, ...cuts, ...cuts.map((size) => 9 * size)];
      expect(await outcome(text, { ...options, sizes })).toEqual(
        await outcome(text, { ...options, sizes, simd: false }),
      );
    }),
    { numRuns: cases(12) },
  );
  expect(
    (await read(first + end, { key: form === 'kml' ? 'name' : 'id', time: 'time', listens: false })).scanned,
  ).toBeGreaterThan(30);
});

test('records without a point are counted by the scanner, unless someone listens', async () => {
  const lines = '{"x":1,"y":2}\n{"kind":[1,{"x":3}]}\n{"y":null,"x":4}\n'.repeat(100);
  const [quiet, heard] = [await read(lines, { listens: false }), await read(lines)];
  expect(quiet.counts).toMatchObject({ 'no-position': 100, invalid: 100 });
  expect([quiet.scanned, heard.scanned, heard.skips.length]).toEqual([293, 99, 200]);
  const table = await read(`id,x,y\n${'7,1,2\n7,,\n,,\n7,NA,3\n'.repeat(100)}`, { listens: false });
  expect([table.counts.invalid, table.scanned]).toEqual([200, 293]);
});

test('numbers equal Number(text), bit for bit', async () => {
  const texts = fc.sample(numberText, 40_000);
  const { points, scanned } = await read(texts.map((text) => `[${text},-${text.replace(/^-/, '')}]\n`).join(''));
  expect(points).toEqual(texts.map((text) => [Number(text), -Math.abs(text)]));
  expect(scanned).toBeGreaterThan(15_000);
});

test('a feed of several line shapes stays on the scanner', async () => {
  const lines = '{"x":1,"y":2}\n{"y": 3, "x": 4, "note": "a\\"b"}\n{"x":5,"ok":null,"y":6}\n';
  const { points, scanned } = await read(lines.repeat(100));
  expect(points.slice(-3).flat()).toEqual([1, 2, 4, 3, 5, 6]);
  expect(scanned).toBe(299);
});

test('more keys than the scanner can number at once are all kept apart', async () => {
  const ids = Array.from({ length: 300_000 }, (_, i) => `k${i % 140_000}`);
  expect((await read(`id,x,y\n${ids.map((id) => `${id},1,2\n`).join('')}`, { key: 'id' })).keys).toEqual(ids);
});

test('long numbers beside a tie between two doubles, or beside a power of two, round as Number does', async () => {
  const texts = [];
  for (let i = 0; i < 30_000; i++) {
    // The exact decimal of an odd number of half places, cut to 16 to 19 digits.
    const halves = (2n ** 53n + (i % 3 ? BigInt(i) ** 7n % 2n ** 53n : BigInt(i % 7) - 3n)) | 1n;
    const places = 44 + (i % 29);
    const digits = `${halves * 5n ** BigInt(places)}`;
    const kept = `${BigInt(digits.slice(0, 16 + (i % 4))) + BigInt(i % 5) - 2n}`;
    const point = places - (digits.length - 16 - (i % 4));
    const padded = kept.padStart(point + 1, '0');
    texts.push(`${padded.slice(0, -point)}.${padded.slice(-point)}`);
  }
  const { points, scanned } = await read(texts.map((text) => `[${text},-${text}]\n`).join(''));
  expect(points).toEqual(texts.map((text) => [Number(text), -Number(text)]));
  expect(scanned).toBeGreaterThan(29_000);
});

test('both tiers read mutated NMEA and AIS alike, cut at any byte', async () => {
  const tagged = (tags) => `${sentence(tags, '\\')}\\`;
  const ship = (type) => sentence(`AIVDM,1,1,,A,${aisPayload(type, FIXES[type % 2])},0`, '!');
  const lines = fc.constantFrom(
    sentence('GPRMC,120000.5,A,4807.038,N,01131.000,E,22.4,84.4,230394,,,A'),
    sentence('GPGGA,120000.5,4807.038,N,01131.000,E,1,08,0.9,545.4,M,46.9,M,,'),
    sentence('GNGNS,120002,3326.25,S,07037.5,W,AN,10,1.2,5,,,'),
    sentence('GPGLL,4800.0,N,00200.0,E,120003,V'),
    sentence('GPZDA,120004,01,02,2026,,'),
    sentence('GPGSV,1,1,01,02,41,083,46').toLowerCase().replace('gpgsv', 'GPGSV'),
    sentence('GPGGA,120005,4807'),
    '$GPGLL,4801.0,N,00201.0,E,120006,A',
    ship(1),
    tagged('s:a,c:1770000000') + ship(18),
    tagged('c:1770000000.5') + ship(27),
    tagged('c:17,c:1770000001000') + ship(1),
    `1770000002 ${ship(1)}`,
    `${ship(18).trim()},1770000003`,
    `NMEA,${sentence('GPGGA,120007,4807.1,N,01131.2,E,1,08,0.9,545.4,M,46.9,M,,').trim()},1770000004000`,
    `# ${sentence('GPGLL,4800.5,N,00200.5,E,120008,A').trim()} ${sentence('GPGLL,4800.6,N,00200.6,E,120009,A')}`,
    sentence(`AIVDM,2,1,3,B,${aisPayload(1, FIXES[0]).slice(0, 9)},0`, '!'),
    sentence(`AIVDM,2,2,3,B,${aisPayload(1, FIXES[0]).slice(9)},0`, '!'),
  );
  const choices = fc.constantFrom(
    {},
    { key: 'kind,talker', time: true },
    { key: 'mmsi', time: true },
    { where: 'hdop<1' },
  );
  await fc.assert(
    fc.asyncProperty(
      fc.array(lines, { minLength: 5, size: 'medium' }),
      edits,
      cutSizes(),
      choices,
      async (all, changes, sizes, chosen) => {
        const text = mutated(`${all.join('\r\n')}\n`, changes);
        const options = { ...chosen, from: 'nmea', listens: false };
        expect(await outcome(text, { ...options, sizes })).toEqual(await outcome(text, { ...options, simd: false }));
      },
    ),
  );
});
