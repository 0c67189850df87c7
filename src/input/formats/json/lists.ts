// Lists within JSON records, whose elements are records of their own.

import { likelyPairTexts, optionsFor } from '../../fields/advice.ts';
import type { Field, Match } from '../../fields/field.ts';
import { stepsOf, valueAt } from '../../fields/field.ts';
import { MemberSpread, pathInMatch } from '../../fields/patterns.ts';
import type { Position } from '../../fields/position.ts';
import { guessPositions } from '../../fields/position.ts';
import type { Sample } from '../../fields/sample.ts';
import { textsOf } from '../../fields/sample.ts';
import type { Settings } from '../../settings.ts';
import { looksNumeric } from '../../values/numbers.ts';
import { isContainer, jsonSample, unnamedPair } from './fields.ts';
import { isGeoJson } from './geojson.ts';

const DEEPEST = 8;
const MOST_LISTS = 100;
/** A list is judged by so many elements. */
const SAMPLE_ELEMENTS = 2000;

/** A LoRaWAN uplink lists the gateways that heard it, with their places. */
const RECEIVERS = /^(rx_?(info|metadata)|gateways|gws|hotspots|base_?stations)$/i;

export interface List {
  /** The way to its elements. The last step is `*`. */
  readonly steps: readonly string[];
  readonly sample: Sample;
  readonly positions: readonly Position[];
  /** False if it is read only when the options name it. */
  readonly atTop: boolean;
  /** False if its positions are only pairs of numbers, or texts that may be such. */
  readonly sure: boolean;
}

/** The lists whose elements have positions. */
export function listsOfPositions(records: readonly unknown[], settings: Settings): List[] {
  const lists = waysToLists(records).flatMap((steps): List | [] => {
    const sample = elementSample(records, steps);
    const name = steps.at(-2) ?? '';
    const named = guessPositions(sample, settings);
    const pair = named.length === 0 ? unnamedPair(sample, name) : undefined;
    const numeric = pair && textsOf(sample, pair.x).some(looksNumeric) && textsOf(sample, pair.y).some(looksNumeric);
    const positions = named.length > 0 ? named : numeric ? [pair] : likelyPairTexts(sample);
    const inTexts = named.length === 0 && !numeric;
    const atTop = steps.indexOf('*') === steps.length - 1 && steps.length <= 2 && !RECEIVERS.test(name) && !inTexts;
    return positions.length > 0 ? { steps, sample, positions, atTop, sure: named.length > 0 } : [];
  });
  return lists.some(({ sure }) => sure)
    ? lists.filter(({ sure, positions }) => sure || 'field' in positions[0])
    : lists;
}

/** The options that read a list, for each of its positions. */
export function optionsForList({ positions, sample }: List): string[] {
  return positions.map((position) => optionsFor(position, sample));
}

function waysToLists(records: readonly unknown[]): string[][] {
  const ways = new Map<string, string[]>();
  const visit = (value: unknown, steps: readonly string[]): void => {
    if (!isContainer(value) || steps.length >= DEEPEST || ways.size >= MOST_LISTS || isGeoJson(value)) return;
    if (!Array.isArray(value)) {
      for (const [name, member] of Object.entries(value))
        if (isContainer(member) && !name.includes('*')) visit(member, [...steps, name]);
      return;
    }
    const inner = [...steps, '*'];
    const elements = Object.values(value).slice(0, SAMPLE_ELEMENTS);
    if (elements.some((element) => isContainer(element) || typeof element === 'string'))
      ways.set(JSON.stringify(inner), inner);
    for (const element of elements) visit(element, inner);
  };
  for (const record of records) visit(record, []);
  return [...ways.values()];
}

/** What the matches of some steps show. Their fields go by short names, and those round them are at hand too. */
export function elementSample(records: readonly unknown[], steps: readonly string[]): Sample {
  const spread = new MemberSpread(steps);
  const matches: Match[] = [];
  for (const record of records) {
    for (const match of spread.matches(record).slice(0, 10 * SAMPLE_ELEMENTS - matches.length)) matches.push(match);
  }
  const ends = steps.flatMap((step, depth) => (step.includes('*') ? depth + 1 : [])).reverse();
  const [own, ...outer] = [...ends, 0].map((end) => sampleAt(matches, steps.slice(0, end)));
  const around = outer.map(({ fields }) => fields.filter(({ inList }) => !inList));
  return { ...own, outer: around, spread };
}

function sampleAt(matches: readonly Match[], steps: readonly string[]): Sample {
  const start = pathInMatch(steps);
  const values = [...new Set(matches.map((match) => valueAt(match, start)))];
  const { fields, geometry, home = [], crs } = jsonSample(values.filter(isContainer));
  const inMatch = (field: Field): Field => ({
    ...field,
    path: [...start, ...field.path],
    fullName: [...steps, ...field.path].join('.'),
  });
  const whole = steps.join('.');
  const texts =
    values.some((value) => typeof value === 'string') && steps.at(-1) === '*' ? [{ name: whole, path: start }] : [];
  return {
    fields: [...fields.map(inMatch), ...texts],
    records: matches,
    geometry: geometry && { name: 'geometry', fullName: whole, path: start },
    home: [...start, ...home],
    crs,
  };
}

/** The steps of a name up to its last `*`. */
export function stepsToMatches(name: string): string[] {
  const steps = stepsOf(name);
  return steps.slice(0, steps.findLastIndex((step) => step.includes('*')) + 1);
}
