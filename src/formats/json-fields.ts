import type { Field, Path } from '../reading/fields.ts';

const DEEPEST = 8;
const MOST_FIELDS = 2000;
/** Of an array inside a record, only so many elements count as fields. */
const MOST_ELEMENTS = 4;

/** The paths to the plain values in JSON records. Elements of a record that is an array are named from 1. */
export function jsonFields(records: readonly unknown[]): Field[] {
  const fields = new Map<string, Field>();
  const visit = (value: unknown, path: Path, id: string): void => {
    if (typeof value !== 'object' || value === null) {
      if (path.length === 0 || fields.has(id) || fields.size >= MOST_FIELDS) return;
      const name = path.map((step, depth) => (depth === 0 && typeof step === 'number' ? step + 1 : step)).join('.');
      fields.set(id, { name, path });
    } else if (path.length < DEEPEST) {
      const entries = Array.isArray(value)
        ? value.slice(0, path.length === 0 ? MOST_FIELDS : MOST_ELEMENTS).entries()
        : Object.entries(value);
      for (const [step, inner] of entries) visit(inner, [...path, step], `${id}\n${step}`);
    }
  };
  for (const record of records) visit(record, [], '');
  return [...fields.values()];
}
