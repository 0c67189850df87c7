// The time of an input's records: which fields have it, by the options or by a guess, and how those are read.
import { asOptions, choices, quoteName, UsageError } from '../../base/errors.ts';
import { several } from '../../base/options.ts';
import type { Input } from '../input.ts';
import { zoneInHeading } from '../values/assumed-zone.ts';
import { kindOfTimes } from '../values/time-kinds.ts';
import { TimeReader } from '../values/times.ts';
import { type Field, joinedText, valueAt } from './field.ts';
import { referenceTo } from './names.ts';
import { describeAll, fieldFor, lookUp, type Sample, textsOf } from './sample.ts';
import type { Reading } from './time-guess.ts';
import { guessByNames, guessByValues, mayNameTime } from './time-guess.ts';

/** Several fields are joined with spaces, as for a date and a time of day. */
export interface TimeField {
  readonly fields: readonly Field[];
  readonly reader: TimeReader;
}

/** A message that offers choices lists so many. */
const MOST_CHOICES = 5;

export function chooseTime(input: Input, sample: Sample): TimeField | 'arrival' {
  const { settings } = input.builder;
  const { time } = settings;
  if (time === '@arrival') return 'arrival';
  if (typeof time === 'string') {
    const names = time.includes(',') && !time.includes('*') && lookUp(sample, time, 'time') ? [time] : several(time);
    const fields = names.map((name) => fieldFor(sample, name, 'time'));
    return timeFrom(input, sample, fields);
  }
  const named = guessByNames(sample, settings);
  const readings = named.length > 0 || input.live ? named : guessByValues(sample, settings);
  if (readings.length > 1) throw severalTimes(readings, sample);
  if (readings.length === 1) return guessedTime(input, sample, readings[0]);
  if (!input.live) throw new UsageError(`found no time among the fields ${describeAll(sample)}; name it with { time }`);
  input.notice('found no field for the time, so it is the time of arrival; { time } names a field', 'warning');
  input.builder.stamped = true;
  input.builder.nameTime('@arrival');
  return 'arrival';
}

/** The time, if it can be read without help. */
export function timeIfAny(input: Input, sample: Sample): TimeField | undefined {
  const readings = guessByNames(sample, input.builder.settings);
  const isDated = (fields: Reading): boolean =>
    fields.length > 1 || kindOfTimes(textsOf(sample, fields[0]), {}) !== 'clocks';
  try {
    if (readings.length > 1) throw severalTimes(readings, sample);
    return readings.length === 1 && isDated(readings[0]) ? guessedTime(input, sample, readings[0]) : undefined;
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    if (input.builder.settings.receiver.ordersByTime)
      input.notice(`its points are judged as they come, and not by their times: ${error.message}`, 'warning');
    return undefined;
  }
}

function severalTimes(readings: readonly Reading[], sample: Sample): UsageError {
  const options = readings.map((fields) =>
    asOptions({ time: fields.map((field) => referenceTo(field, sample.fields)).join() }),
  );
  const count = new Set(readings.flat()).size;
  return new UsageError(`found ${count} fields for the time; choose with ${choices(options, MOST_CHOICES)}`);
}

/** Says what it has chosen, unless that is one field which is named as a time. */
function guessedTime(input: Input, sample: Sample, fields: Reading): TimeField {
  const time = timeFrom(input, sample, fields);
  const isNamed = fields.slice(0, 2).every(({ name }) => mayNameTime(name));
  if (!time.reader.digitClock && (fields.length > 1 || !isNamed))
    input.notice(`reading ${labelOf(fields)} as the time; { time } names other fields`, 'warning');
  return time;
}

function timeFrom(input: Input, { records }: Sample, fields: Reading): TimeField {
  const { settings } = input.builder;
  const label = labelOf(fields);
  const texts = records.map((record) => joinedText(fields.map(({ path }) => valueAt(record, path))));
  const announce = (reading: string): void => input.notice(`reading ${label} as ${reading}`, 'warning');
  const stated = fields.map(({ name, heading = name }) => zoneInHeading(heading)).findLast(Boolean);
  const style = { ...settings, zone: stated ?? settings.zone };
  const reader = new TimeReader({ label, texts, isJoined: fields.length > 1 }, style, announce);
  if (reader.digitClock)
    announce(`a date and a clock of the form ${reader.digitClock.form}; { timeFormat } gives another`);
  if (settings.tz !== undefined && settings.assumeTz === undefined && !stated && reader.startsWithoutZone)
    announce(`times in UTC, since they name no zone; if they are local, give ${asOptions({ assumeTz: settings.tz })}`);
  input.builder.nameTime(fields.map(({ name }) => name).join());
  return { fields, reader };
}

function labelOf(fields: Reading): string {
  return fields.map(({ name }) => quoteName(name)).join(' and ');
}
