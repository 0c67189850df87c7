// Which two fields are coordinates, as far as their names tell.
import type { Axis } from '../values/angles.ts';
import type { Field } from './field.ts';
import { bare, wordsOf } from './names.ts';

export interface Pair {
  readonly x: Field;
  readonly y: Field;
  /** Whether the names speak of longitude and latitude. */
  readonly geo: boolean;
  /** Whether the choice is so plain that it needs no announcement. */
  readonly plain: boolean;
  /** True if nothing speaks for it but that there are no other numbers. */
  readonly unnamed?: boolean;
}

/** The names of the two axes. */
interface Names {
  readonly x: RegExp;
  readonly y: RegExp;
  readonly geo: boolean;
  /** True if the two may differ in the rest of their names. */
  readonly loose?: boolean;
}

const anyOf = (words: string): RegExp => new RegExp(`^(?:${words.replaceAll(' ', '|')})$`);

/** A group holds what is joined to the word, which must be the same for both axes. */
const joined = (long: string, short: string): RegExp =>
  new RegExp(`^(?:(.*)${long}(.*)|(.{2,})(?:${short})|(?:${short})(dd|deg|dec|gps|wgs))$`);

const GLOBE: Names = { x: anyOf('lon lng long longitude'), y: anyOf('lat latitude'), geo: true, loose: true };
const PLANE: Names = { x: /^x$/, y: /^y$/, geo: false };
const JOINED: Names = { x: joined('longitude', 'lon|lng|long'), y: joined('latitude', 'lat'), geo: true };
const TRANSLATED: Names = {
  // One of the two may be in English.
  x: anyOf(
    'longitude longitud longitudine l(ä|ae?)ngengrad lengtegraad l(ä|æ|e)ngde?grad pituusaste boylam bujur долгота довгота 经度 經度 経度 경도',
  ),
  y: anyOf(
    'latitude latitud latitudine breitengrad breedtegraad bredde?grad leveysaste enlem lintang широта 纬度 緯度 위도',
  ),
  geo: true,
};
const GRID: Names = { x: /^(?:(.*)eastings?|rechtswert)$/, y: /^(?:(.*)northings?|hochwert)$/, geo: false };
const SIZES: Names = {
  x: anyOf('l(ä|ae?)nge lengte längd l(e|æ)ngde długość dlugosc délka'),
  y: anyOf('breite breedte bredde? szerokość szerokosc šířka'),
  geo: true,
};

/** Gives what is left of a field's name beside the word for an axis, or nothing if it has no such word. */
type Matcher = (field: Field, word: RegExp) => string | undefined;

function restOf(text: string, word: RegExp): string | undefined {
  const parts = word.exec(text.normalize());
  if (!parts) return undefined;
  return word.source.includes('(.') ? parts.slice(1).join('') : '';
}

const wholeName: Matcher = ({ name }, word) => restOf(bare(name).toLowerCase(), word);

const lastStep: Matcher = ({ name, path }, word) => {
  const step = path.at(-1);
  const rest = typeof step === 'string' ? restOf(bare(step).toLowerCase(), word) : undefined;
  return rest === undefined ? undefined : name.slice(0, -String(step).length) + rest;
};

const oneWord: Matcher = ({ name }, word) => {
  const words = wordsOf(name);
  const at = words.findIndex((each) => restOf(each, word) !== undefined);
  return at < 0 ? undefined : words.with(at, `*${restOf(words[at], word)}`).join(' ');
};

const MATCHERS: readonly Matcher[] = [wholeName, lastStep, oneWord];

/** The usual names rank above a geometry within the record, and the rarer ones below. */
export type Rank = 'usual' | 'rare';

/** Lists of pairs that fit equally, the best first. Words that also mean a size count only `onGlobe`. */
export function* rankedPairs(fields: readonly Field[], rank: Rank, onGlobe = false): Generator<Pair[]> {
  const sets = rank === 'usual' ? [GLOBE, PLANE] : [TRANSLATED, JOINED, ...(onGlobe ? [SIZES] : []), GRID];
  for (const matcher of MATCHERS) {
    for (const names of sets) {
      const kind = { geo: names.geo, plain: matcher === wholeName && rank === 'usual' };
      const pairs = pairUp(fields, matcher, names).map(([x, y]) => ({ x, y, ...kind }));
      if (pairs.length > 0) yield pairs;
    }
  }
}

/** Fields go together if the rest of their names agree. Where several have one name, they go together in order. */
function pairUp(fields: readonly Field[], matcher: Matcher, names: Names): [Field, Field][] {
  const [xs, ys] = [names.x, names.y].map((word) => groupByRest(fields, matcher, word));
  const alike = [...xs].flatMap(([rest, some]) => inOrder(some, ys.get(rest) ?? []));
  const unlike = (): [Field, Field][] => inOrder([...xs.values()].flat(), [...ys.values()].flat());
  return (alike.length > 0 || !names.loose ? alike : unlike()).filter(([x, y]) => x !== y);
}

function groupByRest(fields: readonly Field[], matcher: Matcher, word: RegExp): Map<string, Field[]> {
  const groups = new Map<string, Field[]>();
  for (const field of fields) {
    const rest = matcher(field, word);
    if (rest === undefined) continue;
    if (!groups.has(rest)) groups.set(rest, []);
    groups.get(rest)?.push(field);
  }
  return groups;
}

function inOrder(xs: readonly Field[], ys: readonly Field[]): [Field, Field][] {
  if (xs.length === ys.length) return xs.map((x, i) => [x, ys[i]]);
  return xs.slice(0, 20).flatMap((x) => ys.slice(0, 20).map((y): [Field, Field] => [x, y]));
}

/** The axis that a field's name speaks of, if it names an angle. */
export function axisOf(field: Field): Axis | undefined {
  const named = { name: field.heading ?? field.name, path: [] };
  const has = (word: RegExp): boolean => oneWord(named, word) !== undefined;
  const [lon, lat] = (['x', 'y'] as const).map((axis) => [GLOBE, TRANSLATED, JOINED].some((names) => has(names[axis])));
  return lon === lat ? undefined : lon ? 'lon' : 'lat';
}

/** A cheap test that spares most rows of a table the search for a pair. */
export function mayNameCoordinates(text: string): boolean {
  return /x|lon|lng|l(ä|æ|e|ae?)ng|east|rechts|[^\0-\x7f]|pituus|boylam|bujur|dlugo/i.test(text);
}
