import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { concat, firstValueFrom, from, lastValueFrom, NEVER, of, Subject, tap, throwError, toArray } from 'rxjs';
import { expect, test } from 'vitest';
import { parsePoints, runningHull } from '../../operators/index.ts';
import { toPoints } from '../../src/geometry/points.ts';
import { cases } from '../support/cases.js';
import { FIXES, FORMS } from '../support/formats.js';
import { cut, cutSizes, pts } from '../support/points.js';

const all = (values) => lastValueFrom(values.pipe(toArray()));
const pointsIn = async (source, options) =>
  (await all(from(source).pipe(parsePoints(options)))).flatMap(({ coordinates }) => toPoints(coordinates));

test.each(Object.entries(FORMS))('%s is read from chunks, from gzip and from a Blob', async (_, [write, options]) => {
  const bytes = Buffer.from(write(FIXES));
  const expected = FIXES.map(({ lon, lat }) => [lon, lat]);
  const property = fc.asyncProperty(cutSizes(), fc.boolean(), async (sizes, packed) => {
    expect(await pointsIn(cut(new Uint8Array(packed ? gzipSync(bytes) : bytes), sizes), options)).toEqual(expected);
  });
  await fc.assert(property, { numRuns: cases(1) });
  expect(await pointsIn([new Blob([bytes])], options)).toEqual(expected);
});

test('text may be cut within a character, and a buffer may be reused', async () => {
  const [batch] = await all(from([...'id,x,y\n🚌,1,2\n'.split('')]).pipe(parsePoints({ key: 'id' })));
  expect(batch.keyNames).toEqual(['🚌']);
  const [source, buffer] = [new Subject(), Buffer.alloc(6)];
  const points = pointsIn(source);
  for (const line of ['[1,2]\n', '[3,4]\n']) source.next(buffer.fill(line));
  source.complete();
  expect(await points).toEqual(pts('1 2, 3 4'));
});

test('a bad message costs only itself', async () => {
  const circle = {};
  circle.self = circle;
  const skips = [];
  const messages = [
    { x: 1, y: 2n },
    null,
    circle,
    '{"x":',
    'hello',
    new Blob(['[3,4]']),
    [{ x: 5, y: 6 }],
    gzipSync('[7,8]'),
  ];
  expect(await pointsIn(messages, { messages: true, onSkip: (skip) => skips.push(skip) })).toEqual(
    pts('1 2, 3 4, 5 6, 7 8'),
  );
  expect(skips).toHaveLength(4);
});

test('options that fit no message fail, unless someone listens', async () => {
  const source = concat(of({ a_x: 1, a_y: 2, b_x: 3, b_y: 4 }), NEVER);
  await expect(pointsIn(source)).rejects.toThrow("{ x: 'a_x', y: 'a_y' }");
  await expect(
    pointsIn(
      [
        { x: 1, y: 2 },
        { x: 'no', y: 2 },
      ],
      { strict: true },
    ),
  ).rejects.toThrow('expected a number');
});

test('a live text gives its first point without waiting for more', async () => {
  const { coordinates } = await firstValueFrom(concat(of('x,y\n1,2\n'), NEVER).pipe(parsePoints()));
  expect([...coordinates]).toEqual([1, 2]);
});

test('a failing source, or damaged gzip, first gives the whole records', async () => {
  const counts = [];
  const count = (source) =>
    lastValueFrom(
      source.pipe(
        parsePoints(),
        runningHull({ emit: 'final' }),
        tap((record) => counts.push(record.count)),
      ),
    );
  await expect(
    count(
      concat(
        of('x,y\n1,2\n3,4\n5,6'),
        throwError(() => new Error('lost')),
      ),
    ),
  ).rejects.toThrow('lost');
  expect(counts).toEqual([2]);
  const damaged = gzipSync('[1,2]\n'.repeat(5000));
  damaged[damaged.length - 6] ^= 1;
  await expect(count(of(damaged))).rejects.toThrow('gzip is damaged');
});

test('leaving unsubscribes from the source', () => {
  const source = new Subject();
  source.pipe(parsePoints()).subscribe().unsubscribe();
  expect(source.observed).toBe(false);
});
