import { expect, test } from 'vitest';
import { pts } from '../../../support/points.js';
import { pointsOf } from '../../../support/reading.js';

const POSITIONS = pts('1 2, -3 4, 5 6');
const point = (coordinates) => ({ type: 'Point', coordinates });
const feature = (geometry) => ({ type: 'Feature', properties: { mag: 2 }, geometry });
const features = POSITIONS.map(point).map(feature);
const collection = { type: 'FeatureCollection', metadata: { count: 3 }, features };

test.each([
  ['features', collection],
  ['geometries', { type: 'GeometryCollection', geometries: POSITIONS.map(point) }],
  ['a line', { type: 'LineString', coordinates: POSITIONS }],
  ['one feature', feature({ type: 'MultiPoint', coordinates: POSITIONS })],
])('a document of %s may have its first line break before or after any comma', async (_, document) => {
  const text = JSON.stringify(document);
  for (const { index } of text.matchAll(/,/g)) {
    for (const at of [index, index + 1]) {
      for (const newline of ['\n', '\r\n']) {
        const broken = `${text.slice(0, at)}${newline}${text.slice(at)}${newline}`;
        for (const size of [1, 65536]) expect(await pointsOf(broken, { sizes: [size] }), broken).toEqual(POSITIONS);
      }
    }
  }
});

test('a torn first feature costs only its own line', async () => {
  const lines = features.map((each) => `${JSON.stringify(each)}\n`).join('');
  const first = JSON.stringify(feature(point([9, 9])));
  for (const { index } of first.matchAll(/,/g)) {
    expect(await pointsOf(`${first.slice(0, index + 1)}\n${lines}`)).toEqual(POSITIONS);
  }
});
