import type { Field, Path } from '../../fields/names.ts';

const DEEPEST = 8;
const MOST_FIELDS = 2000;
/** Of an array inside a record, only so many elements count as fields. */
const MOST_ELEMENTS = 4;

/** A place in the records, and the places within it. */
interface Node {
  readonly path: Path;
  readonly inner: Map<string | number, Node>;
  isField?: boolean;
}

/** The paths to the plain values in JSON records. Elements of a record that is an array are named from 1. */
export function jsonFields(records: readonly unknown[]): Field[] {
  const fields: Field[] = [];
  const enter = (value: unknown, parent: Node, step: string | number): void => {
    let node = parent.inner.get(step);
    if (!node) {
      if (fields.length >= MOST_FIELDS) return;
      node = { path: [...parent.path, step], inner: new Map() };
      parent.inner.set(step, node);
    }
    if (typeof value === 'object' && value !== null) visit(value, node);
    else if (!node.isField) {
      node.isField = true;
      const name = node.path
        .map((part, depth) => (depth === 0 && typeof part === 'number' ? part + 1 : part))
        .join('.');
      fields.push({ name, path: node.path });
    }
  };
  const visit = (value: object, node: Node): void => {
    if (node.path.length >= DEEPEST) return;
    if (!Array.isArray(value)) for (const name in value) enter(Reflect.get(value, name), node, name);
    else
      for (let i = 0; i < Math.min(value.length, node.path.length === 0 ? MOST_FIELDS : MOST_ELEMENTS); i++)
        enter(value[i], node, i);
  };
  const root: Node = { path: [], inner: new Map() };
  for (const record of records) if (typeof record === 'object' && record !== null) visit(record, root);
  return fields;
}
