import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cases } from '../../../support/cases.js';
import { ndjson } from '../../../support/command.js';
import { cutSizes, pts } from '../../../support/points.js';
import { pointsOf, read } from '../../../support/reading.js';

const PLACES = pts('2 48, 2.5 48, 2 48.25');
const point = (coordinates) => ({ type: 'Point', coordinates });
const feature = (geometry, properties = {}) => ({ type: 'Feature', geometry, properties });
const features = PLACES.map((place) => feature(point(place), { name: 'Malmö' }));
const pretty = (value) => JSON.stringify(value, null, 1);
const signed = (body) =>
  `$${body}*${[...Buffer.from(body)]
    .reduce((a, b) => a ^ b)
    .toString(16)
    .padStart(2, '0')}\r\n`;
const gga = (clock, quality = 1) => signed(`GPGGA,${clock},4800.0,N,00200.0,E,${quality},08,0.9,5,M,4,M,,`);
const rmc = (clock, date) => signed(`GNRMC,${clock},A,4800.0,N,00230.0,E,10.0,,${date},,,A`);
const gpx = (inner) => `<?xml version="1.0"?>\n<gpx version="1.1">${inner}</gpx>`;
const trackPoints = PLACES.map(([lon, lat]) => `<trkpt lat="${lat}" lon="${lon}"><ele>3</ele></trkpt>\n`).join('');

const FORMS = {
  collection: JSON.stringify({ type: 'FeatureCollection', features }),
  'pretty collection with its type last': pretty({ bbox: [0, 0, 9, 9], features, type: 'FeatureCollection' }),
  'features by lines': ndjson(features),
  'geometries by lines': ndjson(PLACES.map(point)),
  'features with separators': features.map((one) => `\x1e${pretty(one)}\n`).join(''),
  'pretty features in a row': features.map(pretty).join('\n'),
  'array of features': JSON.stringify(features),
  'line string': JSON.stringify({ type: 'LineString', coordinates: PLACES.map((place) => [...place, 12]) }),
  'geometry collection': pretty(
    feature({
      type: 'GeometryCollection',
      geometries: [point(PLACES[0]), { type: 'MultiPolygon', coordinates: [[PLACES.slice(1)]] }],
    }),
  ),
  'geometry within records': ndjson(PLACES.map((place) => ({ id: 1, location: point(place) }))),
  'array of objects': pretty(PLACES.map(([lon, lat]) => ({ lon, lat }))),
  gpsd: ndjson([
    { class: 'AIS', lon: 9, lat: 9 },
    ...PLACES.map(([lon, lat]) => ({ class: 'TPV', mode: 3, lon, lat })),
    { class: 'TPV', mode: 1, lon: 7, lat: 7 },
    { class: 'AIS', mode: 3, lon: 9, lat: 9 },
  ]),
  nmea: `12:00:01 ${gga('120001')}${signed('GPGSV,1,1,00')}${rmc('120002', '030226')}$GLGLL,4815.0,N,00200.0,E,120003,A`,
  gpx: gpx(
    `<metadata><bounds minlat="1" minlon="1"/></metadata><trk><name>Tür</name><trkseg>${trackPoints}</trkseg></trk>`,
  ),
};

describe.each(Object.entries(FORMS))('%s', (_, text) => {
  test('gives its positions wherever it is cut', async () => {
    const property = fc.asyncProperty(cutSizes(40), async (sizes) => {
      expect(await read(text, { sizes })).toMatchObject({ points: PLACES, geo: true });
    });
    await fc.assert(property, { numRuns: cases(3) });
  });

  test('is read or refused cleanly when it is damaged', async () => {
    const edit = fc.tuple(fc.nat(text.length), fc.nat(6), fc.constantFrom(...'{}[]",:<>&/$*\n\x1e\0-9é', '', 'null'));
    const property = fc.asyncProperty(fc.array(edit, { maxLength: 4 }), cutSizes(), async (edits, sizes) => {
      const damaged = edits.reduce((all, [at, gone, added]) => all.slice(0, at) + added + all.slice(at + gone), text);
      const result = await read(damaged, { sizes }).catch((error) => error);
      if (result instanceof Error) expect(['DataError', 'UsageError'], result.stack).toContain(result.name);
      else expect(result.points.flat().every(Number.isFinite)).toBe(true);
    });
    await fc.assert(property);
  });
});

describe('JSON', () => {
  test('an array of pairs is planar, and an empty one has no record', async () => {
    expect(await read('[[1,2],[3,4]]')).toMatchObject({ points: pts('1 2, 3 4'), geo: false });
    expect(await read('[]')).toMatchObject({ points: [], skipped: [] });
  });

  test('keys and times come from properties, as they were written', async () => {
    const text = `{"type":"FeatureCollection","features":[{"type":"Feature","geometry":${pretty(point([1, 2]))},
      "properties":{"id":9007199254740993,"time":"2026-01-01T00:00:00Z"}}]}`;
    for (const key of ['id', 'properties.id']) {
      expect(await read(text, { key, time: true })).toMatchObject({
        keys: ['9007199254740993'],
        times: [Date.UTC(2026, 0)],
      });
    }
  });

  test('a null is no vertex, and a feature without geometry has no position', async () => {
    const all = [feature({ type: 'LineString', coordinates: [[1, 2], [null, 3], null] }), feature(null)];
    expect(await read(ndjson(all))).toMatchObject({
      points: [[1, 2]],
      skipped: ['1 invalid', '1 invalid', '2 no-position'],
    });
  });

  test('point features by lines run on the scanner', async () => {
    expect((await read(ndjson(Array(50).fill(features[0])), { key: 'name' })).scanned).toBe(49);
  });

  test('a long geometry gives each position once, whether its properties come first or last', async () => {
    const ring = Array.from({ length: 30_000 }, (_, i) => [i / 1000, 1]);
    const geometry = { coordinates: [[ring], [ring, ring]], type: 'MultiPolygon' };
    for (const one of [feature(geometry, { id: 'a' }), { properties: { id: 'a' }, geometry, type: 'Feature' }]) {
      for (const key of [undefined, 'id']) {
        const { points, skipped } = await read(JSON.stringify({ type: 'FeatureCollection', features: [one] }), { key });
        expect([points.length, points.reduce((sum, [x]) => sum + Math.round(x * 1000), 0), skipped]).toEqual([
          90_000,
          3 * 29_999 * 15_000,
          [],
        ]);
      }
    }
  });

  test('a document that is cut short keeps its whole records, and no shortened number', async () => {
    expect(await read('[[1,2],[3,4],[5,6')).toMatchObject({ points: pts('1 2, 3 4'), skipped: ['1 malformed'] });
    expect(await pointsOf('{"type":"LineString","coordinates":[[1,2],[3,4],[5,6')).toEqual(pts('1 2, 3 4'));
  });

  test('a bad value in a sequence costs only itself', async () => {
    const [a, b] = PLACES.map((place) => JSON.stringify(point(place)));
    for (const mark of ['', '\x1e']) {
      const text = [a, '{"type":"Point","coordinates":[1,', b, '{"type":oops}', a]
        .map((line) => `${mark}${line}\n`)
        .join('');
      expect(await read(text)).toMatchObject({
        points: pts('2 48, 2.5 48, 2 48'),
        skipped: ['2 malformed', '4 malformed'],
      });
    }
  });

  test('damage within one document stops the run at its line', async () => {
    await expect(read('[\n[1,2],\n[3 4],\n[5,6]]')).rejects.toThrow('in:3: it is not valid JSON');
  });
});

describe('NMEA', () => {
  const times = async (text) => (await read(text, { time: true })).times.map((time) => new Date(time).toISOString());

  test('sentences of one time are one record, with the fields of all', async () => {
    const text = gga('100000') + rmc('100000', '030226') + gga('100001');
    expect(await pointsOf(text)).toHaveLength(2);
    expect(await pointsOf(text, { where: ['speed>5', 'hdop<1'] })).toEqual([[2, 48]]);
  });

  test('the date reaches back to the first fix, and is carried over midnight', async () => {
    expect(await times(gga('235958') + rmc('235959', '311226') + gga('000000.5'))).toEqual([
      '2026-12-31T23:59:58.000Z',
      '2026-12-31T23:59:59.000Z',
      '2027-01-01T00:00:00.500Z',
    ]);
  });

  test('void fixes, wrong checksums and torn sentences each have their reason', async () => {
    const text = `${gga('100000', 0)}${gga('100001')}${gga('100002').replace('48', '49')}$GPGGA,100003,4800.0,N,002\n`;
    expect(await read(text)).toMatchObject({
      points: [[2, 48]],
      skipped: ['1 no-position', '3 malformed', '4 malformed'],
    });
  });

  test('south and west are negative', async () => {
    expect(await pointsOf('$GPGLL,3330.0,S,07015.0,W,100000,A\n')).toEqual([[-70.25, -33.5]]);
  });
});

describe('GPX', () => {
  test('a point has its time, and the name of its track', async () => {
    const text = gpx(
      '<trk><name>A &amp; B</name><trkseg><trkpt lon="1" lat="2"><time>2026-01-01T00:00:00Z</time></trkpt></trkseg></trk>',
    );
    expect(await read(text, { key: 'track', time: true })).toMatchObject({
      keys: ['A & B'],
      times: [Date.UTC(2026, 0)],
    });
  });

  test('waypoints and routes count, in files that were joined', async () => {
    expect(await pointsOf(gpx('<wpt lon="1" lat="2"/>') + gpx('<rte><rtept lon="3" lat="4"/></rte>'))).toEqual(
      pts('1 2, 3 4'),
    );
  });

  test('a file that is cut short keeps its whole points', async () => {
    expect(await read(FORMS.gpx.slice(0, -40))).toMatchObject({ points: PLACES.slice(0, 2), skipped: ['4 malformed'] });
  });

  test('other XML is refused', () => expect(read('<?xml version="1.0"?><svg/>')).rejects.toThrow('<svg>'));
});

test.each([
  ['nested arrays', '['.repeat(1e6), 'deeper than 200'],
  ['nested elements', `<gpx>${'<a>'.repeat(1e6)}`, 'deeper than 200'],
  ['an endless string', `[{"a":"${'x'.repeat(3e6)}`, '{ maxLineBytes }'],
  ['an endless number', `[[${'1'.repeat(3e6)}`, '{ maxLineBytes }'],
  ['an endless comment', `<gpx><!--${'x'.repeat(3e6)}`, '{ maxLineBytes }'],
  ['an endless record', `[[${'1,'.repeat(3e6)}`, 'more than 2097152 values'],
])('a limit refuses %s', (_, text, message) => expect(read(text)).rejects.toThrow(message));
