// What to tell a user whose position cannot be guessed. Options are given whole, and each of them works.

import { asOptions, choices, quoteName, UsageError } from '../../base/errors.ts';
import { isPosition } from '../../geometry/globe/positions.ts';
import type { Settings } from '../settings.ts';
import { readPositions } from '../values/position-text.ts';
import { referenceTo, wordsOf } from './names.ts';
import type { Pair } from './pairs.ts';
import { columnsMatching } from './patterns.ts';
import { fieldsOf, lateralPairs, type Position, textPositions, type Whole } from './position.ts';
import { describeAll, lookUp, type Sample, textsOf } from './sample.ts';

/** An input in which nothing looks like a position. In an archive, such a member is passed over. */
export class NoPositions extends UsageError {}

/** The options that choose this position. */
export function optionsFor(position: Position, sample: Sample): string {
  return asOptions(
    namesFor(
      position,
      fieldsOf(position).map((field) => referenceTo(field, sample.fields)),
    ),
  );
}

function namesFor(position: Position, [first, second]: readonly string[]): Record<string, string> {
  if ('field' in position) return { position: first };
  return position.geo ? { lon: first, lat: second } : { x: first, y: second };
}

export function severalPositions(positions: readonly Position[], sample: Sample): UsageError {
  const named = (word: RegExp): Position | undefined =>
    positions.find((position) => wordsOf(fieldsOf(position)[0].name).some((each) => word.test(each)));
  const [degrees, minutes] = [named(/^deg(rees?)?$/), named(/^min(utes?)?$/)];
  if (degrees && minutes) {
    const [whole, part] = [degrees, minutes].map((position) => quoteName(fieldsOf(position)[0].name));
    return new UsageError(
      `degrees and minutes are in fields of their own, such as ${whole} and ${part}; join each two with a space, as in 33 27.1`,
    );
  }
  const each = choices(positions.slice(0, 200).map((position) => optionsFor(position, sample)));
  const all = patternFor(positions, sample);
  const what = positions.every((position) => 'x' in position) ? 'coordinate pairs' : 'positions';
  return new UsageError(
    `found ${positions.length} ${what}; choose one with ${each}${all ? `; or take all with ${all}` : ''}`,
  );
}

/** Options whose `*` matches just these pairs, if there are such. */
function patternFor(positions: readonly Position[], sample: Sample): string | undefined {
  if (sample.spread || !positions.every((position): position is Pair => 'x' in position)) return undefined;
  const patterns = (['x', 'y'] as const).map((axis) => commonPattern(positions.map((pair) => pair[axis].name)));
  const [xs, ys] = patterns.map((pattern) => columnsMatching(sample.fields, pattern));
  const fits = (pair: Pair, i: number): boolean =>
    xs[i]?.field === pair.x &&
    ys[i]?.field === pair.y &&
    xs[i].texts[0] === ys[i].texts[0] &&
    (sample.closed || !xs[i].texts[0].includes('.'));
  const distinct = new Set(xs.map(({ texts }) => texts[0])).size;
  const exact = distinct === positions.length && xs.length === distinct && ys.length === distinct;
  return exact && positions.every(fits) ? asOptions(namesFor(positions[0], patterns)) : undefined;
}

/** What all names start and end with, in whole words, round a `*`. */
function commonPattern(names: readonly string[]): string {
  const [first, ...others] = names.map((name) =>
    name.split(/(?<=[^\p{L}\d])|(?=[^\p{L}\d])|(?<=\p{L})(?=\d)|(?<=[\p{Ll}\d])(?=\p{Lu})/u),
  );
  const shortest = others.reduce((least, { length }) => Math.min(least, length), first.length);
  let [start, end] = [0, 0];
  while (end < shortest - 1 && others.every((words) => words.at(-1 - end) === first.at(-1 - end))) end++;
  while (start + end < shortest - 1 && others.every((words) => words[start] === first[start])) start++;
  return `${first.slice(0, start).join('')}*${first.slice(first.length - end).join('')}`;
}

/** The fields that seem to hold a latitude and then a longitude. Only the user can say that they do. */
export function likelyPairTexts(sample: Sample): Whole[] {
  return textPositions(sample, ['pair']).filter(({ field }) => {
    const texts = textsOf(sample, field).filter((text) => /\d[.,]\d+\D+\d+[.,]\d|[°NSEW]/.test(text));
    const positions = texts.slice(0, 200).flatMap((text) => readPositions(text) ?? []);
    const lonFirst = /(lon|lng|x).*(lat|y)/i.test(field.name.split('.').at(-1) ?? '');
    return positions.length > 0 && !lonFirst && positions.every(([lon, lat]) => isPosition(lon, lat));
  });
}

/** Why records that come near to having a position have none. */
export function nearMiss(sample: Sample): UsageError | undefined {
  const lateral = lateralPairs(sample);
  if (lateral.length > 0) {
    const [{ x, y }] = lateral;
    const options = choices(lateral.map((pair) => optionsFor({ ...pair, geo: false }, sample)));
    const cause = `${quoteName(x.name)} and ${quoteName(y.name)} look like accelerations, speeds or errors, and not like a position`;
    return new UsageError(`${cause}; read them in the plane with ${options}`);
  }
  const texts = likelyPairTexts(sample);
  if (texts.length === 0) return undefined;
  const options = choices(texts.map((text) => optionsFor(text, sample)));
  return new UsageError(
    `${quoteName(texts[0].field.name)} seems to hold both coordinates; if the latitude is first, give ${options}`,
  );
}

/** Says why no position was found. */
export function noPosition(sample: Sample, { positionNames, pairOptions }: Settings): NoPositions {
  const { fields, outer = [] } = sample;
  if (fields.some(({ name }) => name === 'hull.0.0')) {
    return new NoPositions('it holds hull records, and not points; `hullstream merge` reads those');
  }
  const among = fields.length + outer.length > 0 ? `among the fields ${describeAll(sample)}` : 'in any record';
  if (!positionNames) {
    return new NoPositions(`found no coordinates ${among}; name them with { x } and { y }, or { lon } and { lat }`);
  }
  const options = positionNames.length === 1 ? ['position'] : pairOptions;
  const isAbsent = (name: string, i: number): boolean => name.includes('*') || !lookUp(sample, name, options[i]);
  const absent = positionNames.filter(isAbsent).map(quoteName).join(' or ');
  const check = `check ${options.map((option) => `{ ${option} }`).join(' and ')}`;
  if (absent !== '') return new NoPositions(`found no ${absent} ${among}; ${check}`);
  const names = positionNames.map(quoteName).join(' and ');
  const expected = positionNames.length === 1 ? '; expected WKT, a geo: URI, or a latitude and a longitude' : '';
  return new NoPositions(`found no position in ${names}${expected}; ${check}`);
}
