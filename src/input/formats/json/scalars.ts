import type { Path } from '../../fields/field.ts';

/** A string, number, boolean or null, and where its text stands. */
export interface Scalar {
  readonly path: Path;
  readonly start: number;
  readonly end: number;
}

/**
 * The plain values of a valid JSON text, which `JSON.parse` gives without their spelling or place. Values deeper than
 * `deepest` are left out.
 */
export function scalarsOf(text: string, deepest: number): Scalar[] {
  const scalars: Scalar[] = [];
  const path: (string | number)[] = [];
  const inObject: boolean[] = [];
  let expectsName = false;
  for (let at = 0; at < text.length; ) {
    const start = at;
    const first = text[at++];
    if (first === '{' || first === '[') {
      expectsName = first === '{';
      path.push(0);
      inObject.push(expectsName);
    } else if (first === '}' || first === ']') {
      path.pop();
      inObject.pop();
    } else if (first === ',') {
      expectsName = inObject.at(-1) === true;
      if (!expectsName) path.push(Number(path.pop()) + 1);
    } else if (first !== ':' && first > ' ') {
      at = first === '"' ? endOfString(text, at) : endOfWord(text, at);
      if (expectsName) {
        path[path.length - 1] = JSON.parse(text.slice(start, at));
        expectsName = false;
      } else if (path.length <= deepest) scalars.push({ path: [...path], start, end: at });
    }
  }
  return scalars;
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
