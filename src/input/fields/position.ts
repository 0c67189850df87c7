// Where the records of an input have their position: by the options, or by a guess that the values bear out.
import { isGeoJson } from '../formats/json/geojson.ts';
import type { Settings } from '../settings.ts';
import { isMarkedAngle } from '../values/angles.ts';
import { isMissing, looksNumeric } from '../values/numbers.ts';
import { formOf, type PositionForm } from '../values/position-text.ts';
import { type Field, type Path, valueAt } from './field.ts';
import { isLateral } from './lateral.ts';
import { type Pair, type Rank, rankedPairs } from './pairs.ts';
import { lookUp, type Sample, textsOf } from './sample.ts';

/** One field that holds a whole position, or several: a text, or a GeoJSON geometry. */
export interface Whole {
  readonly field: Field;
  readonly form: PositionForm | 'geometry';
  readonly geo: boolean;
  readonly plain: boolean;
  /** For a field that holds features: where their geometries are. */
  readonly point?: Path;
}

export type Position = Pair | Whole;

export function fieldsOf(position: Position): Field[] {
  return 'field' in position ? [position.field] : [position.x, position.y];
}

/** The position that the options name, if the first records have it. */
export function namedPosition(
  sample: Sample,
  { positionNames = [], pairOptions, onGlobe }: Settings,
): Position | undefined {
  if (positionNames.length === 2) {
    const [x, y] = positionNames.map((name, i) => lookUp(sample, name, pairOptions[i]));
    const isThere = (field: Field): boolean =>
      sample.closed || sample.records.some((record) => valueAt(record, field.path) !== undefined);
    return x && y && isThere(x) && isThere(y) ? { x, y, geo: onGlobe ?? false, plain: true } : undefined;
  }
  const [name] = positionNames;
  const type = lookUp(sample, `${name}.type`, 'position');
  const field = lookUp(sample, name, 'position') ?? (type && { name, path: type.path.slice(0, -1) });
  const form = field && (holdsGeometry(sample, field.path) ? 'geometry' : commonForm(sample, field, 0));
  return form && { field, form, geo: form !== 'wkt', plain: true };
}

/** The positions that fit best. More than one means that they fit equally. */
export function guessPositions(sample: Sample, settings: Settings): Position[] {
  const { geometry } = sample;
  if (geometry) return [geometryAt(sample, geometry)];
  const finders: (() => Position[])[] = [
    () => bestPairs(sample, 'usual', settings),
    () => embeddedGeometries(sample),
    () => bestPairs(sample, 'rare', settings),
    () => textPositions(sample, ['wkt', 'uri']),
    () => (settings.planar ? lateralPairs(sample) : []),
  ];
  for (const find of finders) {
    const found = find();
    if (found.length > 0) return found;
  }
  return [];
}

/** The first pair whose names fit, whatever its values. Its records will say what is wrong with them. */
export function pairByNames(sample: Sample): Pair | undefined {
  const [pairs] = rankedPairs(guessable(sample), 'usual');
  return pairs?.length === 1 && !isLateral(pairs[0], sample) ? pairs[0] : undefined;
}

function guessable({ fields }: Sample): Field[] {
  return fields.filter(({ inList }) => !inList);
}

function bestPairs(sample: Sample, rank: Rank, { onGlobe }: Settings): Pair[] {
  const lateral = new Set(lateralPairs(sample).flatMap(fieldsOf));
  const fields = guessable(sample).filter((field) => !lateral.has(field));
  for (const pairs of rankedPairs(fields, rank, onGlobe)) {
    const borneOut = pairs.filter((pair) => fieldsOf(pair).every((field) => mayBeCoordinate(sample, field)));
    const places = borneOut.filter((pair) => !isLateral(pair, sample));
    if (places.length > 0) return places;
  }
  return [];
}

/** The pairs that are named like positions, and hold accelerations, speeds or errors. */
export function lateralPairs(sample: Sample): Pair[] {
  const all = (['usual', 'rare'] as const).flatMap((rank) => [...rankedPairs(guessable(sample), rank)].flat());
  const lateral = all.filter((pair) => isLateral(pair, sample) && !isMixed(pair, sample));
  return [...new Map(lateral.map((pair) => [pair.x, { ...pair, plain: false }])).values()];
}

/** True for a real coordinate that was paired with a quantity, for want of a name like its own. */
function isMixed(pair: Pair, sample: Sample): boolean {
  return [pair.x, pair.y].some((field) => !isLateral({ ...pair, x: field, y: field }, sample));
}

function mayBeCoordinate(sample: Sample, field: Field): boolean {
  const texts = textsOf(sample, field).filter((text) => !isMissing(text));
  return texts.length === 0 || texts.some(looksLikeCoordinate);
}

export function looksLikeCoordinate(text: string): boolean {
  return looksNumeric(text) || isMarkedAngle(text) || /^-?\d{1,3}[ :]\d\d?[ :.,]\d/.test(text);
}

/** Where ordinary records hold a geometry, as in `{"id": 7, "location": {"type": "Point", …}}`. */
function embeddedGeometries(sample: Sample): Whole[] {
  const types = guessable(sample).filter(
    ({ name, path }) => name.endsWith('.type') && holdsGeometry(sample, path.slice(0, -1)),
  );
  const outermost = types.filter(
    ({ name }) => !types.some((other) => name === other.name.replace(/type$/, 'geometry.type')),
  );
  return outermost.map(({ name, fullName, path }) =>
    geometryAt(sample, { name: name.slice(0, -5), fullName: fullName?.slice(0, -5), path: path.slice(0, -1) }),
  );
}

function geometryAt(sample: Sample, field: Field): Whole {
  const inner = [...field.path, 'geometry'];
  return { field, form: 'geometry', geo: true, plain: true, point: holdsGeometry(sample, inner) ? inner : undefined };
}

function holdsGeometry({ records }: Sample, path: Path): boolean {
  return records.some((record) => isGeoJson(valueAt(record, path)));
}

/** The fields that hold whole positions as text, in one of these forms. */
export function textPositions(sample: Sample, forms: readonly PositionForm[]): Whole[] {
  return guessable(sample).flatMap((field) => {
    const form = commonForm(sample, field, 0.5);
    return form && forms.includes(form) ? { field, form, geo: form !== 'wkt', plain: false } : [];
  });
}

/** The form of a field's first position, if more than a `share` of its values are positions. */
function commonForm(sample: Sample, field: Field, share: number): PositionForm | undefined {
  const texts = textsOf(sample, field).filter((text) => !isMissing(text));
  const forms = texts.slice(0, share > 0 ? 20 : undefined).map(formOf);
  const found = forms.filter((form) => form !== undefined);
  return found.length > share * forms.length ? found[0] : undefined;
}
