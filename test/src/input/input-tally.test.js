import { expect, test } from 'vitest';
import { InputTally } from '../../../src/input/input-tally.ts';

function verdictOn(counts, expected = ['in']) {
  const tally = new InputTally();
  for (const name of expected) tally.expect(name);
  for (const [input, what, count] of counts)
    what === 'points' ? tally.countPoints(input, count) : tally.countSkipped(input, what, count);
  try {
    return tally.check() ?? 'pass';
  } catch (error) {
    return error.message;
  }
}

test.each([
  [
    [
      ['in', 'points', 2],
      ['in', 'invalid', 1],
      ['in', 'malformed', 1],
      ['in', 'filtered', 9],
      ['in', 'no-position', 9],
    ],
    'pass',
  ],
  [
    [
      ['in', 'points', 2],
      ['in', 'invalid', 2],
      ['in', 'malformed', 1],
    ],
    'in has more bad records (3) than points (2)',
  ],
  [
    [
      ['in', 'no-position', 5],
      ['inner', 'points', 5],
    ],
    'in has no usable point',
  ],
  [[['in/a.csv', 'points', 1]], 'pass'],
  [
    [
      ['in/a.csv', 'points', 9],
      ['in/b.csv', 'invalid', 1],
    ],
    'in/b.csv has more bad records',
  ],
])('%j gives: %s', (counts, verdict) => expect(verdictOn(counts)).toContain(verdict));

test('every such input is named', () => expect(verdictOn([], ['a', 'b'])).toMatch(/^a has no.*; b has no/));
