// Which field of an input's records is their time: by the options, or by a name that the values bear out.
import { asOptions, choices, quoteName, UsageError } from '../../base/errors.ts';
import { several } from '../../base/options.ts';
import type { Input } from '../input.ts';
import { kindOfTimes, type TimeKind, TimeReader, type TimeStyle } from '../values/times.ts';
import { type Field, textOf, valueAt } from './field.ts';
import { bare, referenceTo, wordsOf } from './names.ts';
import { describeAll, fieldFor, lookUp, type Sample, textsOf } from './sample.ts';

/** Several fields are joined with spaces, as for a date and a time of day. */
export interface TimeField {
  readonly fields: readonly Field[];
  readonly reader: TimeReader;
}

const TIME_WORD = /^(time|timestamp|datetime|date)$/;
const RARE_NAME =
  /(^| )(\w+ed (at|on)|\w*(time|timestamp|date)|utc|gmt|epoch|when|now|dt|dtg|ts|tst|day|\w*zeit|zeit\w+|datum|fecha|hora|heure|horodatage|tijd\w*|data|ora|время|дата|时间|日時|時刻)( (utc|gmt|ms|s|local))?$/;

/** The best first. */
const NAME_TESTS: readonly ((name: string) => boolean)[] = [
  (name) => TIME_WORD.test(bare(name).toLowerCase()) || /^(ts|tst|t)$/i.test(bare(name)),
  (name) => wordsOf(name).some((word) => TIME_WORD.test(word)),
  (name) => RARE_NAME.test(wordsOf(name).join(' ')),
];

export function mayNameTime(name: string): boolean {
  return NAME_TESTS.some((test) => test(name));
}

export function chooseTime(input: Input, sample: Sample): TimeField | 'arrival' {
  const { time } = input.builder.settings;
  if (time === '@arrival') return 'arrival';
  if (typeof time === 'string') {
    const names = time.includes(',') && !time.includes('*') && lookUp(sample, time, 'time') ? [time] : several(time);
    return timeFrom(
      input,
      sample,
      names.map((name) => fieldFor(sample, name, 'time')),
    );
  }
  const readings = guessTimes(sample, input.builder.settings);
  if (readings.length > 1) throw severalTimes(readings, sample);
  if (readings.length === 1) return timeFrom(input, sample, readings[0]);
  if (!input.live) throw new UsageError(`found no time among the fields ${describeAll(sample)}; name it with { time }`);
  input.notice('found no field for the time, so it is the time of arrival; { time } names a field', 'warning');
  input.builder.stamped = true;
  input.builder.nameTime('@arrival');
  return 'arrival';
}

/** The time, if it can be read without help. */
export function timeIfAny(input: Input, sample: Sample): TimeField | undefined {
  const readings = guessTimes(sample, input.builder.settings);
  const isDated = (fields: Field[]): boolean =>
    fields.length > 1 || kindOfTimes(textsOf(sample, fields[0]), {}) !== 'clocks';
  try {
    if (readings.length > 1) throw severalTimes(readings, sample);
    return readings.length === 1 && isDated(readings[0]) ? timeFrom(input, sample, readings[0]) : undefined;
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    if (input.builder.settings.receiver.ordersByTime)
      input.notice(`its points are judged as they come, and not by their times: ${error.message}`, 'warning');
    return undefined;
  }
}

function severalTimes(readings: readonly Field[][], sample: Sample): UsageError {
  const options = readings.map((fields) =>
    asOptions({ time: fields.map((field) => referenceTo(field, sample.fields)).join() }),
  );
  return new UsageError(`found ${new Set(readings.flat()).size} fields for the time; choose with ${choices(options)}`);
}

interface Candidate {
  readonly field: Field;
  readonly kind: TimeKind;
  /** The lower, the better its name fits and the nearer it is to the position. */
  readonly rank: number;
  readonly rare: boolean;
}

/** The ways to read the time that fit best. More than one means that they fit equally. */
function guessTimes(sample: Sample, style: TimeStyle): Field[][] {
  if (sample.time) return [[sample.time]];
  const all = candidatesIn(sample, style);
  const readable = best(ofKind(all, 'instants', 'days', 'clocks'));
  const doubtful = ofKind(all, 'numbers', 'unknown').filter(({ rare }) => !rare);
  if (readable.length === 0) return best(doubtful).map(({ field }) => [field]);

  // Seconds from the start of a run are times too, once the user has given their unit. So may a field be that is blank so far.
  const [{ rank }] = readable;
  const rivals = doubtful.filter((each) =>
    each.kind === 'unknown' ? each.rank < rank : each.rank <= rank && isCounting(sample, each.field),
  );
  if (rivals.length > 0 && rivals.every(({ kind }) => kind === 'unknown'))
    return best(rivals).map(({ field }) => [field]);
  return [...rivals.map(({ field }) => [field]), ...withDates(readable, all)];
}

/** A time of day goes with a date from another field, if there is one. */
function withDates(chosen: readonly Candidate[], all: readonly Candidate[]): Field[][] {
  const clocks = ofKind(chosen, 'clocks');
  const days = clocks.length > 0 ? best(ofKind(all, 'days')) : [];
  const joined = days.flatMap((day) => clocks.map((clock) => [day.field, clock.field]));
  const instants = clocks.length > 0 ? best(ofKind(all, 'instants')) : [];
  const alone = joined.length > 0 ? ofKind(chosen, 'instants') : new Set([...chosen, ...instants]);
  return [...joined, ...Array.from(alone, ({ field }) => [field])];
}

function ofKind(candidates: readonly Candidate[], ...kinds: TimeKind[]): Candidate[] {
  return candidates.filter(({ kind }) => kinds.includes(kind));
}

function candidatesIn(sample: Sample, style: TimeStyle): Candidate[] {
  return [sample.fields, ...(sample.outer ?? [])].flatMap((fields, depth) =>
    fields.flatMap((field) => {
      const fit = field.inList ? -1 : NAME_TESTS.findIndex((test) => test(field.name));
      if (fit < 0) return [];
      const rare = fit === NAME_TESTS.length - 1;
      return {
        field,
        kind: kindOfTimes(textsOf(sample, field), style),
        rank: (rare ? 1000 : 0) + 10 * depth + fit,
        rare,
      };
    }),
  );
}

function best(candidates: readonly Candidate[]): Candidate[] {
  const least = candidates.reduce((rank, each) => Math.min(rank, each.rank), Number.POSITIVE_INFINITY);
  return candidates.filter(({ rank }) => rank === least);
}

function isCounting(sample: Sample, field: Field): boolean {
  const values = textsOf(sample, field).map(Number);
  return /^time(stamp)?$/i.test(bare(field.name)) && values.every((value, i) => i === 0 || !(value < values[i - 1]));
}

function timeFrom(input: Input, { records }: Sample, fields: readonly Field[]): TimeField {
  const label = fields.map(({ name }) => quoteName(name)).join(' and ');
  const texts = records.map((record) => fields.map((field) => textOf(valueAt(record, field.path))).join(' '));
  const announce = (reading: string): void => input.notice(`reading ${label} as ${reading}`, 'warning');
  const reader = new TimeReader(label, texts, input.builder.settings, announce);
  input.builder.nameTime(fields.map(({ name }) => name).join());
  return { fields, reader };
}
