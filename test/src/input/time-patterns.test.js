import fc from 'fast-check';
import { expect, test } from 'vitest';
import { guessPattern } from '../../../src/input/values/pattern-guess.ts';
import { TimePattern } from '../../../src/input/values/time-pattern.ts';
import { cases } from '../../support/cases.js';
import { read } from '../../support/reading.js';

const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const pad = (number, width = 2) => String(number).padStart(width, '0');

/** As strftime, for a zone that is so many minutes ahead. */
function print(pattern, time, ahead = 0) {
  const date = new Date(time + 60_000 * ahead);
  const [year, hour] = [date.getUTCFullYear(), date.getUTCHours()];
  const parts = {
    Y: year,
    y: pad(year % 100),
    m: pad(date.getUTCMonth() + 1),
    b: MONTHS[date.getUTCMonth()],
    d: pad(date.getUTCDate()),
    j: pad(Math.floor((date - Date.UTC(year, 0)) / 86_400_000) + 1, 3),
    H: pad(hour),
    I: pad(hour % 12 || 12),
    p: hour < 12 ? 'AM' : 'PM',
    M: pad(date.getUTCMinutes()),
    S: pad(date.getUTCSeconds()),
    f: `${pad(date.getUTCMilliseconds(), 3)}999`,
    z: `${ahead < 0 ? '-' : '+'}${pad(Math.floor(Math.abs(ahead) / 60))}${pad(Math.abs(ahead) % 60)}`,
    '%': '%',
  };
  return pattern.replace(/%(.)/g, (_, letter) => parts[letter]);
}

const dates = fc.constantFrom('%Y-%m-%d', '%Y%m%d', '%d%m%y', '%Y-%j', '%y%j', '%d.%b.%Y', '%b/%d/%y', '(%d)%%%m[%Y]');
/** Each with the milliseconds of its last part. */
const clocks = fc.constantFrom(
  ['%H%M', 6e4],
  ['%H%M%S', 1e3],
  ['%Hh%M', 6e4],
  ['%I:%M:%S%p', 1e3],
  ['%H:%M:%S.%f', 1],
  ['%H%M%S%z', 1e3],
  ['%H', 36e5],
);
const instants = fc
  .integer({ min: 86_400, max: 3e9 })
  .chain((seconds) => fc.nat(999).map((rest) => 1000 * seconds + rest));

test('a printed time is read back by its pattern', () => {
  const property = fc.property(
    dates,
    clocks,
    fc.constantFrom(' ', 'T', '_'),
    instants,
    fc.constantFrom(0, 330, -480),
    (date, [clock, grain], between, time, offset) => {
      const pattern = date + between + clock;
      const text = print(pattern, time, clock.includes('%z') ? offset : 0);
      expect(new TimePattern(pattern).read(text)).toBe(time - (time % grain));
    },
  );
  fc.assert(property, { numRuns: cases(400) });
});

test('any pattern is refused with its fault, or reads any text without a crash', () => {
  const pieces = fc.constantFrom(...'%Y %y %m %b %d %j %H %I %p %M %S %f %z %% %Q % ( [ \\ * é 😀 1 -'.split(' '), ' ');
  const property = fc.property(
    fc.array(pieces, { maxLength: 7 }),
    fc.stringMatching(/^[\d :+apm-]{0,30}$/),
    (given, text) => {
      try {
        expect(typeof new TimePattern(given.join('')).read(text)).toBe('number');
      } catch (error) {
        expect(`${error.name}: ${error.message}`).toMatch(/^UsageError: \{ timeFormat \}/);
      }
      expect(guessPattern([text]) ?? '%').toContain('%');
    },
  );
  fc.assert(property, { numRuns: cases(500) });
});

test.each([
  ['%Y-%M-%d', 'has a day and no month'],
  ['%d.%m %H:%M', 'without a year'],
  ['%Y %I:%M', '%I and %p together'],
  ['%Y %y', 'more than one %Y or %y'],
  ['%Y %e', 'has "%e"'],
  ['yyyy-MM-dd', 'neither a date nor a clock'],
])('the pattern %s is refused', (pattern, fault) => expect(() => new TimePattern(pattern)).toThrow(fault));

test.each([
  ['%Y-%j', '2025-366'],
  ['%Y-%j', '2025-000'],
  ['%d%m%y', '310425'],
  ['%Y %H%M', '2025 2460'],
  ['%Y-%m-%d', '2025-03-01 x'],
])('%s does not read %s', (pattern, text) => expect(new TimePattern(pattern).read(text)).toBeNaN());

test.each([
  [['2025-060 04h05', '2025-073 17h30'], '%Y-%j %Hh%M'],
  [['14_03_2025__17-30-00'], '%d_%m_%Y__%H-%M-%S'],
  [['2025090106'], '%Y%m%d%H'],
  [['no. 7'], undefined],
])('for %j the pattern %s is offered', (texts, pattern) => expect(guessPattern(texts)).toBe(pattern));

const edits = fc.option(fc.tuple(fc.nat(24), fc.nat(1), fc.constantFrom('', ...'0369 :.-+"ZaP')), { freq: 2 });
const edited = (text, edit) => (edit ? text.slice(0, edit[0]) + edit[2] + text.slice(edit[0] + edit[1]) : text);
const outcome = (text, options) => read(text, options).catch((error) => ({ error: error.message }));

/** Checks that the scanner reads times of these patterns as the general reader does, whole or damaged. */
async function checkTiers(patterns, options, rows, asJson) {
  const usual = Array.from({ length: 20 }, (_, i) => [Date.UTC(2025, 2, 14 + (i % 9), 17, i, 5), null, null]);
  const names = patterns.map((_, i) => `t${i}`);
  const lines = [...usual, ...rows].map(([time, ...changes]) => {
    const cells = patterns.map((pattern, i) => edited(print(pattern, time), changes[i]));
    if (!asJson) return `${cells},1,2\n`;
    const values = cells.map((cell, i) => [names[i], /^[1-9]\d*$/.test(cell) ? Number(cell) : cell]);
    return `${JSON.stringify({ ...Object.fromEntries(values), x: 1, y: 2 })}\n`;
  });
  const text = (asJson ? '' : `${names},x,y\n`) + lines.join('');
  const all = { time: names.join(), ...options };
  const [{ scanned, ...fast }, { scanned: none, ...general }] = [
    await outcome(text, all),
    await outcome(text, { ...all, simd: false }),
  ];
  expect(fast).toEqual(general);
  return scanned;
}

const rows = fc.array(fc.tuple(instants, edits, edits), { minLength: 30, maxLength: 30 });
const zones = fc.constantFrom(undefined, 'America/Denver');

test('the scanner reads a pattern as the general reader does, in one field or two', async () => {
  const property = fc.asyncProperty(
    dates,
    clocks,
    fc.boolean(),
    rows,
    zones,
    fc.boolean(),
    async (date, [clock], apart, given, assumeTz, asJson) => {
      const patterns = apart ? [date, clock] : [`${date} ${clock}`];
      expect(
        await checkTiers(patterns, { timeFormat: patterns.join(' '), assumeTz }, given, asJson),
      ).toBeGreaterThanOrEqual(19);
    },
  );
  await fc.assert(property, { numRuns: cases(60) });
});

test('so it does with a date and a clock apart', async () => {
  const plainDates = fc.constantFrom('%Y-%m-%d', '%Y%m%d', '%d/%m/%Y', '%m/%d/%Y', '%d-%b-%Y', '%d.%m.%y');
  const plainClocks = fc.constantFrom('%H:%M:%S', '%H:%M', '%H:%M:%S.%f', '%I:%M:%S %p', '%H%M', '%H%M%S');
  const property = fc.asyncProperty(
    plainDates,
    plainClocks,
    rows,
    zones,
    fc.boolean(),
    async (date, clock, given, assumeTz, asJson) => {
      await checkTiers([date, clock], { assumeTz }, given, asJson);
      expect(await checkTiers([date, clock], { assumeTz }, [], asJson)).toBe(19);
    },
  );
  await fc.assert(property, { numRuns: cases(50) });
});
