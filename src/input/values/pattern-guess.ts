// A pattern that a user might give for times that cannot be read. It is only ever offered, and never used unasked.

import { isLikely } from './epochs.ts';
import { TimePattern } from './time-pattern.ts';

/** The orders in which the parts of a time may come, the likeliest first. A text may end anywhere within the clock. */
const DATES: readonly string[] = ['Ymd', 'Yj', 'Ybd', 'dmY', 'dbY', 'mdY', 'bdY', 'ymd', 'dmy', 'dby', 'mdy', 'yj'];
const CLOCKS: readonly string[] = ['HMSfz', 'HMSz', 'HMz', 'IMSfp', 'IMSp', 'IMp', 'HMSf', 'HMS', 'HM', 'H', ''];

const FORMS: Readonly<Record<string, RegExp>> = {
  Y: /^\d{4}/,
  j: /^\d{3}/,
  f: /^\d+/,
  b: /^(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*/i,
  p: /^[ap]m/i,
  z: /^(?:Z$|[+-]\d\d:?\d\d)/,
};
const TWO_DIGITS = /^\d\d?/;

const WITNESSES = 20;

/** Gives the first pattern that reads all these texts as likely times, if there is one. */
export function guessPattern(all: readonly string[]): string | undefined {
  const texts = all.slice(0, WITNESSES);
  if (texts.length === 0 || texts[0].length > 60) return undefined;
  const dateFirst = DATES.flatMap((date) => CLOCKS.map((clock) => date + clock));
  const clockFirst = DATES.flatMap((date) => CLOCKS.map((clock) => clock + date));
  for (const order of [...dateFirst, ...clockFirst]) {
    const guess = patternIn(texts[0], order);
    const pattern = guess === undefined ? undefined : new TimePattern(guess);
    if (pattern && texts.every((text) => isLikely(pattern.read(text), 1900))) return guess;
  }
  return undefined;
}

/** Puts the directives in the places of their parts, and keeps what stands between. No digit may be left over. */
function patternIn(text: string, order: string): string | undefined {
  let pattern = '';
  let rest = text;
  for (const letter of order) {
    const form = FORMS[letter] ?? TWO_DIGITS;
    while (!form.test(rest)) {
      if (rest === '' || /^\d/.test(rest)) return undefined;
      pattern += rest[0].replace('%', '%%');
      rest = rest.slice(1);
    }
    pattern += `%${letter}`;
    rest = rest.replace(form, '');
  }
  return /\d/.test(rest) ? undefined : pattern + rest.replaceAll('%', '%%');
}
