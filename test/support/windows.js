// Windows by the plainest means, sharing no code with the product.
import { oracleHull } from './oracle.js';

export const iso = (time) => new Date(time).toISOString();

export const describeGroup = (group) => ({ count: group.length, hull: oracleHull(group.map(({ x, y }) => [x, y])) });

const dayFormats = new Map();

function dateIn(timeZone, time) {
  if (!dayFormats.has(timeZone)) dayFormats.set(timeZone, new Intl.DateTimeFormat('en-CA', { timeZone }));
  return dayFormats.get(timeZone).format(time);
}

/** The first quarter hour of the local day that holds a time, and that of the next day. */
export function localDay(timeZone, time) {
  const QUARTER = 900_000;
  const date = dateIn(timeZone, time);
  let [start, end] = Array(2).fill(Math.floor(time / QUARTER) * QUARTER);
  while (dateIn(timeZone, start - QUARTER) === date) start -= QUARTER;
  while (dateIn(timeZone, end) === date) end += QUARTER;
  return [start, end];
}

/** `[start, end, points]` for each window of one key's points. Durations are in ms, and a `tz` goes with `1d`. */
export function groups(points, { window, step = window, gap, tz }) {
  if (gap) {
    const sorted = points.toSorted((a, b) => a.time - b.time);
    const firsts = sorted.flatMap((point, i) => (i === 0 || point.time - sorted[i - 1].time > gap ? i : []));
    const sessions = firsts.map((first, i) => sorted.slice(first, firsts[i + 1]));
    return sessions.map((group) => [iso(group[0].time), iso(group.at(-1).time), group]);
  }
  if (typeof window === 'number') {
    const starts = points.map((_, i) => i).filter((i) => i % step === 0);
    return starts.map((start) => [start, Math.min(start + window, points.length), points.slice(start, start + window)]);
  }
  const [size, hop] = [window, step].map(Number.parseFloat);
  const ends = new Map();
  for (const { time } of points) {
    if (!tz) for (let at = Math.floor(time / hop) * hop; at + size > time; at -= hop) ends.set(at, at + size);
    else if (![...ends].some(([start, end]) => time >= start && time < end)) ends.set(...localDay(tz, time));
  }
  return [...ends].map(([start, end]) => [
    iso(start),
    iso(end),
    points.filter(({ time }) => time >= start && time < end),
  ]);
}
