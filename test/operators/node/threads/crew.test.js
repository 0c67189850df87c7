import { expect, test } from 'vitest';
// A thread runs the built code.
import { createCrew } from '../../../../dist/operators/node/threads/crew.js';
import { Hands } from '../../../../dist/operators/node/threads/hands.js';
import { writersFor } from '../../../../operators/node/threads/plan.ts';
import { planWindows } from '../../../../src/plan/windows.ts';

const JOB = { format: 'ndjson', windows: planWindows({ window: '1s' }), geo: true, keys: ['a', 'b'], rows: 4 };
const pause = (milliseconds) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);

/** One point of the key `b`, as a row of the kernel. */
function row(window, x = 5) {
  const doubles = Float64Array.of(x, 50, window, 0);
  new Uint32Array(doubles.buffer)[6] = 1 + 2 ** 24;
  return doubles;
}

/** Gives for each range its window, its number of points, and who has done it. Ranges come until a thread has done ten. */
function outcomesOf(rangeOf) {
  const outcomes = [];
  function* ranges() {
    for (let window = 0; window < 2000 && outcomes.filter(({ printed }) => printed).length < 10; window++) {
      pause(10);
      yield rangeOf(window).values();
    }
  }
  for (const work of createCrew(new Hands(), 3)(JOB, ranges())) {
    if (work instanceof Uint8Array) {
      const { key, start, count, geo, hull } = JSON.parse(Buffer.from(work));
      expect({ key, geo, hull }).toEqual({ key: 'b', geo: true, hull: [[5, 50]] });
      outcomes.push({ window: Date.parse(start) / 1000, count, printed: true });
    } else {
      const numbers = Array.from(work, (rows) => [...rows]).flat();
      outcomes.push({ window: numbers[2], count: numbers.length / 4, printed: false });
    }
  }
  return outcomes;
}

test('threads write the ranges in order, and give back whole those that are too long or not for the kernel', () => {
  const countOf = (window) => (window % 7 === 3 ? 9 : 1 + (window % 4));
  const isWholeGlobe = (window) => window % 5 === 2;
  const outcomes = outcomesOf((window) =>
    Array.from({ length: countOf(window) }, () => row(window, isWholeGlobe(window) ? Number.NaN : 5)),
  );
  expect(outcomes.map(({ window, count }) => [window, count])).toEqual(outcomes.map((_, i) => [i, countOf(i)]));
  const printed = outcomes.filter((outcome) => outcome.printed);
  expect(printed.length).toBeGreaterThanOrEqual(10);
  expect(printed.filter(({ window, count }) => count === 9 || isWholeGlobe(window))).toEqual([]);
});

test.each([
  [{ threads: 8 }, 1e6, 10, 0, 1],
  [{ threads: 8 }, 1e6, 10, 2, 3],
  [{ threads: 8 }, 1.1e5, 10, 7, 2],
  [{ threads: 8 }, 3.1e6, 10, 1, 4],
  [{ threads: 8 }, 3.1e6, 5e5, 7, 1],
  [{ threads: 1 }, 1e8, 10, 0, 1],
])('with %j, %d rows of %d keys and %d threads that wait are written by %d', (options, rows, keys, waiting, writers) =>
  expect(writersFor(options, rows, keys, waiting)).toBe(writers),
);
