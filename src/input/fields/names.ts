// Finding fields by their names.
import { list, quote, UsageError } from '../../base/errors.ts';

/** The way from a record to one of its values. A table's row is an array, so a column's path is its index. */
export type Path = readonly (string | number)[];

export interface Field {
  /** As a user would type it: a header, a dotted path, or a column number. */
  readonly name: string;
  readonly path: Path;
}

export interface Pair {
  readonly x: Field;
  readonly y: Field;
  /** Whether the names speak of longitude and latitude. */
  readonly geo: boolean;
  /** Whether the choice is so plain that it needs no announcement. */
  readonly plain: boolean;
}

export function valueAt(record: unknown, path: Path): unknown {
  let value = record;
  for (const step of path) {
    if (typeof value !== 'object' || value === null || !Object.hasOwn(value, step)) return undefined;
    value = (value as Record<string | number, unknown>)[step];
  }
  return value;
}

/** The text of a string, number or boolean, and '' for anything else. */
export function textOf(value: unknown): string {
  return typeof value === 'string' ? value : typeof value === 'number' || typeof value === 'boolean' ? `${value}` : '';
}

/** A name without its outer spaces, leading `#` and unit in brackets. */
function bare(name: string): string {
  return name
    .slice(0, 300)
    .replace(/^[\s#]+/, '')
    .replace(/(?<=\S)\s*(\([^()]*\)|\[[^[\]]*\])\s*$/, '')
    .trim();
}

function wordsOf(name: string): string[] {
  const spaced = bare(name).replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})|(?<=\p{L})(?=\d)/gu, ' ');
  return spaced.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
}

/** The fields that a user's name may mean: the best kind of match that there is. */
export function fieldsNamed(fields: readonly Field[], name: string): Field[] {
  const column = /^[1-9]\d*$/.test(name) ? Number(name) - 1 : undefined;
  const dotted = name.replace(/\[(\d+)\]/g, '.$1').replace(/^\./, '');
  const tests: ((field: Field) => boolean)[] = [
    (field) => field.path.length === 1 && field.path[0] === column,
    (field) => field.name === name || field.name === dotted,
    (field) => field.name.trim().toLowerCase() === name.trim().toLowerCase(),
    (field) => bare(field.name).toLowerCase() === bare(dotted).toLowerCase(),
  ];
  return tests.map((test) => fields.filter(test)).find((found) => found.length > 0) ?? [];
}

export function findField(fields: readonly Field[], name: string, flag: string): Field | undefined {
  const found = fieldsNamed(fields, name);
  if (found.length <= 1) return found[0];
  throw new UsageError(`${flag} ${quote(name)} fits ${describe(found)}; give the exact name, or a column number`);
}

export function describe(fields: readonly Field[]): string {
  return list(fields.map((field) => field.name));
}

/** Gives what is left of a field's name beside one of `names`, or nothing if it does not match. */
type Matcher = (field: Field, names: readonly string[]) => string | undefined;

const wholeName: Matcher = ({ name }, names) => (names.includes(bare(name).toLowerCase()) ? '' : undefined);

const lastStep: Matcher = ({ path }, names) =>
  names.includes(bare(String(path.at(-1))).toLowerCase()) ? path.slice(0, -1).join('.') : undefined;

const oneWord: Matcher = ({ name }, names) => {
  const words = wordsOf(name);
  const at = words.findIndex((word) => names.includes(word));
  return at < 0 ? undefined : words.with(at, '*').join(' ');
};

const GLOBE_NAMES: readonly string[][] = [
  ['lon', 'lng', 'long', 'longitude'],
  ['lat', 'latitude'],
];
const PLANE_NAMES: readonly string[][] = [['x'], ['y']];

/** The pairs of fields whose names fit coordinates best. More than one means that they fit equally. */
export function coordinatePairs(fields: readonly Field[]): Pair[] {
  for (const matcher of [wholeName, lastStep, oneWord]) {
    for (const axes of [GLOBE_NAMES, PLANE_NAMES]) {
      const [xs, ys] = axes.map((names) =>
        fields
          .map((field) => ({ field, rest: matcher(field, names) }))
          .filter(({ rest }) => rest !== undefined)
          .slice(0, 50),
      );
      const all = xs.flatMap((x) => ys.filter((y) => y.field !== x.field).map((y) => ({ x, y })));
      const alike = all.filter(({ x, y }) => x.rest === y.rest);
      const found = alike.length > 0 ? alike : axes === GLOBE_NAMES ? all : [];
      const kind = { geo: axes === GLOBE_NAMES, plain: matcher === wholeName };
      if (found.length > 0) return found.map(({ x, y }) => ({ x: x.field, y: y.field, ...kind }));
    }
  }
  return [];
}

const TIME_WORDS: readonly string[] = ['time', 'timestamp', 'datetime', 'date'];

/** The fields whose names fit a time best. More than one means that they fit equally. */
export function timeFields(fields: readonly Field[]): Field[] {
  const whole = fields.filter((field) => wholeName(field, [...TIME_WORDS, 'ts', 'tst', 't']) !== undefined);
  return whole.length > 0 ? whole : fields.filter((field) => oneWord(field, TIME_WORDS) !== undefined);
}
