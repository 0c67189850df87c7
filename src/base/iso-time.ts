import { DAY } from './options.ts';

let lastDay = Number.NaN;
let lastDate = '';

const TWO_DIGITS: readonly string[] = Array.from({ length: 100 }, (_, number) => `${number}`.padStart(2, '0'));

const REMEMBERED = 512;
const texts: Map<number, string> = new Map();

/** A time in ISO 8601. The windows of many keys share their edges, so the latest texts are kept. */
export function isoTime(time: number): string {
  let text = texts.get(time);
  if (text === undefined) {
    if (texts.size === REMEMBERED) texts.clear();
    text = spell(Math.trunc(time));
    texts.set(time, text);
  }
  return text;
}

/** `toISOString` takes over a microsecond, so it is asked only for the date. */
function spell(time: number): string {
  const day = Math.floor(time / DAY);
  if (day !== lastDay) lastDate = new Date(time).toISOString().slice(0, -'00:00:00.000Z'.length);
  lastDay = day;
  const rest = time - day * DAY;
  const digits = (unit: number, modulus: number): string => TWO_DIGITS[Math.floor(rest / unit) % modulus];
  return `${lastDate}${digits(3.6e6, 24)}:${digits(6e4, 60)}:${digits(1000, 60)}.${digits(10, 100)}${rest % 10}Z`;
}
