// Writes what the scanner is to look for into its memory, in the layout of ./assembly/program.ts.

import type { Path } from '../fields/field.ts';
import { encodeText } from '../text.ts';
import type { Module } from './module.ts';
import type { XmlSyntax } from './syntax.ts';

/** A value that is wanted of each record. The first two are x and y, and each has the column of its index. */
export interface Capture {
  readonly path: Path;
  readonly kind: 'NUMBER' | 'TEXT' | 'TIME' | 'PATTERN';
  /** That of a `'PATTERN'`, in ASCII. */
  readonly pattern?: string;
}

/** Where a GeoJSON geometry is wanted: the way to its field, and from there to its coordinates. */
export interface GeometryPath {
  readonly field: Path;
  readonly inner: readonly string[];
}

interface Node {
  readonly name: string;
  readonly children: Map<string, Node>;
  readonly columns: number[];
  flags: number;
}

const MOST_NODES = 64;

/** That of a table's last step. */
const NO_CELL = 65_535;

/** The name of a point's element may change, and has so much room. */
export const LONGEST_POINT_NAME = 64;

/** The members that a geometry's positions may be in, of which the first that is there counts. */
const GEOMETRY_MEMBERS: readonly string[] = ['geometry', 'geometries', 'coordinates'];

export function columnAddress({ at }: Module, column: number): number {
  return at.COLUMNS + 8 * (column < 2 ? column : column * at.MOST_ROWS);
}

/** Each of its functions throws a RangeError if the program has no room. */
export class Program {
  private readonly module: Module;
  private readonly captures: readonly Capture[];
  private next: number;
  private nodes = 0;

  constructor(module: Module, captures: readonly Capture[]) {
    this.module = module;
    this.captures = captures;
    this.next = module.at.PROGRAM;
  }

  /** A step for each wanted cell, from left to right. */
  writeTable(): void {
    const cellOf = (column: number): number => Number(this.captures[column].path[0]);
    const cells = [...new Set(this.captures.map((_, column) => cellOf(column)))].sort((a, b) => a - b);
    if (!cells.every((cell) => cell >= 0 && cell < NO_CELL)) throw new RangeError();
    for (const cell of cells)
      this.writeSteps(
        [...this.captures.keys()].filter((column) => cellOf(column) === cell),
        cell,
      );
    const { at, bytes, view } = this.module;
    const last = this.take(at.STEP_BYTES);
    bytes[last + 17] = at.END;
    view.setUint16(last + 30, NO_CELL, true);
  }

  /** Gives the address of the root. */
  writeJson(geometry: GeometryPath | undefined): number {
    const { FORBIDDEN, TYPE, FLAT } = this.module.at;
    const root = newNode('');
    for (const [column, { path }] of this.captures.entries()) nodeAt(root, path).columns.push(column);
    nodeAt(root, ['type']).flags |= TYPE;
    if (geometry) {
      nodeAt(root, ['crs']).flags |= FORBIDDEN;
      let node = nodeAt(root, geometry.field);
      for (const step of geometry.inner) {
        for (const other of GEOMETRY_MEMBERS) if (other !== step) nodeAt(node, [other]).flags |= FORBIDDEN;
        node = nodeAt(node, [step]);
      }
      node.flags |= FLAT;
    }
    return this.writeNode(root);
  }

  /** Gives the addresses of the point, whose name is left blank, and of the parents of its attributes and of its elements at any depth. */
  writeXml(syntax: XmlSyntax): [point: number, attributes: number, anywhere: number] {
    const { FORBIDDEN, TUPLE } = this.module.at;
    const [point, attributes, anywhere] = [newNode(' '.repeat(LONGEST_POINT_NAME)), newNode(''), newNode('')];
    const fields = this.captures.map(({ path }) => path.join('/'));
    for (const [column, field] of fields.entries()) {
      const place = syntax.placeOf(field, this.captures[column].kind === 'TIME');
      const isTuple = place && 'tuple' in place;
      if (!place || (isTuple && (column > 1 || fields[0] !== 'lon' || fields[1] !== 'lat'))) throw new RangeError();
      const node =
        'path' in place
          ? nodeAt(point, place.path)
          : 'element' in place
            ? nodeAt(anywhere, [place.element])
            : nodeAt(attributes, [place.attribute]);
      node.columns.push(column);
      if (isTuple) node.flags |= TUPLE;
    }
    for (const name of syntax.forbiddenWith(fields)) nodeAt(anywhere, [name]).flags |= FORBIDDEN;
    return [this.writeNode(point), this.writeNode(attributes), this.writeNode(anywhere)];
  }

  private take(bytes: number): number {
    const { PROGRAM, PROGRAM_BYTES } = this.module.at;
    const address = this.next;
    this.next += 16 * Math.ceil(bytes / 16);
    if (this.next > PROGRAM + PROGRAM_BYTES) throw new RangeError();
    return address;
  }

  /** The steps that read one value into these columns. Gives the address of the first, or 0. */
  private writeSteps(columns: readonly number[], cell = 0): number {
    const { at, bytes, view } = this.module;
    const first = this.next;
    for (const [i, column] of columns.entries()) {
      const address = this.take(at.STEP_BYTES);
      bytes.set([at[this.captures[column].kind], Number(i < columns.length - 1), column], address + 17);
      view.setUint32(address + 24, columnAddress(this.module, column), true);
      bytes[address + 28] = column < 2 ? 4 : 3;
      view.setUint16(address + 30, cell, true);
      view.setUint32(address + 36, this.writePattern(column), true);
      view.setUint32(address + 32, at.CELLS + 4 * at.LONGEST_RUN * columns[0], true);
    }
    return columns.length > 0 ? first : 0;
  }

  /** Patterns have places of their own, since steps must follow each other. */
  private writePattern(column: number): number {
    const { at, bytes } = this.module;
    const address = at.PATTERNS + at.PATTERN_BYTES * column;
    bytes.set(encodeText(`${this.captures[column].pattern ?? ''}\0`), address);
    return address;
  }

  private writeNode({ name, children, columns, flags }: Node, sibling = 0): number {
    const { at, bytes, view } = this.module;
    const text = encodeText(name);
    const [address, nameAddress] = [this.take(at.NODE_BYTES), this.take(text.length)];
    const number = this.nodes++;
    if (number >= MOST_NODES) throw new RangeError();
    const all = [...children.values()];
    const firstChild = all.reduce((next, child) => this.writeNode(child, next), 0);
    const lengths = all.reduce((bits, child) => bits | (1 << encodeText(child.name).length), 0);
    const fields = [nameAddress, text.length, indexOf(name), firstChild, sibling, this.writeSteps(columns), lengths];
    const isNamed = all.some(
      (child) => indexOf(child.name) < 0 && (child.columns.length > 0 || child.children.size > 0),
    );
    for (const [i, field] of fields.entries()) view.setInt32(address + 4 * i, field, true);
    bytes.set([number, flags | (isNamed ? at.NAMED : 0)], address + 28);
    bytes.set(text, nameAddress);
    return address;
  }
}

function newNode(name: string): Node {
  return { name, children: new Map(), columns: [], flags: 0 };
}

function nodeAt(root: Node, path: Path): Node {
  return path.reduce((parent: Node, step) => {
    const name = String(step);
    const child = parent.children.get(name) ?? newNode(name);
    parent.children.set(name, child);
    return child;
  }, root);
}

function indexOf(name: string): number {
  return /^(0|[1-9]\d{0,8})$/.test(name) ? Number(name) : -1;
}
