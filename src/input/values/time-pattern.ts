// Times by a pattern, as strptime reads them.

import { quote, UsageError } from '../../base/errors.ts';
import { DAY } from '../../base/options.ts';
import type { AssumedZone } from './assumed-zone.ts';
import { fullYear, MONTHS, midnight, monthNumber } from './dates.ts';

/** What each directive matches. Two digits are taken wherever they make a value in range. */
const DIRECTIVES: Readonly<Record<string, string>> = {
  Y: String.raw`\d{4}`,
  y: String.raw`\d\d`,
  m: '1[0-2]|0?[1-9]',
  b: MONTHS.map((name) => `${name.slice(0, 3)}(?:${name.slice(3)})?`).join('|'),
  d: String.raw`3[01]|[12]\d|0?[1-9]`,
  j: String.raw`\d{1,3}`,
  H: String.raw`2[0-3]|[01]?\d`,
  I: '1[0-2]|0?[1-9]',
  p: '[ap]m',
  M: String.raw`[0-5]?\d`,
  S: String.raw`60|[0-5]?\d`,
  f: String.raw`\d{1,9}`,
  z: String.raw`Z|[+-](?:2[0-3]|[01]\d)(?::?[0-5]\d)?`,
};

/** Each of these says one thing, so a pattern has at most one directive of each. */
const RIVALS: readonly string[] = ['Yy', 'mbj', 'dj', 'HI', 'p', 'M', 'S', 'f', 'z'];

/** A clock of bare digits that stands by itself. A spreadsheet drops its leading zeros, so it is read from its end. */
export const DIGIT_CLOCK: RegExp = /(?<=^|\s)%H%M(%S)?(?=\s|$)/;

const LONGEST = 200;

export class TimePattern {
  readonly text: string;
  /** False for a time of day alone, which is then read as one of 1970-01-01. */
  readonly hasDate: boolean;
  readonly hasZone: boolean;
  private readonly expression: RegExp;

  /** @throws UsageError for a pattern that cannot give a time. */
  constructor(text: string) {
    const letters = Array.from(String(text).matchAll(/%(.?)/gs), ([, letter]) => letter).filter(
      (letter) => letter !== '%',
    );
    const fault =
      typeof text === 'string' && text.length <= LONGEST
        ? faultOf(letters)
        : `is no text of up to ${LONGEST} characters`;
    if (fault) throw new UsageError(`{ timeFormat } ${quote(text)} ${fault}`);
    this.text = text.trim();
    this.hasDate = letters.some((letter) => 'Yy'.includes(letter));
    this.hasZone = letters.includes('z');
    this.expression = expressionOf(this.text);
  }

  /** Milliseconds since the epoch, rounded down, or NaN. A time without a zone is in `assumed`, or else in UTC. */
  read(text: string, assumed?: AssumedZone): number {
    const parts = this.expression.exec(text)?.groups;
    if (!parts) return Number.NaN;
    const time = (this.hasDate ? dayOf(parts) : 0) + clockOf(parts);
    if (parts.z !== undefined) return time - offsetOf(parts.z);
    return assumed ? assumed(time) : time;
  }
}

function faultOf(letters: readonly string[]): string | undefined {
  const count = (among: string): number => letters.filter((letter) => among.includes(letter)).length;
  const unknown = letters.find((letter) => !Object.hasOwn(DIRECTIVES, letter));
  const known = Object.keys(DIRECTIVES).map((letter) => `%${letter}`);
  if (unknown !== undefined)
    return `has ${quote(`%${unknown}`)}; it takes ${known.join(' ')}, and %% for a percent sign`;
  const twice = RIVALS.find((rivals) => count(rivals) > 1);
  if (twice) return `has more than one ${Array.from(twice, (letter) => `%${letter}`).join(' or ')}`;
  if (count('I') !== count('p')) return 'needs %I and %p together; %H is the hour of a 24-hour clock';
  if (count('d') > count('mb')) return 'has a day and no month; add %m or %b, since %M is the minute';
  if (count('Yy') === 0 && count('mbj') > 0) return 'has a date without a year; add %Y or %y';
  return count('YyHIMS') === 0 ? 'has neither a date nor a clock' : undefined;
}

function expressionOf(pattern: string): RegExp {
  const pieces = new RegExp(`${DIGIT_CLOCK.source}|%.|\\s+|[^\\w]`, 'gs');
  const source = pattern.replace(pieces, (piece) => {
    if (piece.startsWith('%H%M'))
      return piece.endsWith('S') ? String.raw`(?<hhmmss>\d{1,6})` : String.raw`(?<hhmm>\d{1,4})`;
    if (piece.length === 2 && Object.hasOwn(DIRECTIVES, piece[1]) && piece[0] === '%')
      return `(?<${piece[1]}>${DIRECTIVES[piece[1]]})`;
    return /\s/.test(piece) ? String.raw`\s+` : `\\${piece[0]}`;
  });
  return new RegExp(`^${source}$`, 'i');
}

type Parts = Record<string, string | undefined>;

function dayOf({ Y, y, m = '1', b, d = '1', j }: Parts): number {
  const year = Y === undefined ? fullYear(Number(y)) : Number(Y);
  if (j === undefined) return midnight(year, b === undefined ? Number(m) : monthNumber(b), Number(d));
  const time = midnight(year, 1, 1) + (Number(j) - 1) * DAY;
  return Number(j) >= 1 && time < Date.UTC(year + 1, 0) ? time : Number.NaN;
}

function clockOf({ hhmm, hhmmss, H = '0', I, p, M = '0', S = '0', f = '' }: Parts): number {
  const thousandths = Number(f.padEnd(3, '0').slice(0, 3));
  if ((hhmm ?? hhmmss) !== undefined) return readDigitClock(hhmmss ?? `${hhmm}00`) + 1000 * Number(S) + thousandths;
  const hours = I === undefined ? Number(H) : (Number(I) % 12) + (/^p/i.test(p ?? '') ? 12 : 0);
  return ((hours * 60 + Number(M)) * 60 + Number(S)) * 1000 + thousandths;
}

/** The milliseconds since midnight of hhmmss, with or without its leading zeros, or NaN. */
export function readDigitClock(digits: string): number {
  const value = Number(digits);
  const [hours, minutes, seconds] = [Math.floor(value / 10_000), Math.floor(value / 100) % 100, value % 100];
  return hours < 24 && minutes < 60 && seconds <= 60 ? ((hours * 60 + minutes) * 60 + seconds) * 1000 : Number.NaN;
}

function offsetOf(zone: string): number {
  const digits = zone.replace(/\D/g, '').padEnd(4, '0');
  return (zone[0] === '-' ? -60_000 : 60_000) * (60 * Number(digits.slice(0, 2)) + Number(digits.slice(2)));
}
