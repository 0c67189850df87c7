// Finding fields by their names.

import { asOptions, choices, list, quoteName, UsageError } from '../../base/errors.ts';
import type { Field } from './field.ts';
import { IN_MATCH, stepsOf } from './field.ts';

/** A name without its outer spaces, leading `#` and unit in brackets. */
export function bare(name: string): string {
  return name
    .slice(0, 300)
    .replace(/^[\s#]+/, '')
    .replace(/(?<=\S)\s*(\([^()]*\)|\[[^[\]]*\])\s*$/, '')
    .trim();
}

/** What a name has in brackets at its end. */
export function unitIn(name: string): string {
  return /[([]([^()[\]]*)[)\]]\s*$/.exec(name.slice(-300))?.[1].trim().toLowerCase() ?? '';
}

/** Every guess asks for the words of every name, and each of many files has the same names. */
const knownWords = new Map<string, readonly string[]>();
const MOST_KNOWN = 1000;

export function wordsOf(name: string): readonly string[] {
  const known = knownWords.get(name);
  if (known) return known;
  const spaced = bare(name).replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})|(?<=\p{L})(?=\d)/gu, ' ');
  const words = spaced.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
  if (knownWords.size === MOST_KNOWN) knownWords.clear();
  if (name.length < 100) knownWords.set(name, words);
  return words;
}

/** The fields that a user's name may mean: the best kind of match that there is. */
export function fieldsNamed(fields: readonly Field[], name: string): Field[] {
  const column = /^[1-9]\d*$/.test(name) ? Number(name) - 1 : undefined;
  const dotted = stepsOf(name).join('.');
  const tests: ((field: Field) => boolean)[] = [
    (field) => column !== undefined && columnOf(field) === column,
    (field) => field.name === name || field.name === dotted,
    (field) => field.name.trim().toLowerCase() === name.trim().toLowerCase(),
    (field) => bare(field.name).toLowerCase() === bare(dotted).toLowerCase(),
  ];
  for (const test of tests) {
    const found = fields.filter(test);
    if (found.length > 0) return found;
  }
  return [];
}

/** The index of a table's column, or of a value in a record that is an array. */
export function columnOf({ path }: Field): number | undefined {
  const step = path.at(-1);
  return typeof step === 'number' && (path.length === 1 || (path.length === 2 && path[0] === IN_MATCH))
    ? step
    : undefined;
}

/** `option` is the one that gave the name. */
export function findField(fields: readonly Field[], name: string, option: string): Field | undefined {
  const found = fieldsNamed(fields, name);
  if (found.length <= 1) return found[0];
  const options = found.map((field) => asOptions({ [option]: referenceTo(field, fields) }));
  throw new UsageError(`${quoteName(name)} fits ${found.length} fields; choose with ${choices(options)}`);
}

/** What an option must say to mean this field and no other. */
export function referenceTo(field: Field, fields: readonly Field[]): string {
  const column = columnOf(field);
  if (column === undefined) return field.fullName ?? field.name;
  const found = fieldsNamed(fields, field.name);
  return found.length === 1 && found[0] === field && !/\p{Cc}/u.test(field.name) ? field.name : String(column + 1);
}

export function describe(fields: readonly Field[]): string {
  return list(fields.map((field) => field.name));
}
