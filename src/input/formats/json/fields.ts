import type { Field, Path } from '../../fields/field.ts';
import { samePath, valueAt } from '../../fields/field.ts';
import type { Pair } from '../../fields/pairs.ts';
import type { Sample } from '../../fields/sample.ts';
import { crsName } from '../../values/crs.ts';
import { featureFields, isGeoJson } from './geojson.ts';

const DEEPEST = 8;
const MOST_FIELDS = 65_536;
/** Of an array inside a record, only so many elements count as fields. */
const MOST_ELEMENTS = 4;

/** A place in the records, and the places within it. */
interface Node {
  readonly path: Path;
  readonly inner: Map<string | number, Node>;
  readonly inList: boolean;
  isField?: boolean;
}

/** The paths to the plain values in JSON records. Elements of a record that is an array are named from 1. */
export function jsonFields(records: readonly unknown[]): Field[] {
  const fields: Field[] = [];
  const enter = (value: unknown, parent: Node, step: string | number, inList: boolean): void => {
    let node = parent.inner.get(step);
    if (!node) {
      if (fields.length >= MOST_FIELDS) return;
      node = { path: [...parent.path, step], inner: new Map(), inList };
      parent.inner.set(step, node);
    }
    if (isContainer(value)) visit(value, node);
    else if (!node.isField) {
      node.isField = true;
      const name = node.path
        .map((part, depth) => (depth === 0 && typeof part === 'number' ? part + 1 : part))
        .join('.');
      fields.push({ name, path: node.path, inList: node.inList });
    }
  };
  const visit = (value: object, node: Node): void => {
    if (node.path.length >= DEEPEST) return;
    if (!Array.isArray(value)) {
      for (const name in value) enter(Reflect.get(value, name), node, name, node.inList);
      return;
    }
    const isRow = node.path.length === 0 && !value.every(isContainer);
    for (let i = 0; i < Math.min(value.length, isRow ? MOST_FIELDS : MOST_ELEMENTS); i++)
      enter(value[i], node, i, !isRow);
  };
  const root: Node = { path: [], inner: new Map(), inList: false };
  for (const record of records) if (isContainer(record)) visit(record, root);
  return fields;
}

export function isContainer(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

/** What these records show. GeoJSON is taken as such if most of them are. */
export function jsonSample(records: readonly unknown[]): Sample {
  const fields = jsonFields(records);
  if (2 * records.filter(isGeoJson).length <= records.length) return { fields, records };
  const crs = records.map((record) => crsName(Object(record).crs ?? Object(record).geometry?.crs)).find(Boolean);
  return {
    fields: featureFields(fields),
    records,
    geometry: { name: 'geometry', path: [] },
    home: ['properties'],
    crs,
  };
}

/** The positions of records that are arrays of two or three numbers, which need no names. `name` is that of their list. */
export function unnamedPair({ records, fields, home = [] }: Sample, name = ''): Pair | undefined {
  const arrays = records.map((record) => valueAt(record, home)).filter((value) => Array.isArray(value));
  const pairs = arrays.filter(({ length, 0: first }) => length >= 2 && length <= 3 && !isContainer(first));
  if (2 * pairs.length < records.length || pairs.length === 0) return undefined;
  const [first, second] = [0, 1].map((index) => fields.find(({ path }) => samePath(path, [...home, index])));
  if (!first || !second) return undefined;
  const latitudeFirst = /lat(itude)?_?(lon|lng)/i.test(name);
  const geo = latitudeFirst || /(lon\w*|lng)_?lat/i.test(name);
  const [x, y] = latitudeFirst ? [second, first] : [first, second];
  return { x, y, geo, plain: true, unnamed: !geo };
}
