// The names of the fields of x and y.

export const PLAIN_AXES: readonly string[] = ['x', 'y'];

/** Gives nothing for fields that go by their numbers, or by a function. */
export function axesNamed(x: unknown, y: unknown): readonly string[] | undefined {
  const isName = (field: unknown): field is string => typeof field === 'string' && !/^\d*$/.test(field);
  return isName(x) && isName(y) ? [x, y] : undefined;
}

/** Readers find a field whatever its case. */
export function areSameAxes(a: readonly string[], b: readonly string[]): boolean {
  return a.every((name, axis) => name.toLowerCase() === b[axis].toLowerCase());
}
