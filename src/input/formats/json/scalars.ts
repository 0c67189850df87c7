import type { Path } from '../../fields/field.ts';

/** A string, number, boolean or null, and where its text stands. */
export interface Scalar {
  readonly path: Path;
  readonly start: number;
  readonly end: number;
}

/**
 * The plain values of a valid JSON text, which `JSON.parse` gives without their spelling or place. Values deeper than
 * `deepest` are left out. `repeats` is true if an object has a name twice, so that only the later value counts.
 */
export function scalarsOf(text: string, deepest: number): { scalars: Scalar[]; repeats: boolean } {
  const scalars: Scalar[] = [];
  const path: (string | number)[] = [];
  const names: (Set<string> | undefined)[] = [];
  let expectsName = false;
  let repeats = false;
  for (let at = 0; at < text.length; ) {
    const start = at;
    const first = text[at++];
    if (first === '{' || first === '[') {
      expectsName = first === '{';
      path.push(0);
      names.push(expectsName ? new Set() : undefined);
    } else if (first === '}' || first === ']') {
      path.pop();
      names.pop();
    } else if (first === ',') {
      expectsName = names.at(-1) !== undefined;
      if (!expectsName) path.push(Number(path.pop()) + 1);
    } else if (first !== ':' && first > ' ') {
      at = first === '"' ? endOfString(text, at) : endOfWord(text, at);
      if (expectsName) {
        const name: string = JSON.parse(text.slice(start, at));
        repeats ||= names.at(-1)?.has(name) ?? false;
        names.at(-1)?.add(name);
        path[path.length - 1] = name;
        expectsName = false;
      } else if (path.length <= deepest) scalars.push({ path: [...path], start, end: at });
    }
  }
  return { scalars, repeats };
}

function endOfString(text: string, from: number): number {
  let at = from;
  while (text[at] !== '"') at += text[at] === '\\' ? 2 : 1;
  return at + 1;
}

function endOfWord(text: string, from: number): number {
  let at = from;
  while (text[at] > ' ' && !',]}'.includes(text[at])) at++;
  return at;
}
