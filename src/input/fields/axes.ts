// How a pair of fields is to be read: in which unit, and what gives the hemisphere.
import { isPosition } from '../../geometry/globe/positions.ts';
import type { Settings } from '../settings.ts';
import { type AngleUnit, type Axis, signOf } from '../values/angles.ts';
import { isMissing, plainNumber } from '../values/numbers.ts';
import type { Field } from './field.ts';
import { unitIn, wordsOf } from './names.ts';
import { axisOf, type Pair } from './pairs.ts';
import { type Sample, textsOf } from './sample.ts';

export interface Coordinate {
  readonly field: Field;
  /** Present if it is an angle, even if it is taken as planar. */
  readonly axis?: Axis;
  /** `'e7?'` is e7 for whole numbers out of range, and degrees for the rest. */
  readonly unit: AngleUnit | 'e7?';
  /** True if its header says that it counts south or west. */
  readonly negated?: boolean;
  /** The field of its hemisphere, and whether the first records show that it is filled in. */
  readonly side?: { readonly field: Field; readonly required: boolean };
}

export function coordinatesOf(pair: Pair, geo: boolean, sample: Sample, settings: Settings): [Coordinate, Coordinate] {
  const fields = [pair.x, pair.y];
  const axes = geo ? (['lon', 'lat'] as const) : fields.map(axisOf);
  const named = fields.map((field, i) => axes[i] && namedSide(field, axes[i], sample));
  const next = fields.map((field, i) => axes[i] && nextSide(field, axes[i], sample));
  const [x, y] = fields.map((field, i): Coordinate => {
    const axis = axes[i];
    if (!axis) return { field, unit: 'deg' };
    // One column of letters may be a heading or a wind. Two, each just after its coordinate, are no accident.
    const side = named[i] ?? ((next[1 - i] ?? named[1 - i]) && next[i]);
    const required = side !== undefined && textsOf(sample, side).some((text) => !isMissing(text));
    const unit = geo ? (settings.angleUnit ?? unitOf(field, pair, sample)) : 'deg';
    return {
      field,
      axis,
      unit,
      negated: isNegated(field, axis) || (endsInSides(pair, sample) && signOf(lastWord(field), axis) < 0),
      side: side && { field: side, required },
    };
  });
  return [x, y];
}

function unitOf({ name, heading = name }: Field, { x, y }: Pair, sample: Sample): Coordinate['unit'] {
  const words = [unitIn(heading), wordsOf(name).at(-1) ?? ''];
  if (words.some((word) => /^rad(ians?)?$/.test(word))) return 'rad';
  if (words.some((word) => /^semicircles?$/.test(word))) return 'semicircles';
  if (/^d{2,3}mm(\.m+)?$/.test(words[0])) return 'ddmm';
  if (![x, y].every((field) => /(E7|_i)$/i.test(field.name))) return 'deg';
  const lats = textsOf(sample, y).map(plainNumber);
  return textsOf(sample, x).some((lon, i) => isScaled(plainNumber(lon), lats[i])) ? 'e7' : 'e7?';
}

export function isScaled(lon: number, lat: number): boolean {
  return Number.isInteger(lon) && Number.isInteger(lat) && !isPosition(lon, lat);
}

function lastWord({ name }: Field): string {
  return wordsOf(name).at(-1) ?? '';
}

/** True for `Lat_S` with `Lon_W`, unless there is a `Lat_N` too: the edges of a box have their own signs. `Lat N/S` names no side. */
function endsInSides({ x, y }: Pair, { fields }: Sample): boolean {
  const endsInSide = (field: Field, axis: Axis): boolean =>
    axisOf(field) === axis &&
    signOf(lastWord(field), axis) !== 0 &&
    !SIDE_NAMES[axis].test(wordsOf(field.name).join(' '));
  return (
    endsInSide(x, 'lon') && endsInSide(y, 'lat') && fields.filter((field) => endsInSide(field, 'lat')).length === 1
  );
}

function isNegated({ name, heading = name }: Field, axis: Axis): boolean {
  const side = /^(?:(?:decimal[\s_]*)?(?:°|º|deg(?:rees?)?|dd)[\s_.,]*)?([a-z]+)$/.exec(unitIn(heading));
  return signOf((side ?? /(?:°|º|deg(?:rees?)?)[\s_]*([a-z]+)$/i.exec(name))?.[1] ?? '', axis) < 0;
}

const SIDE_NAMES: Readonly<Record<Axis, RegExp>> = {
  lon: /(^| )(e ?w|w e|[el] o|o w|e or w|east ?west)( |$)/,
  lat: /(^| )(n ?s|s n|n or s|north ?south)( |$)/,
};
const SIDE_WORD = /(ref|dir|direction|hem|hemi|hemisphere|sign|ind|indicator|side|pole|cardinal|card|orientation)$/;

/** The field whose name speaks of this coordinate's hemisphere, and whose values bear that out. */
function namedSide(coordinate: Field, axis: Axis, sample: Sample): Field | undefined {
  const own = wordsOf(coordinate.name);
  const at = sample.fields.indexOf(coordinate);
  const candidates = sample.fields.flatMap((field, place) => {
    if (field === coordinate || field.inList) return [];
    const words = wordsOf(field.name);
    const name = words.join(' ');
    const ofAxis = axisOf({ name: name.replace(SIDE_WORD, ''), path: [] }) === axis;
    const sure = SIDE_NAMES[axis].test(name) || (ofAxis && SIDE_WORD.test(name));
    if (!sure && !ofAxis && !name.includes('hemisph')) return [];
    const texts = textsOf(sample, field).filter((text) => !isMissing(text));
    if (!(texts.length > 0 ? areSides(texts, axis) : sure)) return [];
    const differing =
      words.filter((word) => !own.includes(word)).length + own.filter((word) => !words.includes(word)).length;
    return { field, differing, distance: place > at ? place - at : at - place + 0.5 };
  });
  return candidates.sort((a, b) => a.differing - b.differing || a.distance - b.distance)[0]?.field;
}

/** The field just after the coordinate, if it holds its hemispheres. */
function nextSide(coordinate: Field, axis: Axis, sample: Sample): Field | undefined {
  const at = sample.fields.indexOf(coordinate);
  const field = at < 0 ? undefined : sample.fields[at + 1];
  const all = field ? textsOf(sample, field) : [];
  // Most often it is the other coordinate.
  const texts = /[^-\d.,]/.test(all.join()) ? all.filter((text) => !isMissing(text)) : [];
  return texts.length > 0 && areSides(texts, axis) ? field : undefined;
}

/** Letters of other languages. They make a field one of hemispheres, but are not read, since O is west in some and east in others. */
const FOREIGN_SIDES: Readonly<Record<Axis, RegExp>> = { lon: /^[olvöøвз]\.?$/i, lat: /^[zсю]\.?$/i };

function areSides(texts: readonly string[], axis: Axis): boolean {
  return 2 * texts.filter((text) => signOf(text, axis) !== 0 || FOREIGN_SIDES[axis].test(text)).length > texts.length;
}
