import { describe, expect, test } from 'vitest';
import { aisPayload, FIXES, geoMetadata, parquet, sentence, wkb, zip } from '../../../support/formats.js';
import { pts } from '../../../support/points.js';
import { pointsOf, read } from '../../../support/reading.js';

describe('NMEA', () => {
  const gga = (clock) => sentence(`GPGGA,${clock},4800.0,N,00200.0,E,1,08,0.9,5,M,4,M,,`);

  test.each([
    'GPRMC,120001,V,4800.0,N,00200.0,E,0,0,030226,,,A',
    'GPRMC,120001,A,4800.0,N,00200.0,E,0,0,030226,,,N',
    'GPGLL,4800.0,N,00200.0,E,120001,V',
    'GPGLL,4800.0,N,00200.0,E,120001,N,V',
    'GNGNS,120001,4800.0,N,00200.0,E,NN,0,,,,,',
  ])('%s voids its epoch, before or after a fix', async (body) => {
    for (const epoch of [
      [sentence(body), gga(120001)],
      [gga(120001), sentence(body)],
    ]) {
      expect(await pointsOf([gga(120000), ...epoch, gga(120002), ''].join('\n'))).toHaveLength(2);
    }
  });

  test('AIS messages may come in parts, at long range, or with no fix', async () => {
    const payload = aisPayload(19, FIXES[0]);
    const bodies = [
      `2,1,3,B,${payload.slice(0, 30)},0`,
      `1,1,,A,${aisPayload(27, { id: 5, lon: -3.5, lat: 7.25 })},0`,
      `2,2,3,B,${payload.slice(30)},0`,
      `1,1,,A,${aisPayload(18, { id: 5, lon: 181, lat: 91 })},0`,
    ];
    const text = bodies.map((body) => `${sentence(`AIVDM,${body}`, '!')}\n`).join('');
    expect(await read(text)).toMatchObject({ points: pts('-3.5 7.25, -70.625 -33.4375'), skipped: ['4 no-position'] });
  });
});

describe('KML', () => {
  test('views and overlays are no positions, and a long line is read whole', async () => {
    const line = Array.from({ length: 150_000 }, (_, i) => [1 + (i % 100), 2.5]);
    const view = '<LookAt><longitude>9</longitude><latitude>9</latitude></LookAt>';
    const overlay = '<GroundOverlay><LatLonQuad><coordinates>8,8 9,9</coordinates></LatLonQuad></GroundOverlay>';
    const path = `<LineString><coordinates>${line.join(',0 \n')}</coordinates></LineString>`;
    expect(await pointsOf(`<kml>${overlay}<Placemark>${view}${path}</Placemark></kml>`)).toEqual(line);
  });

  test('its declared encoding counts', async () => {
    const text = '<?xml version="1.0" encoding="windows-1251"?><kml><Placemark><name>\xc4\xee\xec</name>';
    const bytes = Buffer.from(`${text}<Point><coordinates>1,2</coordinates></Point></Placemark></kml>`, 'latin1');
    expect((await read(bytes, { key: 'name' })).keys).toEqual(['Дом']);
  });
});

describe('Parquet', () => {
  test('nulls are skipped by their rows, 64-bit ids keep their digits, and guards hold', async () => {
    const file = parquet({
      id: ['INT64', [2n ** 60n + 1n, 2n ** 60n, 3n, 4n]],
      x: ['DOUBLE', [1, 3, null, 7]],
      y: ['INT32', [2, 4, 6, 8]],
    });
    expect(await read(file, { key: 'id', where: 'y < 8' })).toMatchObject({
      points: pts('1 2, 3 4'),
      keys: ['1152921504606846977', '1152921504606846976'],
      skipped: ['3 invalid', '4 filtered'],
    });
  });

  test('a projected crs puts its geometry in the plane', async () => {
    const crs = { type: 'ProjectedCRS', id: { authority: 'EPSG', code: 28992 } };
    const file = parquet({ geometry: ['BYTE_ARRAY', FIXES.map(wkb)] }, { kvMetadata: geoMetadata({ crs }) });
    expect((await read(file)).geo).toBe(false);
  });
});

describe('zip', () => {
  test('members without positions are named, and passed over', async () => {
    const archive = zip({ 'notes.txt': 'Hello.\n', 'prices.csv': 'n,price\n1,2\n', 'stops.txt': 'lon,lat\n5,52\n' });
    const { points, notices } = await read(archive);
    expect(points).toEqual(pts('5 52'));
    expect(notices.join()).toMatch(/notes\.txt.*prices\.csv/);
  });

  test('no name is refused', async () => {
    expect((await read(zip({ '../a.csv': 'x,y\n1,2\n', '/b.csv': 'x,y\n3,4\n' }))).points).toEqual(pts('1 2, 3 4'));
  });

  test('a member that is larger than it says is refused', async () => {
    const archive = Buffer.from(zip({ 'a.csv': 'x,y\n1,2\n'.repeat(1000) }));
    archive.writeUInt32LE(20, archive.indexOf('PK\x01\x02') + 24);
    await expect(read(archive)).rejects.toThrow(/damaged/);
  });
});

test.each([
  ['\x0e\x10\0\0\0\0\0\0.FIT\0\0', /FIT.*gpsbabel -i garmin_fit -f in /],
  ['AXXX001\r\nHFDTE010126\r\nB1200004800000N00200000EA0000000000\r\n', /IGC.*gpsbabel/],
  ['ULog\x01\x125\x01', /ULog.*ulog2csv/],
  ["\0\0'\n\0\0\0\0", /shapefile.*ogr2ogr/],
  ['{"arcs":[[[0,0],[1,1]]],"type":"Topology"}', /TopoJSON.*ogr2ogr/],
  [zip({ 'xl/workbook.xml': '<workbook/>' }), /spreadsheet.*--convert-to csv/],
  ['[\n// the boats\n{"x":1,"y":2}]', /comment/],
  [
    `${Array.from({ length: 70_000 }, (_, i) => (i < 2 ? 'xy'[i] : `c${i}`))}\n${Array(70_000).fill(2)}\n`,
    /65536 columns/,
  ],
])('a format that is not read is refused by name (%#)', async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});
