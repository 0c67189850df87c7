// Which fields of an input's records are their time, by names that the values bear out, or else by the values alone.

import { readDate } from '../values/dates.ts';
import { isEpochNumber, likeliestUnit, readEpoch } from '../values/epochs.ts';
import type { TimeKind, TimeStyle } from '../values/time-kinds.ts';
import { isClock, isDate, kindOfTimes, witnessesIn } from '../values/time-kinds.ts';
import type { Field } from './field.ts';
import { bare, wordsOf } from './names.ts';
import { type Sample, textsOf } from './sample.ts';

/** One way to read the time: a field, or a date with its clock, and perhaps with AM or PM. */
export type Reading = readonly Field[];

const TIME_WORD = /^(time|timestamp|datetime|date)$/;
const RARE_NAME =
  /(^| )(\w+ed (at|on)|\w*(time|timestamp|date)|utc|gmt|epoch|when|now|dt|dtg|ts|tst|day|hhmm(ss)?|\w*zeit|zeit\w+|datum|fecha|hora|heure|horodatage|tijd\w*|data|ora|время|дата|时间|日時|時刻)( (utc|gmt|ms|s|local))?$/;

/** How well a name fits, the best first. Among names that fit equally, the field nearest the position wins. */
const NAME_RANKS: readonly { rank: number; fits(name: string): boolean }[] = [
  { rank: 0, fits: (name) => TIME_WORD.test(bare(name).toLowerCase()) || /^(ts|tst|t)$/i.test(bare(name)) },
  { rank: 1, fits: (name) => wordsOf(name).some((word) => TIME_WORD.test(word)) },
  { rank: 1002, fits: (name) => RARE_NAME.test(wordsOf(name).join(' ')) },
];
const [RANKS_A_LEVEL, RARE, UNNAMED] = [10, 1000, 2000];

export function mayNameTime(name: string): boolean {
  return NAME_RANKS.some(({ fits }) => fits(name));
}

interface Candidate {
  readonly field: Field;
  /** The lower, the better. */
  readonly rank: number;
  readonly texts: readonly string[];
  readonly kind: TimeKind;
}

/** The ways to read the time that fit best by their names. More than one means that they fit equally. */
export function guessByNames(sample: Sample, style: TimeStyle): Reading[] {
  if (sample.time) return [[sample.time]];
  const named = withoutCounters(candidatesIn(sample, style, (rank) => rank < UNNAMED));
  const readable = best(ofKind(named, 'instants', 'days', 'clocks'));
  const doubtful = ofKind(named, 'numbers', 'unknown').filter(({ rank }) => rank < RARE);
  if (readable.length === 0) return best(doubtful).map(alone);

  // A field that is blank so far may yet have the times.
  const [{ rank }] = readable;
  const readings = completed(readable, named, sample, style);
  const unused = doubtful.filter(({ field }) => !readings.some((fields) => fields.includes(field)));
  const blank = unused.filter((each) => each.kind === 'unknown' && each.rank < rank);
  // So may seconds from the start of a run, once the user has given their unit.
  const counting = unused.filter((each) => each.kind === 'numbers' && each.rank <= rank && isCounting(each));
  if (blank.length > 0 && counting.length === 0) return best(blank).map(alone);
  return [...[...blank, ...counting].map(alone), ...readings];
}

/** The fields whose values are all dates with clocks, or else those whose values are all dates. */
export function guessByValues(sample: Sample, style: TimeStyle): Reading[] {
  const fits = (text: string): boolean =>
    style.pattern ? !Number.isNaN(style.pattern.read(text)) : !isEpochNumber(text) && isDate(text, style);
  const dated = candidatesIn(sample, style, () => true).filter(({ texts }) => texts.length > 0 && texts.every(fits));
  const whole = ofKind(dated, 'instants');
  if (whole.length > 0) return whole.map(alone);
  return dated.flatMap(({ field }) => withClocks(field, sample, style));
}

/** A date with each clock that may go with it, or alone if there is none. */
export function withClocks(date: Field, sample: Sample, style: TimeStyle): Reading[] {
  const others = candidatesIn(sample, style, () => true).filter(
    ({ field, texts }) => field !== date && texts.length > 0,
  );
  const clocks = others.filter((each) =>
    each.rank < UNNAMED ? each.kind === 'clocks' || isDigitClock(each) : each.texts.every(isClock),
  );
  // Beside a clock that is plainly called the time, any other is more likely a duration.
  const plain = clocks.filter(({ rank, kind }) => rank % RANKS_A_LEVEL === 0 && rank < RARE && kind === 'clocks');
  const halves = others.filter(({ texts }) => texts.every((text) => /^[ap]\.?m\.?$/i.test(text)));
  const readings = (plain.length > 0 ? best(plain) : clocks).map(({ field, texts }) =>
    halves.length === 1 && !/m\.?$/i.test(texts[0]) ? [date, field, halves[0].field] : [date, field],
  );
  return readings.length > 0 ? readings : [[date]];
}

/** Gives a date its clock, and a clock its date. Failing that, a whole time in another field does better than either. */
function completed(
  chosen: readonly Candidate[],
  named: readonly Candidate[],
  sample: Sample,
  style: TimeStyle,
): Reading[] {
  const [whole, clocks] = [ofKind(chosen, 'instants'), ofKind(chosen, 'clocks')];
  const dates = clocks.length > 0 ? best(ofKind(named, 'days')) : whole.length > 0 ? [] : chosen;
  const readings = dates.flatMap(({ field }) => withClocks(field, sample, style));
  const joined = readings.filter(({ length }) => length > 1);
  const otherWhole = best(ofKind(named, 'instants')).filter((each) => !whole.includes(each));
  const isByName = joined.every(([, clock]) => mayNameTime(clock.name));
  if (joined.length > 0 && (isByName || otherWhole.length === 0)) return [...joined, ...whole.map(alone)];
  if (clocks.length > 0) return [...chosen, ...otherWhole].map(alone);
  if (whole.length > 0) return whole.map(alone);
  return otherWhole.length > 0 ? otherWhole.map(alone) : readings;
}

function candidatesIn(sample: Sample, style: TimeStyle, isWanted: (rank: number) => boolean): Candidate[] {
  return [sample.fields, ...(sample.outer ?? [])].flatMap((fields, depth) =>
    fields.flatMap((field) => {
      const fit = NAME_RANKS.find(({ fits }) => fits(field.name))?.rank ?? UNNAMED;
      if (field.inList || !isWanted(fit)) return [];
      const texts = witnessesIn(textsOf(sample, field));
      // A few values show that most other fields have no times.
      const kind = kindOfTimes(fit === UNNAMED ? texts.slice(0, 3) : texts, style);
      return { field, rank: fit + RANKS_A_LEVEL * depth, texts, kind };
    }),
  );
}

const YEAR = 365 * 86_400_000;

/** A gateway's counter, deep in a message, may look like an epoch number. It is then years from every date that the message has. */
function withoutCounters(all: readonly Candidate[]): Candidate[] {
  const dates = all.map(({ texts }) => readDate(texts[0] ?? '', undefined)).filter((time) => !Number.isNaN(time));
  return all.filter(({ field, texts: [first = ''] }) => {
    const unit = field.path.length > 2 && isEpochNumber(first) ? likeliestUnit([first]) : undefined;
    return !unit || dates.length === 0 || dates.some((date) => Math.abs(date - readEpoch(first, unit)) < YEAR);
  });
}

function isDigitClock({ field, texts }: Candidate): boolean {
  const isOfDate = wordsOf(field.name).some((word) => /^(date|day|data|datum|fecha|epoch|ms|s|zone)$/.test(word));
  const isClockLike = (text: string): boolean =>
    /^\d{1,6}(\.0*)?$|^\d{5,6}\.\d+$/.test(text) && Number(text) % 100 <= 60 && Number(text) % 10_000 < 6000;
  return !isOfDate && texts.every(isClockLike);
}

function isCounting({ field, texts }: Candidate): boolean {
  const values = texts.map(Number);
  return /^time(stamp)?$/i.test(bare(field.name)) && values.every((value, i) => i === 0 || !(value < values[i - 1]));
}

function alone({ field }: Candidate): Reading {
  return [field];
}

function ofKind(candidates: readonly Candidate[], ...kinds: TimeKind[]): Candidate[] {
  return candidates.filter(({ kind }) => kinds.includes(kind));
}

function best(candidates: readonly Candidate[]): Candidate[] {
  const least = candidates.reduce((rank, each) => Math.min(rank, each.rank), Number.POSITIVE_INFINITY);
  return candidates.filter(({ rank }) => rank === least);
}
