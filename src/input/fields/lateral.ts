// "Lat" and "long" also stand for lateral and longitudinal, and a latitude has its error and its rate.
import { readNumber } from '../values/numbers.ts';
import type { Field } from './field.ts';
import { unitIn, wordsOf } from './names.ts';
import type { Pair } from './pairs.ts';
import { type Sample, textsOf } from './sample.ts';

const QUANTITY =
  /^(accel\w*|acc(el)?g|gforce|vel|velo\w*|spd|jerk|slip|err|errors?|sd|std\w*|sigma|rms|variance|uncert\w*|accuracy|precision|deviation)$/;

/** These also name the owner of a position, as in `acc_lat` for an accident's, or `a_lat` beside `b_lat`. */
const MAYBE_QUANTITY =
  /^(g|gs|a|v|acc|force|speed|dev|var|rate|load|offset|dist|distance|delta|diff|bias|res|residual)$/;

const UNIT_OF_QUANTITY = /^(m?g|g's|[mck]?m|ft|k?n|lbf|mph|kph|kmh|kt|%|.*\/\s*(s|sec|h|hr)2?\b.*|m\s?s-[12])$/;

const AXIS_WORD = /lat(itude)?|lon(g|gitude)?|lng/;

/** True for a pair that is named as a position is, but holds accelerations, speeds or errors. */
export function isLateral(pair: Pair, sample: Sample): boolean {
  if (!pair.geo) return false;
  const { x, y } = pair;
  // "(N)" after a latitude is north, unless the longitude has it too.
  const units = [x, y].map(({ name, heading = name }) => unitIn(heading));
  if (UNIT_OF_QUANTITY.test(units[0]) && UNIT_OF_QUANTITY.test(units[1])) return true;
  if ([x, y].some((field) => otherWords(field).some((word) => QUANTITY.test(word)))) return true;
  const doubtful = [x, y].filter((field) => otherWords(field).some((word) => MAYBE_QUANTITY.test(word)));
  return doubtful.length > 0 && (doubtful.some(endsInQuantity) || [x, y].some((field) => isSmall(sample, field)));
}

/** The words of the last two steps of its name, less that for the axis. */
function otherWords({ name }: Field): string[] {
  const words = wordsOf(name.split('.').slice(-2).join(' '));
  return words
    .map((word) => word.replace(new RegExp(`^(${AXIS_WORD.source})|(${AXIS_WORD.source})$`), ''))
    .filter(Boolean);
}

/** An owner comes before the axis, and so does not explain `lat_g` or `LatAcc`. */
function endsInQuantity({ name }: Field): boolean {
  return (
    /^(g|gs|acc|force|speed|rate|offset)$/.test(wordsOf(name).at(-1) ?? '') ||
    /\bg\b.*force/i.test(wordsOf(name).join(' '))
  );
}

/** A force or a sideways speed stays near 0, and is on both sides of it or starts there. A place is far from 0, or keeps its side. */
function isSmall(sample: Sample, field: Field): boolean {
  const values = textsOf(sample, field)
    .map((text) => readNumber(text, {}))
    .filter((value) => !Number.isNaN(value));
  const sizes = values.map(Math.abs);
  const largest = sizes.reduce((a, b) => Math.max(a, b), 0);
  const changesSide = values.some((value) => value < 0) && values.some((value) => value > 0);
  return (
    values.length > 0 &&
    largest < 30 &&
    (changesSide || sizes.some((size) => size <= largest / 4 && (size > 0 || largest < 3)))
  );
}
