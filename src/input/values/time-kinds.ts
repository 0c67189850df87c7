// What the first values of a field show it to be.

import type { AssumedZone } from './assumed-zone.ts';
import type { DateOrder } from './dates.ts';
import { orderOf, readClock, readDate } from './dates.ts';
import type { TimeUnit } from './epochs.ts';
import { isEpochNumber, isLikely, likeliestUnit } from './epochs.ts';
import { isMissing } from './numbers.ts';
import type { TimePattern } from './time-pattern.ts';

/** What is given of how times are written. */
export interface TimeStyle {
  readonly timeUnit?: TimeUnit;
  readonly dateOrder?: DateOrder;
  readonly pattern?: TimePattern;
  readonly zone?: AssumedZone;
}

/** `'numbers'` are no likely time in any unit, and `'unknown'` ones may be times. */
export type TimeKind = 'instants' | 'days' | 'clocks' | 'numbers' | 'unknown' | 'other';

const HAS_CLOCK = /:\d\d(?!:\d\d$)|\d:\d\d:|\d{9}|\dT\d/;

/** The first values that are not missing. */
export function witnessesIn(sample: readonly string[]): string[] {
  return sample
    .map((text) => text.trim())
    .filter((text) => !isMissing(text))
    .slice(0, 200);
}

export function kindOfTimes(sample: readonly string[], style: TimeStyle): TimeKind {
  const texts = witnessesIn(sample);
  const { timeUnit, pattern } = style;
  if (pattern && texts.some((text) => !Number.isNaN(pattern.read(text))))
    return pattern.hasDate ? 'instants' : 'clocks';
  if (texts.some((text) => HAS_CLOCK.test(text) && isDate(text, style))) return 'instants';
  if (texts.some((text) => isDate(text, style))) return 'days';
  if (texts.some(isClock)) return 'clocks';
  const numbers = texts.filter(isEpochNumber);
  if (numbers.length > 0) return (timeUnit ?? likeliestUnit(numbers)) ? 'instants' : 'numbers';
  return texts.length === 0 || texts.some((text) => /\d[-:/]\d/.test(text)) ? 'unknown' : 'other';
}

/** True for a date, with or without a clock, in some order of its parts. */
export function isDate(text: string, { timeUnit, dateOrder, zone }: TimeStyle): boolean {
  if (isEpochNumber(text)) return !timeUnit && isCompactDate(text);
  const order = dateOrder === 'ymd' ? dateOrder : orderOf(text) === 'mdy' ? 'mdy' : 'dmy';
  return !Number.isNaN(readDate(text, order, zone?.silent));
}

export function isClock(text: string): boolean {
  return !Number.isNaN(readClock(text));
}

/** ISO 8601's basic form, such as 20260202 or 20260202024000. No unit makes these a likely time. */
export function isCompactDate(text: string): boolean {
  return /^(\d{8}|\d{12}|\d{14})$/.test(text) && isLikely(readDate(text, undefined), 1900);
}
